"""Checks the part "sos" of a certificate, for check_certificate.py.

A body is one polynomial in the model's variables and in the symbols, which are the indeterminates
and the rows of the matrices. See certificates.md for the format.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import combinations_with_replacement
from math import inf, prod
from typing import Any, NamedTuple

from flat_model import (
    ONE,
    Model,
    Monomial,
    Polynomial,
    alone,
    minus,
    product,
    rational,
    require,
    total,
)

Subject = tuple[str, ...]


class Obligation(NamedTuple):
    """body = sum of (sum of squares) * multiplier + sum of (polynomial) * equality."""

    body: dict[Monomial, Polynomial]  # What multiplies 1, and each variable.
    multipliers: list[Polynomial]
    equalities: list[Polynomial]

    def parts(self) -> list[Polynomial]:
        return [*self.body.values(), *self.multipliers, *self.equalities]

    def degree(self) -> int:
        return (max(map(degree, self.parts()), default=0) + 1) // 2 * 2

    def monomials(self, most: int) -> list[Polynomial]:
        return monomials(sorted({x for p in self.parts() for m in p for x in m}), most)

    def under(self, functional: Callable[[Polynomial], Any]) -> Polynomial:
        return total(*((functional(p), {m: 1}) for m, p in self.body.items()))


def degree(p: Polynomial) -> int:
    return max(map(len, p), default=0)


def monomials(symbols: list[int], most: int) -> list[Polynomial]:
    degrees = range(most + 1)
    return [{m: Fraction(1)} for k in degrees for m in combinations_with_replacement(symbols, k)]


def part(k: int, p: Polynomial) -> Polynomial:
    return {m: c for m, c in p.items() if len(m) == k}


def kernel(matrix: list[list[Any]], basis: list[Polynomial]) -> list[Polynomial] | None:
    """The combinations of a basis that span a symmetric matrix's kernel; None unless it is PSD."""
    rows, basis, left = [list(row) for row in matrix], list(basis), []
    for k, row in enumerate(rows):
        if row[k] < 0 or (row[k] == 0 and any(row[k:])):
            return None
        if row[k] == 0:
            left.append(basis[k])
        for i in range(k + 1, len(rows)):
            if row[i]:
                share = Fraction(row[i]) / row[k]
                rows[i] = [a - share * b for a, b in zip(rows[i], row, strict=True)]
                basis[i] = total((1, basis[i]), (-share, basis[k]))
    return left


class Program(Model):
    """The flat text of a model that is linear in its variables."""

    def __init__(self, path: str) -> None:
        self.sos: dict[str, tuple[Polynomial, list[Polynomial], list[Polynomial]]] = {}
        super().__init__(path)
        self.unknowns = {self.numbers[name] for name in self.ranges}
        linear = not self.operations and not self.integers and degree(self.objective) <= 1
        require(linear, "the model is no SOS program")
        self.obligations: dict[Subject, Obligation] = {}
        for name, (body, inequalities, equalities) in self.sos.items():
            self.oblige(("sos", name), body, [ONE, *inequalities], equalities)
        for name, matrix in self.matrices.items():
            w = [
                alone(self.numbers.setdefault(f"#{i + 1}", self.new())) for i in range(len(matrix))
            ]
            pairs = [(i, j) for i in range(len(w)) for j in range(len(w))]
            form = total(*((1, product(w[i], matrix[i][j], w[j])) for i, j in pairs))
            self.oblige(("psd", name), form, [ONE], [])
        rows: dict[str, Any] = self.constraints
        kinds = [("constraint", "equal", rows), ("variable", "values", self.ranges)]
        for owner, equal, ranges in kinds:
            for name, (lower, upper, *_) in ranges.items():
                sides = [side for side, x in [("lower", lower), ("upper", upper)] if abs(x) != inf]
                for side in [equal] if lower == upper else sides:
                    body, sign = self.fact(f"{owner}_{side}", name, self.ranges)
                    self.oblige((f"{owner}_{side}", name), body, [ONE] * sign, [])

    def oblige(self, subject: Subject, body: Polynomial, gs: Any, hs: Any) -> None:
        factors: dict[Monomial, Polynomial] = {(): {}}
        for m, c in body.items():
            unknown = tuple(x for x in m if x in self.unknowns)
            require(len(unknown) <= 1, "the model is no SOS program")
            factors.setdefault(unknown, {})[tuple(x for x in m if x not in unknown)] = c
        self.obligations[subject] = Obligation(factors, gs, hs)

    def statement(self) -> None:
        words = self.tokens[::-1]
        if words[0] == "indeterminate":
            self.tokens.pop()
            self.numbers[self.name()] = self.new()
        elif words[0] == "var" and words[2] == "polynomial":
            self.unknown_polynomial()
        elif words[0] == "subject" and words[4] == "sos" and self.is_keyword(words[5]):
            del self.tokens[-2:]
            name = self.name()
            del self.tokens[-2:]
            _, inequalities, equalities = self.sos[name] = self.sum(), list[Any](), list[Any]()
            while self.take("where", ","):
                condition = self.sum()
                (inequalities if self.tokens.pop() == ">=" else equalities).append(condition)
                self.take("0")
        else:
            super().statement()

    def is_keyword(self, following: str) -> bool:
        """A variable may be called sos, and then an operator follows it."""
        return "sos" not in self.numbers or following not in ("+", "-", "*", "=", "<=", ">=")

    def unknown_polynomial(self) -> None:
        self.take("var")
        name, over = self.name(), []
        del self.tokens[-2:]
        while not (self.tokens[-1] == "degree" and self.tokens[-2].isdigit()):
            over.append(self.variable(self.name()))
            self.take(",")
        self.take("degree")
        basis = [m for b in monomials(sorted(over), int(self.number())) for m in b]
        start = self.sum() if self.take(",") and self.take(":=") else {}
        self.declare({self.coefficient(name, m): start.get(m, 0) for m in basis})

    def coefficient(self, name: str, monomial: Monomial) -> str:
        powers = [(x, monomial.count(k)) for x, k in self.numbers.items() if k in monomial]
        text = "*".join(x if count == 1 else f"{x}^{count}" for x, count in powers)
        return f"coefficient({name}, {text or 1})"

    def factor(self) -> Polynomial:
        if self.tokens[-2:] != ["(", "coefficient"]:
            return super().factor()
        del self.tokens[-2:]
        name = self.name()
        self.take(",")
        [monomial] = self.sum()
        self.take(")")
        return alone(self.variable(self.coefficient(name, monomial)))

    def find(self, subject: Iterable[str]) -> Obligation:
        require(tuple(subject) in self.obligations, f"the model has no {subject}")
        return self.obligations[tuple(subject)]

    def in_symbols(self, terms: Any) -> Polynomial:
        p = self.polynomial(terms)
        require(all(self.unknowns.isdisjoint(m) for m in p), "a variable stands for a symbol")
        return p


