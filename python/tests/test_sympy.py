"""Problems given in SymPy."""

import math
import re
from fractions import Fraction
from pathlib import Path
from typing import Any

import pytest
import sympy
from sympy import Eq, Rational, Symbol, sqrt

import rtssos
from rtssos_runtime import pool

x, y = sympy.symbols("x y")
DISC = x**2 + y**2 <= 1


def test_a_product_on_a_disc(capfd: pytest.CaptureFixture[str]) -> None:
    result = rtssos.minimize(x * y, [DISC])
    assert (result.status, f"{result.status}") == ("optimal", "optimal")
    assert result.bound is not None
    assert -0.50001 <= result.bound <= -0.5
    assert result.objective == pytest.approx(-0.5)
    assert result.rigour in ("exact", "verified")
    assert {type(result.bound), type(result.objective), type(result.point[x])} == {float}
    assert (x * y).subs(result.point) == pytest.approx(-0.5)
    assert result.point["y"] == result.point[y]
    assert capfd.readouterr() == ("", "")


def test_a_maximum_has_its_bound_above() -> None:
    result = rtssos.maximize(x + y, Eq(x**2 + y**2, 2))
    assert result.point == pytest.approx({x: 1, y: 1}, abs=1e-5)
    assert result.bound is not None
    assert 2 <= result.bound <= 2.0001


@pytest.mark.parametrize(
    ("assumptions", "target", "nearest"),
    [
        ({"integer": True}, -2.4, -2),
        ({"integer": True, "positive": True}, -2.4, 1),
        ({"integer": True, "negative": True}, 2.4, -1),
        ({"integer": True, "nonnegative": True}, -2.4, 0),
        ({"positive": True}, -2.4, 0),
        ({"nonpositive": True}, 2.4, 0),
        ({"zero": True}, 2.4, 0),
        ({"real": True}, -2.4, -2.4),
    ],
)
def test_assumptions_hold(assumptions: dict[str, bool], target: float, nearest: float) -> None:
    v = Symbol("v", **assumptions)
    result = rtssos.minimize((v - target) ** 2, [v**2 <= 9] if not v.is_zero else [])
    assert result.point[v] == pytest.approx(nearest, abs=1e-5)


def test_any_name_stays_a_name() -> None:
    names = ["sum", "x[1]", "a b", "`", "a\nb", "a\rb", "x; var z", "# /*", "\N{MINUS SIGN}", "-"]
    names += ["", "1", "objective", "c[0]", "Infinity", "\\alpha_{1}", "\u03b1", "'", "y" * 20_000]
    symbols = [*map(Symbol, names), x, Symbol("x", real=True), sympy.Dummy("x"), sympy.Dummy("x")]
    result = rtssos.minimize(sum((v - i) ** 2 for i, v in enumerate(symbols)), [x >= 0])
    assert result.point == pytest.approx({v: i for i, v in enumerate(symbols)}, abs=1e-4)


def test_members_of_arrays_sums_and_polys() -> None:
    a, i, m = sympy.IndexedBase("a"), Symbol("i"), sympy.MatrixSymbol("m", 2, 1)
    squares = sympy.Sum((a[i] - i) ** 2, (i, 9, 10)) + (m[1, 0] - 3) ** 2
    expected = {a[9]: 9, a[10]: 10, m[1, 0]: 3}
    assert list(rtssos.minimize(squares).point) == list(expected)
    assert rtssos.minimize(squares).point == pytest.approx(expected, abs=1e-5)
    assert rtssos.minimize(sympy.Poly(x**2 - 2 * x)).objective == pytest.approx(-1)
    assert rtssos.minimize((m.T * m).as_explicit(), [m[0, 0] >= 2]).objective == pytest.approx(4)


@pytest.mark.parametrize(
    "expression",
    [
        -(x**2) * y + Rational(-2, 3) * x - 1e-3 * y**3,
        (-x + 2) ** 3 * sqrt(2) + sympy.pi * y / 7,
        sympy.Pow(x**2, 3, evaluate=False) - sympy.Pow(-2, 3, evaluate=False) * y,
    ],
)
def test_an_expression_keeps_its_value(expression: sympy.Expr) -> None:
    result = rtssos.minimize(expression, [Eq(x, 1.5), Eq(y, Fraction(1, 4))])
    assert result.objective == pytest.approx(float(expression.subs({x: 1.5, y: 0.25})), rel=1e-7)


def test_relations_that_sympy_has_decided() -> None:
    r = Symbol("r", real=True)
    assert rtssos.minimize(r, [r**2 >= 0, (r >= 1) & (r <= 2)]).objective == pytest.approx(1)
    result = rtssos.minimize(r**2, [r**2 <= -1])
    assert (result.status, result.objective, result.point) == ("infeasible", None, {})


