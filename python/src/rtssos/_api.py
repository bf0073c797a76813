"""The three functions that solve."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sympy import Basic, Expr

from rtssos._model import Constraints, SympyModel
from rtssos._options import Options, refuse_unknown
from rtssos._result import Result, read_result
from rtssos_runtime import solving
from rtssos_runtime.errors import InputError
from rtssos_runtime.solving import FilePath

if TYPE_CHECKING:
    from typing_extensions import Unpack


def minimize(
    objective: Expr | float | None, constraints: Constraints = (), **options: Unpack[Options]
) -> Result[Basic]:
    """Finds the global minimum of a SymPy expression.

    Every symbol is a real variable, and keeps its assumptions of being an integer or having a
    sign. Constraints are made with ``<=``, ``>=`` and ``sympy.Eq``; a dict gives them names. With
    the objective None, any point that meets them is sought. :class:`Options` lists the keywords.

    Ctrl-C returns the best result so far. Bad input raises :class:`InputError`.
    """
    return _solve_sympy(SympyModel("minimize", objective, constraints), options)


def maximize(
    objective: Expr | float | None, constraints: Constraints = (), **options: Unpack[Options]
) -> Result[Basic]:
    """Finds the global maximum of a SymPy expression, as :func:`minimize` does the minimum."""
    return _solve_sympy(SympyModel("maximize", objective, constraints), options)


def solve(
    model: FilePath,
    *data: FilePath,
    parameters: Mapping[str, object] | None = None,
    **options: Unpack[Options],
) -> Result[str]:
    """Solves a model file, with its data files and values for its scalar parameters.

    The result has variables and constraints by their names, such as ``"x[1]"``.
    """
    result: Result[str] = read_result(_run([model, *data], parameters or {}, options))
    return _shown(result, options)


def _solve_sympy(model: SympyModel, options: Options) -> Result[Basic]:
    with tempfile.TemporaryDirectory(prefix="rtssos-") as folder:
        file = Path(folder, "model.pop")
        file.write_text(model.text, encoding="utf-8")
        try:
            fields = _run([file], {}, options)
        except InputError as error:
            # The user never sees the file, but the message quotes its line.
            place = re.escape(str(file)) + r"(:\d+)*: "
            raise InputError(re.sub(place, "", str(error))) from None
    return _shown(read_result(fields, model.variables, model.constraints, model.text), options)


def _run(
    files: Iterable[FilePath], parameters: Mapping[str, object], options: Options
) -> dict[str, Any]:
    refuse_unknown(options)
    flags = {key: value for key, value in options.items() if key != "verbose"}
    values = {
        name: f"{value.real}{value.imag:+}i" if isinstance(value, complex) else value
        for name, value in parameters.items()
    }
    return solving.solve(files, values, flags, _print if options.get("verbose") else None)


def _print(line: str) -> None:
    print(line, end="", flush=True)


def _shown(result: Result[Any], options: Options) -> Result[Any]:
    if options.get("verbose"):
        print(result)
    return result
