"""The keywords of a solve."""

import difflib
from collections.abc import Iterable, Sequence
from typing import Literal, TypedDict

from rtssos_runtime.errors import InputError
from rtssos_runtime.solving import FilePath


class Options(TypedDict, total=False):
    """The options of ``rtssos solve``, with ``_`` for ``-``. None stands for the default."""

    time_limit: float | None
    """Seconds, or ``math.inf``. The default method stops after 60."""
    gap: float | None
    """The largest |objective - bound| / max(1, |objective|) that is optimal."""
    solutions: int | None
    """Look for up to this many global minimisers, or solutions of a system."""
    rigour: Literal["verified", "tolerance"] | None
    """With "verified", no bound may rest on the tolerances of a MIP solver."""
    certificate: FilePath | None
    """Where to write an exact proof of the bound."""
    report: FilePath | None
    """Where to write a report, as one HTML page."""
    verbose: bool
    """Print the progress and the result."""
    threads: int | None
    seed: int | None
    method: Literal["auto", "refined", "refined-chordal", "block", "chordal", "dense"] | None
    order: int | None
    step: int | None
    epsilon: float | Sequence[float] | None
    cliques: bool | None
    first_order: bool | None
    raised: str | Sequence[str] | None
    homogenise: int | None
    basis: Literal["newton", "full", "support", "holomorphic"] | None
    extension: Literal["minimum-degree", "minimum-fill"] | None
    covering: Literal["term", "parity"] | None
    type_order: Literal["lexicographic", "reversed"] | None
    ties: Literal["fewest", "any", "most"] | None
    solver: Literal["embedded", "csdp", "sdpa"] | None


def refuse_unknown(keys: Iterable[str]) -> None:
    """The program checks the values."""
    known = list(Options.__annotations__)
    for key in keys:
        if key not in known:
            close = difflib.get_close_matches(key, known, 1)
            hint = f"did you mean {close[0]}?" if close else f"there are: {', '.join(known)}"
            raise InputError(f"unknown option {key}; {hint}")