@pytest.mark.parametrize(
    ("objective", "constraints", "options", "cause"),
    [
        (sympy.sin(x) + y, [], {}, "in the objective: sin(x) is not algebraic"),
        (x, [DISC, 2**x <= 1], {}, "in the constraint c[1]: the exponent x of 2"),
        (x, {"top": x < 1}, {}, "in the constraint top: x < 1 is strict"),
        (x, [x + y == 1], {}, "write sympy.Eq(a, b)"),
        (x, [x + y], {}, "x + y is not a relation"),
        ("x + 1", [], {}, "'x + 1' is not a SymPy expression"),
        (sympy.I * x, [], {}, "I is not a finite real number"),
        (x + sympy.oo, [], {}, "oo is not a finite real number"),
        (Symbol("p", prime=True), [], {}, "p is assumed to be prime"),
        (Symbol("z", complex=True), [], {}, "z is assumed to be complex"),
        (sympy.IndexedBase("a")[y], [], {}, "the index of a[y] is not a number"),
        (3, None, {}, "no variable"),
        (x**100_000, [], {}, "10,000"),
        (x, [], {"timelimit": 1}, "did you mean time_limit?"),
        (x, [], {"time_limit": -1}, "needs a positive number"),
        (x, [], {"certificate": True}, "certificate needs the name of a file"),
    ],
)
def test_bad_input_gets_its_cause(
    objective: Any, constraints: Any, options: Any, cause: str
) -> None:
    with pytest.raises(rtssos.InputError, match=re.escape(cause)) as raised:
        rtssos.minimize(objective, constraints, **options)
    assert "model.pop" not in str(raised.value)


def test_options_are_keywords(capsys: pytest.CaptureFixture[str]) -> None:
    result = rtssos.minimize(
        x * y,
        [DISC],
        method="refined",
        epsilon=[0.3, 0.6],
        order=2,
        cliques=False,
        time_limit=math.inf,
        gap=None,
        verbose=True,
    )
    assert result.json["time_limit"] is None
    assert (result.json["relaxation"]["epsilon"], result.json["relaxation"]["order"]) == (
        [0.3, 0.6],
        2,
    )
    assert re.search(r"iter.*\nstatus +optimal\n", capsys.readouterr().out, re.DOTALL)


def test_the_keywords_are_the_options_of_the_program() -> None:
    flags = re.findall(r"^ +--([\w-]+)", pool.run(["solve", "--help"]).out, re.MULTILINE)
    keys = {flag.replace("-", "_") for flag in flags} - {"param", "json", "progress", "quiet"}
    assert keys == set(rtssos.Options.__annotations__) - {"verbose"}


def test_a_certificate_holds_for_the_text_of_the_model(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    result = rtssos.minimize(x * y, [DISC], certificate="proof.json", report=Path("report.html"))
    assert result.proved_bound == pytest.approx(-0.5, abs=1e-4)
    assert "</html>" in Path("report.html").read_text()
    Path("m.pop").write_text(result.model or "")
    assert pool.run(["verify", f"{tmp_path}/m.pop", f"{tmp_path}/proof.json"]).exit_code == 0


def test_a_result_shows_names_as_text_and_rounds_its_bound_outward() -> None:
    v = Symbol("<b>&")
    result = rtssos.minimize(v**2 + Rational(2, 3), [v >= 1])
    assert "&lt;b&gt;&amp; = 1" in result._repr_html_()
    assert repr(result).startswith("status        optimal\nobjective     1.6666667\n")
    assert float(re.findall(r"\nbound +(\S+)", repr(result))[0]) <= 5 / 3


def test_a_model_file_with_data_and_parameters(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    Path("-m.mod").write_text("param a; param b; var x{1..1}; minimize f: (x[1] - a)^2 + b;")
    Path("d \u00e4.dat").write_text("param a := 2;")
    result = rtssos.solve("-m.mod", Path("d \u00e4.dat"), parameters={"b": Fraction(1, 3)})
    assert result.objective == pytest.approx(1 / 3)
    assert result.point == pytest.approx({"x[1]": 2})
    with pytest.raises(rtssos.InputError, match=r"absent\.pop"):
        rtssos.solve("absent.pop")


def test_complex_values_and_polynomials_of_a_model_file(tmp_path: Path) -> None:
    model = tmp_path / "m.pop"
    model.write_text("param w; var z complex; minimize f: abs(z - w)^2;")
    result = rtssos.solve(model, parameters={"w": 3 - 4j})
    assert result.point == pytest.approx({"z": 3 - 4j})
    assert "z = 3-4j" in repr(result)

    model.write_text("indeterminate x; var p polynomial in x, degree 2; a: p = x^2/4; b: sos p;")
    result = rtssos.solve(model)
    assert result.polynomials == {"p": "0.25*x^2"}
    assert result.point["coefficient(p, x^2)"] == 0.25
    assert "p = 0.25*x^2" in repr(result)


@pytest.mark.parametrize(
    "expression",
    [
        1 / x - 2 * y / (3 * (x + y) ** 2 * x) + 2 / sqrt(x),
        sqrt(x + y) * x ** Rational(-2, 3) + y**0.75 + (x * y + 1) ** -2.0,
        abs(y - x) - sympy.Max(x, y, 1) * sympy.Min(x**2, -y),
    ],
)
def test_quotients_roots_and_kinks_keep_their_value(expression: sympy.Expr) -> None:
    result = rtssos.minimize(expression, [Eq(x, 1.5), Eq(y, 0.25)], time_limit=5)
    assert result.objective == pytest.approx(float(expression.subs({x: 1.5, y: 0.25})), rel=1e-5)