def check_point(program: Program, point: dict[str, str], identities: Any) -> None:
    require(point.keys() == program.ranges.keys(), "the point has other variables than the model")
    values: Polynomial = {(program.numbers[x],): rational(v) for x, v in point.items()}
    values |= ONE
    subjects = sorted(tuple(identity[0]) for identity in identities)
    require(subjects == sorted(program.obligations), "each constraint needs one identity")
    for subject, forms, cofactors in identities:
        owed = program.find(subject)
        summands = []
        for place, members, lower in forms:
            basis = [program.in_symbols(b) for b in members]
            rows = range(len(basis))
            gram = [[rational(lower[max(i, j)][min(i, j)]) for j in rows] for i in rows]
            require(kernel(gram, [{}] * len(basis)) is not None, "a Gram matrix is not PSD")
            partners = [total(*zip(row, basis, strict=True)) for row in gram]
            squares = total(*((1, product(*pair)) for pair in zip(basis, partners, strict=True)))
            require(0 <= place < len(owed.multipliers), "there is no such inequality")
            summands.append(product(squares, owed.multipliers[place]))
        for place, terms in cofactors:
            require(1 <= place <= len(owed.equalities), "there is no such equality")
            summands.append(product(program.in_symbols(terms), owed.equalities[place - 1]))
        require(all(degree(p) <= owed.degree() for p in summands), "a degree is too high")
        body = total(*((values[m], p) for m, p in owed.body.items()))
        require(body == total(*((1, p) for p in summands)), "the two sides of an identity differ")


def of_moments(owed: Obligation, moments: Polynomial, bases: list[list[Polynomial]]) -> Polynomial:
    """L(body). Each basis is cut down to the kernel of its matrix."""

    def functional(*factors: Polynomial) -> Any:
        return sum(c * moments.get(m, 0) for m, c in product(*factors).items())

    for h in owed.equalities:
        shifts = owed.monomials(owed.degree() - degree(h))
        require(not any(functional(m, h) for m in shifts), "L is not 0 on an equality")
    for g, basis in zip(owed.multipliers, bases, strict=True):
        left = kernel([[functional(g, a, b) for b in basis] for a in basis], basis)
        require(left is not None, "L is negative on a square")
        basis[:] = left or []
    return owed.under(functional)


def of_sample(owed: Obligation, weight: Fraction, place: Polynomial) -> Polynomial:
    def value(p: Polynomial) -> Any:
        return sum(c * prod(place.get((x,), 0) for x in m) for m, c in p.items())

    inside = all(value(g) >= 0 for g in owed.multipliers) and not any(map(value, owed.equalities))
    require(inside and weight >= 0, "a sample has a negative weight, or lies outside the set")
    return owed.under(lambda p: weight * value(p))


