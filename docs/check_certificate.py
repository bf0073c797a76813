"""Checks an rtssos certificate, with nothing but Python's fractions and flat_model.py.

    rtssos check model.pop --expand > flat.pop
    python3 check_certificate.py flat.pop proof.json

See certificates.md for the format.
"""

from __future__ import annotations

import json
import sys
from fractions import Fraction
from math import ceil, floor, gcd, inf, lcm
from typing import Any, NamedTuple

import sos_certificate
from flat_model import (
    NONNEGATIVE,
    ONE,
    POSITIVE,
    ZERO,
    Model,
    Monomial,
    Polynomial,
    Ranges,
    alone,
    key,
    minus,
    product,
    rational,
    require,
    slack,
    total,
    vanishing,
)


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


def check(model: Model, certificate: Any) -> None:
    excess = model.excess(certificate)
    if certificate["version"] == 1:
        require(not model.operations, "version 1 needs a polynomial model")
        left = minus({}, ONE) if excess is None else excess
        check_identities(certificate["proof"], left, model, model.ranges)
    else:
        Steps(model, None if excess is None else minus({}, excess)).check(certificate["steps"])


def main(model_path: str, certificate_path: str) -> None:
    with open(certificate_path, "rb") as file:
        certificate = json.load(file)
    known = certificate["format"] == "rtssos-certificate" and certificate["version"] in (1, 2)
    require(known, "unknown format")
    if "sos" in certificate:
        sos_certificate.check(sos_certificate.Program(model_path), certificate)
    else:
        check(Model(model_path), certificate)
    print("valid:", certificate["claim"], certificate.get("bound", ""))


if __name__ == "__main__":
    main(*sys.argv[1:])
