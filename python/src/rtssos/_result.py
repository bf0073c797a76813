"""What a solve gives back."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from rtssos import _display

Status = Literal["optimal", "bounded", "infeasible", "unbounded", "no_bound", "limit", "failed"]
Rigour = Literal["exact", "verified", "tolerance"]
Variable = TypeVar("Variable")


@dataclass(frozen=True, repr=False)
class Result(Generic[Variable]):
    """The fields of ``rtssos solve --json``. A number that is unknown or infinite is None."""

    status: Status
    message: str
    """Why the gap is open, and what to try."""
    objective: float | None
    """The objective's value at the point."""
    bound: float | None
    """No feasible point is better."""
    gap: float | None
    point: dict[Variable, float]
    """The best feasible point, or empty. A variable's name serves as its key too. A model file's
    complex variable has a ``complex`` value."""
    duals: dict[Any, float | None]
    """The derivative of the optimum by each constraint's constant side. The key is the relation,
    its name, or its position."""
    solutions: list[dict[Variable, float]]
    """With the option ``solutions``: distinct global minimisers, or solutions of a system."""
    solutions_complete: bool
    """Whether it is proved that there are no others."""
    rigour: Rigour | None
    """How the bound, or infeasibility, was checked."""
    estimate: float | None
    """A relaxation's value that could not be checked, and is therefore no bound."""
    proved_bound: float | None
    """With the option ``certificate``: the bound that holds in exact arithmetic."""
    nodes: int
    seconds: float
    interrupted: bool
    """Whether Ctrl-C ended the solve."""
    model: str | None
    """A SymPy problem in the model language, as ``rtssos verify`` needs it."""
    json: dict[str, Any]
    """The whole JSON object."""

    @property
    def polynomials(self) -> dict[str, str]:
        """Each unknown polynomial of an SOS program, in the model language."""
        return dict(self.json.get("polynomials") or {})

    def __repr__(self) -> str:
        return _display.as_text(self.json, self.point)

    def _repr_html_(self) -> str:
        return _display.as_html(self.json, self.point)


class _Values(dict[Any, Any]):
    """A dict that also finds a key by its name or its position."""

    def __init__(self, values: Mapping[Any, Any], order: Sequence[Hashable] = ()) -> None:
        super().__init__(values)
        self._order = order

    def __missing__(self, key: object) -> Any:
        if isinstance(key, int) and -len(self._order) <= key < len(self._order):
            return self[self._order[key]]
        # A symbol never stands for another of its name: that would hide a mistake.
        named = (known for known in self if isinstance(key, str) != isinstance(known, str))
        matches = [known for known in named if str(known) == str(key)]
        if len(matches) != 1:
            raise KeyError(key)
        return self[matches[0]]


def read_result(
    fields: dict[str, Any],
    variables: Mapping[str, Any] | None = None,
    constraints: Sequence[tuple[Hashable, str]] | None = None,
    model: str | None = None,
) -> Result[Any]:
    """Without the user's own keys for variables and constraints, their names are the keys."""

    def point(values: Mapping[str, Any]) -> _Values:
        keys = variables or {name: name for name in values}
        return _Values({key: _value(values[name]) for name, key in keys.items() if name in values})

    duals = fields.get("duals") or {}
    rows = [(name, name) for name in duals] if constraints is None else constraints
    rows = rows if duals else []
    return Result(
        status=fields["status"],
        message=fields["message"],
        objective=_number(fields.get("objective")),
        bound=_number(fields.get("bound")),
        gap=_number(fields.get("gap")),
        point=point(fields.get("point") or {}),
        duals=_Values({key: _number(duals.get(name)) for key, name in rows}, [r[0] for r in rows]),
        solutions=[point(values) for values in fields.get("solutions") or []],
        solutions_complete=bool(fields.get("solutions_complete")),
        rigour=fields.get("rigour"),
        estimate=_number(fields.get("estimate")),
        proved_bound=_number(fields.get("proved_bound")),
        nodes=fields.get("nodes") or 0,
        seconds=float(fields.get("seconds") or 0),
        interrupted=fields["interrupted"],
        model=model,
        json=fields,
    )


def _value(value: float | dict[str, float]) -> complex:
    return complex(value["real"], value["imag"]) if isinstance(value, dict) else float(value)


def _number(value: float | None) -> float | None:
    return None if value is None else float(value)
