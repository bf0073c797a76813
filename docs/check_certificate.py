"""Checks an rtssos certificate, with nothing but Python's fractions.

    rtssos check model.pop --expand > flat.pop
    python3 check_certificate.py flat.pop proof.json

Variables are numbered. A polynomial is a dict from monomials to nonzero fractions; a monomial is a
sorted tuple of variables, each as often as its exponent says. See certificates.md for the format.
"""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from math import ceil, floor, gcd, inf, lcm
from typing import Any, NamedTuple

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
        if word == "subject":
            self.take("to")
        name = self.name()
        self.take(":")
        if word == "var" and self.take("="):
            self.parts[name] = self.sum()
        elif word == "var":
            self.numbers[name] = self.new()
            self.ranges[name] = (-inf, inf)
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


def check_identities(proof: Any, left: Polynomial, model: Model, ranges: Ranges) -> None:
    """Version 1."""
    if "split" in proof:
        name, at = proof["split"], Fraction(proof["at"])
        model.variable(name)
        check_identities(proof["below"], left, model, model.narrow(dict(ranges), name, -inf, at))
        check_identities(proof["above"], left, model, model.narrow(dict(ranges), name, at, inf))
        return
    rest: list[tuple[Any, Polynomial]] = [
        (1, ONE) if proof["shows"] == "infeasible" else (-1, left)
    ]
    for summand in proof["squares"]:
        weight = Fraction(summand["weight"])
        require(weight >= 0, "a weight is negative")
        factors = [model.fact(kind, name, ranges) for kind, name in summand["factors"]]
        require(all(sign == NONNEGATIVE for _, sign in factors), "a factor is no inequality")
        squares = model.squares(summand["basis"], summand["rows"])
        rest.append((weight, product(squares, *(p for p, _ in factors))))
    for summand in proof["multiples"]:
        kind, name = summand["equality"]
        zero, sign = model.fact(kind, name, ranges)
        require(sign == ZERO, "a multiple of what is no equality")
        rest.append((1, product(zero, model.polynomial(summand["multiplier"]))))
    require(not total(*rest), "the two sides of an identity differ")


class Fact(NamedTuple):
    polynomial: Polynomial
    sign: int
    cases: int  # Bit d is set if it rests on the open case of depth d.

    def is_false(self) -> bool:
        c = self.polynomial.get((), 0)
        return not any(self.polynomial) and bool((c != 0, c < 0, c <= 0)[self.sign])