def last_sum(program: Program, functionals: Any) -> Polynomial:
    bases: dict[Subject, list[list[Polynomial]]] = {}
    result: Polynomial = {}
    for moments, samples in functionals:
        require(not result, "a functional's sum is not 0, and it is not the last")
        require(len({tuple(s) for s, _ in moments}) == len(moments), "a constraint occurs twice")
        parts = [
            of_sample(program.find(s), rational(w), program.in_symbols(x)) for s, w, x in samples
        ]
        for subject, terms in moments:
            owed = program.find(subject)
            if tuple(subject) not in bases:
                halves = [(owed.degree() - degree(g)) // 2 for g in owed.multipliers]
                bases[tuple(subject)] = [owed.monomials(half) for half in halves]
            parts.append(of_moments(owed, program.in_symbols(terms), bases[tuple(subject)]))
        result = total(*((1, p) for p in parts))
    return result


def check_instability(program: Program, claim: Any) -> None:
    positive, falling = program.find(claim[0]), program.find(claim[1])
    images = {program.variable(x): program.in_symbols(p) for x, p in claim[3].items()}
    shift, witness = rational(claim[4]), program.in_symbols(claim[5])

    def require_form(k: int, p: Polynomial) -> None:
        require(all(len(m) == k and images.keys() >= set(m) for m in p), "a polynomial is no form")

    def rank(form: Polynomial) -> int:
        require_form(2, form)
        rows = [
            [form.get((min(i, j), max(i, j)), 0) * (1 + (i == j)) for j in images] for i in images
        ]
        left = kernel(rows, [{}] * len(rows))
        return -1 if left is None else len(rows) - len(left)

    def change(form: Polynomial) -> Polynomial:
        require_form(2, form)
        if claim[2] == "map":
            after = total(*((c, product(images[i], images[j])) for (i, j), c in form.items()))
            return minus(after, form)
        turns = [(c, i, j) for m, c in form.items() for i, j in (m, m[::-1])]
        return total(*((c, product(alone(i), images[j])) for c, i, j in turns))

    def body(owed: Obligation, k: int) -> dict[Monomial, Polynomial]:
        return {m: part(k, p) for m, p in owed.body.items() if m not in zero and part(k, p)}

    def is_least_at_origin(owed: Obligation) -> bool:
        inside = not owed.equalities and all(g.get((), 0) > 0 for g in owed.multipliers)
        return inside and not body(owed, 0)

    for image in images.values():
        require_form(1, image)
    equations = [owed.body for owed in program.obligations.values() if not owed.multipliers]
    zero = {m for each in equations if len(each) == 2 and not each[()] for m in each if m}
    for owed in (falling, positive):
        slopes = body(owed, 1)
        if is_least_at_origin(owed) and () not in slopes and len(slopes) <= len(images):
            squares = total(*((1, product(p, p)) for p in slopes.values()))
            zero |= slopes.keys() if rank(squares) == len(slopes) else set()
    for owed in (positive, falling):
        quadratic = owed.degree() == 2 and owed.multipliers == [ONE] and not owed.equalities
        require(quadratic or is_least_at_origin(owed), "a quadratic part need not be PSD")
    first, second = body(positive, 2), body(falling, 2)
    for m in (first.keys() | second.keys()) - {()}:
        falls = change(first.get(m, {})) == minus({}, second.get(m, {}))
        require(falls, "the second quadratic part is not the fall of the first")
    least = minus({}, first.get((), {}))
    margin = total((shift, least), (-1, second.get((), {})))
    require(rank(least) >= 0 and rank(margin) == len(images), "there is no definite margin")
    fall = total((shift, witness), (-1, change(witness)))
    require(shift >= 0 and rank(witness) < 0 and rank(fall) == len(images), "the witness fails")


def check(program: Program, certificate: Any) -> None:
    claim, proof = certificate["claim"], certificate["sos"]
    if "instability" in proof:
        require(claim == "infeasible", "an instability can only show that there is no point")
        check_instability(program, proof["instability"])
        return
    only_a_point = claim == "feasible" or (claim != "infeasible" and not any(program.objective))
    if only_a_point or proof["point"] or proof["identities"]:
        check_point(program, proof["point"], proof["identities"])
    shown = last_sum(program, proof["functionals"])
    if claim == "infeasible":
        require(not any(shown) and shown.get((), 0) < 0, "the last sum is no negative number")
    elif claim != "feasible":
        rest = minus(program.excess(certificate) or {}, shown)
        require(not any(rest) and rest.get((), 0) >= 0, "the last sum gives no such bound")
