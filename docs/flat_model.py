"""Exact polynomials, and a reader of the flat text that `rtssos check --expand` prints.

Variables are numbered. A polynomial is a dict from monomials to nonzero fractions; a monomial is a
sorted tuple of variables, each as often as its exponent says.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from math import ceil, floor, inf
from typing import Any

Monomial = tuple[int, ...]
Polynomial = dict[Monomial, Any]
Ranges = dict[str, tuple[Any, Any]]

NUMBER = r"\d[\d.]*(?:e[-+]?\d+)?(?:/\d+)?"
TOKEN = rf"`(?:[^`]|``)*`|{NUMBER}|\w+(?:\[(?:'[^']*'|[^]'])*\])?|[<>:]=|\S"
ONE: Polynomial = {(): Fraction(1)}
ZERO, NONNEGATIVE, POSITIVE = 0, 1, 2


def require(condition: object, failure: str) -> None:
    if not condition:
        sys.exit(f"invalid: {failure}")


def total(*summands: tuple[Any, Polynomial]) -> Polynomial:
    """The sum of weight * polynomial."""
    result: Polynomial = {}
    for weight, p in summands:
        for monomial, c in p.items():
            result[monomial] = result.get(monomial, 0) + weight * c
    return {monomial: c for monomial, c in result.items() if c}


def product(*factors: Polynomial) -> Polynomial:
    result = factors[0] if factors else ONE
    for p in factors[1:]:
        shifted = ((c, {tuple(sorted(a + b)): d for b, d in p.items()}) for a, c in result.items())
        result = total(*shifted)
    return result


def minus(p: Polynomial, q: Polynomial) -> Polynomial:
    return total((1, p), (-1, q))


def slack(p: Polynomial, side: Any, upper: bool) -> Polynomial:
    sign = -1 if upper else 1
    return total((sign, p), (-sign * side, ONE))


def alone(variable: int) -> Polynomial:
    return {(variable,): Fraction(1)}


def rational(text: str) -> Fraction:
    mantissa, _, power = text.partition("p")
    return Fraction(mantissa) * Fraction(2) ** int(power or 0)


class Model:
    """The flat text of a model. Each quotient, power, abs, max and min in it is one variable."""

    def __init__(self, path: str) -> None:
        self.sense = "minimize"
        self.objective: Polynomial = {}
        self.numbers: dict[str, int] = {}
        self.ranges: Ranges = {}
        self.integers: set[int] = set()
        self.constraints: dict[str, tuple[Any, Any, Polynomial]] = {}
        self.matrices: dict[str, list[list[Polynomial]]] = {}
        self.operations: dict[Any, int] = {}
        self.parts: dict[str, Polynomial] = {}
        self.count = 0
        with open(path, encoding="utf-8-sig") as lines:
            for line in filter(str.strip, lines):
                self.tokens: list[str] = re.findall(TOKEN, line)[::-1]
                self.statement()

    def new(self) -> int:
        self.count += 1
        return self.count

    def declare(self, starts: dict[str, Any]) -> None:
        self.starts = starts
        for name in starts:
            self.numbers[name], self.ranges[name] = self.new(), (-inf, inf)

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def name(self) -> str:
        token = self.tokens.pop()
        return token[1:-1].replace("``", "`") if token[0] == "`" else token

    def number(self) -> Any:
        sign = -1 if self.take("-") else 1
        return sign * (inf if self.take("Infinity") else Fraction(self.tokens.pop()))

    def statement(self) -> None:
        word = self.tokens.pop()
        require(word != "indeterminate", "the certificate is not for an SOS program")
        if word == "subject":
            self.take("to")
        name = self.name()
        self.take(":")
        if word == "var" and self.take("="):
            self.parts[name] = self.sum()
        elif word == "var" and self.take("complex"):
            given = re.findall(rf"(-?{NUMBER})(i?)", "".join(self.tokens[::-1]))
            start = {unit: Fraction(value) for value, unit in given}
            self.declare({f"real({name})": start.get("", 0), f"imag({name})": start.get("i", 0)})
        elif word == "fix":
            self.ranges.update({part: (value, value) for part, value in self.starts.items()})
        elif word == "var":
            self.declare({name: 0})
            if self.take("integer"):
                self.integers.add(self.count)
            self.take(",")
            lower = self.number() if self.take(">=") else -inf
            self.take(",")
            self.narrow(self.ranges, name, lower, self.number() if self.take("<=") else inf)
        elif word == "subject" and self.tokens[-2:] == ["[", "psd"]:
            self.take("psd")
            self.matrices[name] = self.listed(lambda: self.listed(self.sum))
        elif word == "subject":
            lower = -inf
            if self.tokens.count("<=") == 2:
                lower = self.number()
                self.take("<=")
            body, relation, side = self.sum(), self.tokens.pop(), self.number()
            sides = {"<=": (lower, side), ">=": (side, inf), "=": (side, side)}[relation]
            self.constraints[name] = (*sides, body)
        else:
            self.sense, self.objective = word, self.sum()

    def listed(self, item: Callable[[], Any]) -> list[Any]:
        self.take("[")
        items = [item()]
        while self.take(","):
            items.append(item())
        self.take("]")
        return items

    def narrow(self, ranges: Ranges, name: str, lower: Any, upper: Any) -> Ranges:
        lower, upper = max(ranges[name][0], lower), min(ranges[name][1], upper)
        if self.numbers[name] in self.integers:
            lower = lower if lower == -inf else ceil(lower)
            upper = upper if upper == inf else floor(upper)
        ranges[name] = (lower, upper)
        return ranges

    def sum(self) -> Polynomial:
        terms = [self.term(self.take("-"))]
        while sign := self.take("+", "-"):
            terms.append(self.term(sign))
        return total(*terms)

    def term(self, sign: str) -> tuple[Any, Polynomial]:
        weight = self.number() if self.tokens[-1][0].isdigit() else None
        value = self.factor() if weight is None else ONE
        while operator := self.take("*", "/"):
            other = self.factor()
            value = product(value, other) if operator == "*" else self.of("quotient", value, other)
        return (-1 if sign == "-" else 1) * (1 if weight is None else weight), value

    def factor(self) -> Polynomial:
        name = "" if self.tokens[-1] == "(" else self.name()
        if name in ("real", "imag") and self.take("("):
            name += "(" + self.name() + self.take(")")
        if self.take("("):
            arguments = [self.sum()]
            while self.take(","):
                arguments.append(self.sum())
            self.take(")")
            if name == "sqrt":
                base = self.of("power", *arguments, parameter=Fraction(1, 2))
            else:
                base = self.of(name, *arguments) if name else arguments[0]
        else:
            base = self.parts[name] if name in self.parts else alone(self.numbers[name])
        if not self.take("^"):
            return base
        bracket = self.take("(")
        exponent = self.number()
        if bracket:
            self.take(")")
        if exponent.denominator == 1 and exponent > 0:
            return product(*[base] * int(exponent))
        return self.of("power", base, parameter=exponent)

    def of(self, kind: str, *arguments: Polynomial, parameter: Any = 0) -> Polynomial:
        """The variable of an operation, which is new unless the operation has been met before."""
        operation = key(kind, arguments, parameter)
        if operation not in self.operations:
            self.operations[operation] = self.new()
        return alone(self.operations[operation])

    def variable(self, name: str) -> int:
        require(name in self.numbers, f"the model has no variable {name}")
        return self.numbers[name]

    def polynomial(self, terms: Any) -> Polynomial:
        def monomial(powers: dict[str, int]) -> Monomial:
            return tuple(sorted(self.variable(x) for x, k in powers.items() for _ in range(k)))

        return total(*((rational(c), {monomial(powers): 1}) for c, powers in terms))

    def squares(self, basis: Any, rows: Any) -> Polynomial:
        elements = [self.polynomial(b) for b in basis]
        rows = [[int(entry, 10) for entry in row] for row in rows]

        def partner(i: int) -> Polynomial:
            gram = [sum(row[i] * row[j] for row in rows if len(row) > i) for j in range(i + 1)]
            return total(*((g if j == i else 2 * g, elements[j]) for j, g in enumerate(gram)))

        return total(*((1, product(b, partner(i))) for i, b in enumerate(elements)))

    def excess(self, certificate: Any) -> Polynomial | None:
        """What a certificate claims to be nonnegative; None if it claims that there is no point."""
        if certificate["claim"] == "infeasible":
            return None
        upper = self.sense == "maximize"
        require(certificate["claim"] == ("upper_bound" if upper else "lower_bound"), "wrong sense")
        return slack(self.objective, rational(certificate["bound"]), upper)

    def fact(self, kind: str, name: str, ranges: Ranges) -> tuple[Polynomial, int]:
        """A polynomial, and what the model says of its sign."""
        owner, which = kind.split("_")
        if owner == "variable":
            require(name in ranges, f"the model has no variable {name}")
            lower, upper, body = *ranges[name], alone(self.numbers[name])
        else:
            require(name in self.constraints, f"the model has no constraint {name}")
            lower, upper, body = self.constraints[name]
        if which in ("lower", "upper"):
            side = upper if which == "upper" else lower
            require(abs(side) != inf, f"{name} has no {which} bound")
            return slack(body, side, which == "upper"), NONNEGATIVE
        require(kind in ("constraint_equal", "variable_values"), f"unknown kind {kind}")
        whole = owner == "variable" and self.numbers[name] in self.integers
        require(lower == upper or (whole and upper - lower < inf), f"{name} gives no equality")
        return vanishing(slack(body, lower, False), upper - lower), ZERO


def key(kind: str, arguments: Iterable[Polynomial], parameter: Any) -> Any:
    return kind, tuple(frozenset(a.items()) for a in arguments), parameter


def vanishing(p: Polynomial, width: Any) -> Polynomial:
    return product(*(slack(p, value, False) for value in range(floor(width) + 1)))