class Steps:
    """Version 2. Each rule is a method that returns a polynomial and its sign."""

    def __init__(self, model: Model, better: Polynomial | None) -> None:
        self.model, self.gain = model, better
        self.facts: dict[int, Fact] = {}
        self.open: list[tuple[Polynomial, list[int]]] = []
        self.cited = 0
        self.properties: dict[int, list[tuple[Polynomial, int]]] = {}
        ranges = model.ranges
        self.binaries = {model.numbers[x] for x in ranges if ranges[x] == (0, 1)} & model.integers
        self.divisors = {args[1] for kind, args, _ in model.operations if kind == "quotient"}
        self.bases = {args[0] for kind, args, _ in model.operations if kind == "power"}

    def check(self, steps: Any) -> None:
        for count, (number, rule, *arguments) in enumerate(steps, 1):
            require(number == count, f"step {count} has another number")
            self.cited = 0
            p, sign = getattr(self, "by_" + rule)(*arguments)
            self.facts[count] = Fact(self.reduced(p), sign, self.cited)
            if self.cited:
                self.open[self.cited.bit_length() - 1][1].append(count)
        require(not self.open, "a case is missing")
        require(steps and self.facts[len(steps)].is_false(), "the last step is no contradiction")

    def reduced(self, p: Polynomial) -> Polynomial:
        def once(m: Monomial) -> Monomial:
            return tuple(x for k, x in enumerate(m) if x not in self.binaries or x not in m[:k])

        return total(*((c, {once(m): 1}) for m, c in p.items())) if self.binaries else p

    def cite(self, number: int) -> Fact:
        require(number in self.facts, f"fact {number} is not in force")
        self.cited |= self.facts[number].cases
        return self.facts[number]

    def is_whole(self, p: Polynomial) -> bool:
        return all(c == floor(c) and set(m) <= self.model.integers for m, c in p.items())

    def by_given(self, fact: Any) -> tuple[Polynomial, int]:
        require(fact[0] != "variable_values", "the values of a variable are not given")
        return self.model.fact(fact[0], fact[1], self.model.ranges)

    def by_matrix(self, name: str, basis: Any, rows: Any) -> tuple[Polynomial, int]:
        require(name in self.model.matrices, f"the model has no matrix {name}")
        matrix = self.model.matrices[name]
        require(all(len(vector) <= len(matrix) for vector in basis), "a vector is too long")
        vectors = [[(i, self.model.polynomial(p)) for i, p in enumerate(v) if p] for v in basis]
        rows = [[int(entry, 10) for entry in row] for row in rows]
        terms = []
        for a, left in enumerate(vectors):
            for b, right in enumerate(vectors):
                gram = sum(row[a] * row[b] for row in rows if len(row) > max(a, b))
                terms += [(gram, product(p, matrix[i][j], q)) for i, p in left for j, q in right]
        return total(*terms), NONNEGATIVE

    def by_better(self) -> tuple[Polynomial, int]:
        require(self.gain is not None, "there is no bound to be better than")
        return self.gain or {}, POSITIVE

    def by_let(self, name: str, kind: str, of: Any, number: str = "0") -> tuple[Polynomial, int]:
        arguments, parameter = [self.model.polynomial(a) for a in of], rational(number)
        operation = key(kind, arguments, parameter)
        has_a_value = {
            "value": len(of) == 1,
            "abs": len(of) == 1,
            "max": len(of) >= 1,
            "min": len(of) >= 1,
            "quotient": len(of) == 2 and operation[1][1] in self.divisors,
            "power": len(of) == 1 and operation[1][0] in self.bases and parameter.numerator == 1,
        }
        known = operation in self.model.operations
        require(known or has_a_value.get(kind), f"{name} need not have a value")
        if kind == "value":
            t = alone(self.model.new())
        else:
            t = self.model.of(kind, *arguments, parameter=parameter)
        [(variable,)] = t
        require(name not in self.model.numbers and variable not in self.properties, "named twice")
        self.model.numbers[name] = variable
        if kind == "value" and self.is_whole(arguments[0]):
            self.model.integers.add(variable)
        self.properties[variable] = self.meaning(t, kind, arguments, parameter)
        return self.properties[variable][0]

    def meaning(
        self, t: Polynomial, kind: str, arguments: list[Polynomial], exponent: Fraction
    ) -> list[tuple[Polynomial, int]]:
        a, p, q = arguments[0], exponent.numerator, exponent.denominator
        if kind in ("value", "quotient"):
            return [(minus(product(t, *arguments[1:]), a), ZERO)]
        if kind == "choice":
            return [(t, NONNEGATIVE), (minus(ONE, t), NONNEGATIVE)]
        if kind == "power" and p == 1:
            return [(minus(product(*[t] * q), a), ZERO), (t, NONNEGATIVE), (a, NONNEGATIVE)]
        if kind == "power":
            raised = product(*[self.model.of("power", a, parameter=Fraction(1, q))] * abs(p))
            return [(minus(t, raised) if p > 0 else minus(product(t, raised), ONE), ZERO)]
        candidates = [a, minus({}, a)] if kind == "abs" else arguments
        missed, unchosen = minus(t, a), ONE
        for place, candidate in enumerate(candidates[1:], 1):
            z = self.model.of("choice", t, parameter=place)
            self.binaries.update(*z)
            self.model.integers.update(*z)
            missed, unchosen = minus(missed, product(z, minus(candidate, a))), minus(unchosen, z)
        leads = [(minus(c, t) if kind == "min" else minus(t, c), NONNEGATIVE) for c in candidates]
        return [*leads, (missed, ZERO), (unchosen, NONNEGATIVE)]

    def by_about(self, name: str, number: int) -> tuple[Polynomial, int]:
        properties = self.properties.get(self.model.variable(name), [])
        require(1 <= number <= len(properties), f"{name} has no property {number}")
        return properties[number - 1]

    def by_sum(self, summands: Any) -> tuple[Polynomial, int]:
        terms, sign_of_sum = [], ZERO
        for text, numbers, *more in summands:
            weight, facts = rational(text), [self.cite(number) for number in numbers]
            factors = [fact.polynomial for fact in facts]
            kind = more[0] if more else None
            if kind == "squares":
                factors.append(self.model.squares(*more[1:]))
            elif more:
                factors += [self.model.polynomial(more[1])] * {"times": 1, "square": 2}[more[0]]
            sign = min([POSITIVE if weight and not more else NONNEGATIVE] + [f.sign for f in facts])
            require(sign == ZERO or (weight >= 0 and kind != "times"), "a summand may be negative")
            terms.append((weight, product(*factors)))
            sign_of_sum = max(sign_of_sum, sign)
        return self.reduced(total(*terms)), sign_of_sum

    def by_show(self, terms: Any, summands: Any, box: Any) -> tuple[Polynomial, int]:
        claim = self.reduced(self.model.polynomial(terms))
        self.facts[0] = Fact(minus({}, claim), POSITIVE, 0)
        remainder, sign = self.by_sum(summands)
        ends = {}
        for fact in map(self.cite, box):
            varying = [(m, c) for m, c in fact.polynomial.items() if m]
            require(len(varying) == 1, "a fact of the box is no bound")
            [(m, c)] = varying
            ends[m, c < 0] = Fraction(-fact.polynomial.get((), 0)) / c, fact.sign
        del self.facts[0]
        most = 0
        for m, c in remainder.items():
            end, own = ends.get((m, c > 0)) or (enclosure(m, ends)[c > 0], NONNEGATIVE)
            require(abs(end) != inf, "the box does not bound the sum")
            most, sign = most + c * end, max(sign, own)
        require(most < 0 or (most == 0 and sign == POSITIVE), "a claim does not follow")
        return claim, NONNEGATIVE

    def by_round(self, number: int) -> tuple[Polynomial, int]:
        fact = self.cite(number)
        varying = {m: c for m, c in fact.polynomial.items() if m}
        require(varying and self.is_whole(dict.fromkeys(varying, 1)), "rounding needs integers")
        top = gcd(*(c.numerator for c in varying.values()))
        step = Fraction(top, lcm(*(c.denominator for c in varying.values())))
        steps = fact.polynomial.get((), 0) / step
        whole = ceil(steps) - 1 if fact.sign == POSITIVE else floor(steps)
        return total((1, varying), (whole * step, ONE)), NONNEGATIVE

    def by_values(self, lower: int, upper: int) -> tuple[Polynomial, int]:
        p = self.cite(lower).polynomial
        width = total((1, p), (1, self.cite(upper).polynomial))
        require(not width or (not any(width) and self.is_whole(p)), "these bounds leave more")
        return vanishing(p, width.get((), 0)), ZERO

    def by_split(self, name: str, low: str, high: str, first: str) -> tuple[Polynomial, int]:
        x, below, above = self.model.variable(name), rational(low), rational(high)
        require(above <= (floor(below) + 1 if x in self.model.integers else below), "a gap")
        cases = slack(alone(x), below, True), slack(alone(x), above, False)
        self.cited = 1 << len(self.open)
        self.open.append((cases[first == "below"], []))
        return cases[first != "below"], NONNEGATIVE

    def by_close(self, number: int) -> tuple[Polynomial, int]:
        require(self.open and self.cite(number).is_false(), "a case is not refuted")
        other, facts = self.open.pop()
        for fact in facts:
            del self.facts[fact]
        self.cited &= ~(1 << len(self.open))
        return other, NONNEGATIVE


