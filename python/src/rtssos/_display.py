"""A result as a short table, for a terminal or a notebook."""

import decimal
import html
import itertools
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

_DIGITS = 8
_MOST_VARIABLES = 12
_LABEL_WIDTH = 14
_WIDTH = 80


def as_text(fields: Mapping[str, Any], point: Mapping[Any, float]) -> str:
    return "\n".join(
        textwrap.fill(
            value,
            _WIDTH,
            initial_indent=label.ljust(_LABEL_WIDTH),
            subsequent_indent=" " * _LABEL_WIDTH,
        )
        for label, value in _rows(fields, point)
    )


def as_html(fields: Mapping[str, Any], point: Mapping[Any, float]) -> str:
    left = 'style="text-align:left"'
    rows = "".join(
        f"<tr><th {left}>{label}</th><td {left}>{html.escape(value)}</td></tr>"
        for label, value in _rows(fields, point)
    )
    # The classes keep MathJax from reading a name with $ in it as a formula.
    return f'<table class="tex2jax_ignore mathjax_ignore">{rows}</table>'


def _rows(fields: Mapping[str, Any], point: Mapping[Any, float]) -> Iterator[tuple[str, str]]:
    yield "status", fields["status"]
    if fields.get("sense") != "none":
        yield from _values(fields)
    if fields.get("rigour"):
        yield "rigour", fields["rigour"]
    if (certificate := fields.get("certificate")) and not certificate["valid"]:
        yield "not proved", certificate["message"]
    # An SOS program's point is exact, and rounding would spoil it.
    digits = "" if (fields.get("model") or {}).get("sos_constraints") else f".{_DIGITS}g"
    for index, (variable, value) in enumerate(itertools.islice(point.items(), _MOST_VARIABLES)):
        yield "" if index else "point", f"{variable} = {value:{digits}}"
    if len(point) > _MOST_VARIABLES:
        yield "", f"and {len(point) - _MOST_VARIABLES} more"
    for index, (name, text) in enumerate((fields.get("polynomials") or {}).items()):
        yield "" if index else "polynomials", f"{name} = {text}"
    if solutions := fields.get("solutions"):
        rest = "there are no others" if fields["solutions_complete"] else "there may be others"
        yield "solutions", f"{len(solutions)}; {rest}"
    if fields["message"]:
        yield "message", fields["message"]


def _values(fields: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    safe_side = decimal.ROUND_CEILING if fields.get("sense") == "maximize" else decimal.ROUND_FLOOR
    for key in ("objective", "bound", "proved_bound", "estimate", "gap"):
        if (value := fields.get(key)) is not None:
            if key.endswith("bound"):
                value = float(decimal.Context(_DIGITS, safe_side).create_decimal_from_float(value))
            yield key.replace("_", " "), f"{value:.1e}" if key == "gap" else f"{value:.{_DIGITS}g}"