def enclosure(monomial: Monomial, ends: dict[Any, Any]) -> tuple[Any, Any]:
    """A monomial's range, from the bounds of its variables."""

    def times(a: Any, b: Any) -> Any:
        if a == 0 or b == 0:
            return 0
        return (inf if (a > 0) == (b > 0) else -inf) if inf in (abs(a), abs(b)) else a * b

    result: tuple[Any, Any] = (1, 1)
    for x in set(monomial):
        lower, upper = ends.get(((x,), False), [-inf])[0], ends.get(((x,), True), [inf])[0]
        k = monomial.count(x)
        values = [lower**k, upper**k] + ([0] if k % 2 == 0 and lower < 0 < upper else [])
        corners = [times(a, b) for a in result for b in values]
        result = min(corners), max(corners)
    return result


def main(model_path: str, certificate_path: str) -> None:
    model = Model(model_path)
    with open(certificate_path, "rb") as file:
        certificate = json.load(file)
    version, claim = certificate["version"], certificate["claim"]
    require(certificate["format"] == "rtssos-certificate" and version in (1, 2), "unknown format")
    excess = None
    if claim != "infeasible":
        upper = model.sense == "maximize"
        require(claim == ("upper_bound" if upper else "lower_bound"), "wrong sense")
        excess = slack(model.objective, rational(certificate["bound"]), upper)
    if version == 1:
        require(not model.operations, "version 1 needs a polynomial model")
        left = minus({}, ONE) if excess is None else excess
        check_identities(certificate["proof"], left, model, model.ranges)
    else:
        Steps(model, None if excess is None else minus({}, excess)).check(certificate["steps"])
    print("valid:", claim, certificate.get("bound", ""))


if __name__ == "__main__":
    main(*sys.argv[1:])
