package org.rtssos;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Matrix inequalities, complex variables and SOS programs, built in code and read back. */
class ExtendedModelsTest {
  private static final Settings SETTINGS = Settings.builder().threads(1).build();
  private static final Expression ONE = Expression.of(1);
  private static final Expression I = Expression.of(0, 1);

  private final Model model = new Model("m");

  @Test
  void codeBuildsTheComplexModelThatItsTextDoes() {
    ComplexVariable z = model.complex("z");
    ComplexVariable w = model.complex("w");
    model.minimize(z.minus(I).abs().pow(4).plus(z.pow(3).times(w.conj()).imag()));
    model.subjectTo("ring", z.abs().between(1, 2));
    model.subjectTo("far", w.abs().times(3).ge(ONE));
    model.subjectTo("ratio", z.dividedBy(w).eq(w.dividedBy(Expression.of(1, -2))));
    model.subjectToPsd("h", new Expression[][] {{ONE, z}, {z.conj(), w.real()}});

    String text =
        """
        var z complex; var w complex;
        minimize objective: abs(z - 1i)^4 + imag(z^3*conj(w));
        ring: 1 <= abs(z) <= 2; far: 3*abs(w) >= 1; ratio: z/w = w/(1 - 2i);
        h: psd [[1, z], [conj(z), real(w)]];
        """;
    assertThat(model).hasToString(Model.parse("m", text).toString());
  }

  @Test
  void codeBuildsTheSosProgramThatItsTextDoes() {
    Expression x = model.indeterminate("x");
    Expression y = model.indeterminate("y");
    PolynomialVariable v = model.polynomial("v", 2, y, x);
    model.maximize(v.integral(x, y, ONE).integral(y, Expression.of(0), ONE));
    model.subjectTo("flat", v.derivative(x).eq(y));
    model.subjectToSos("below", x.pow(4).minus(v), x.between(-1, 2), x.eq(y.pow(2)));

    String text =
        """
        indeterminate x, y; var v polynomial in x, y, degree 2;
        maximize objective: integral(integral(v, x, y, 1), y, 0, 1);
        flat: derivative(v, x) = y;
        below: sos x^4 - v where -1 <= x <= 2, x = y^2;
        """;
    assertThat(model).hasToString(Model.parse("m", text).toString());
    assertThat(model.sosConstraints()).containsExactly("below");
    assertThat(model.degree()).isEqualTo(4);
  }

  @Test
  void aMatrixInequalityGivesTheLargestEigenvalue() {
    Variable t = model.variable("t");
    model.minimize(t);
    model.subjectToPsd("above", new Expression[][] {{t.minus(1), ONE}, {ONE, t}});

    Point point = Rtssos.solve(model, SETTINGS).point().orElseThrow();

    assertThat(point.value(t)).isCloseTo((1 + Math.sqrt(5)) / 2, within(1e-5));
    assertThat(new Point(model, new double[] {3}).leastEigenvalues().get("above"))
        .isCloseTo((5 - Math.sqrt(5)) / 2, within(1e-12));
  }

  @Test
  void theDualOfAModulusIsTheDerivativeByItsOwnSide() {
    ComplexVariable z = model.complex("z");
    model.maximize(z.times(Expression.of(3, -4)).real());
    Constraint disc = model.subjectTo("disc", z.abs().times(2).le(6));

    Result result = Rtssos.solve(model, SETTINGS);

    // The maximum is 5 r / 2 for the side r, at z = (3 + 4i) r / 10.
    Point point = result.point().orElseThrow();
    assertThat(point.value(z.real())).isCloseTo(1.8, within(1e-6));
    assertThat(point.value(z.imag())).isCloseTo(2.4, within(1e-6));
    assertThat(result.duals().getOrDefault("disc", OptionalDouble.empty()).orElseThrow())
        .isCloseTo(2.5, within(1e-6));
    assertThat(disc.upper()).isEqualTo(6);
    assertThat(point.value(disc.body())).isCloseTo(6, within(1e-6));
    assertRefused(() -> point.value(z), "the value is no real number");
  }

  @Test
  void aSolvedPolynomialPastesIntoItsModel() {
    String head = "indeterminate `x y`, α{{0.5}}; var x = `x y`; var y = α[0.5];";
    String tail =
        """
        positive: sos v - x^2 - y^2;
        falling: sos (x - 2*y + x^3)*derivative(v, x) + (3*x + y + y^3)*derivative(v, y) - x^2;
        """;
    Model open = Model.parse("m", head + "var v polynomial in `x y`, α, degree 2;" + tail);
    PolynomialVariable v = open.polynomialVariables().get(0);

    Result result = Rtssos.solve(open, SETTINGS);

    Point point = result.point().orElseThrow();
    assertThat(result.message()).contains("SOS program at these degrees");
    assertThat(v.coefficients()).hasSize(6);
    assertThat(point.value(requireNonNull(v.coefficients().get("α[0.5]^2"))))
        .isGreaterThanOrEqualTo(1);
    Model pasted = Model.parse("m", head + "var v = " + point.text(v) + ";" + tail);
    assertThat(Rtssos.solve(pasted, SETTINGS).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aValueIsWrittenWithAllItsDigits() {
    ComplexVariable z = model.complex("z");
    Expression x = model.indeterminate("x");
    Point point = new Point(model, new double[] {1.0 / 3, -2e-9});

    assertThat(point.text(z)).isEqualTo("0.3333333333333333 - 2e-9i");
    assertThat(point.text(z.imag().times(x).times(-5e8).plus(10))).isEqualTo("10 + x");
  }

  @Test
  void refusesWhatTheReaderRefusesAndKeepsTheModel() {
    ComplexVariable z = model.complex("z");
    Expression x = model.indeterminate("x");
    Variable a = model.variable("a");
    String before = model.toString();

    assertRefused(() -> model.minimize(z), "an objective must be real");
    assertRefused(() -> model.subjectTo("c", x.le(a)), "c: an inequality cannot hold the indet");
    assertRefused(() -> model.subjectToPsd("c", new Expression[][] {{a, a}}), "not square");
    assertRefused(
        () -> model.subjectToPsd("c", new Expression[][] {{a, a}, {ONE, a}}),
        "the entry [0,1] differs from the entry [1,0]");
    assertRefused(() -> model.subjectToSos("c", a.pow(2).times(x)), "but this has a^2");
    assertRefused(() -> model.subjectToSos("c", x, x.le(a)), "only indeterminates");
    assertRefused(() -> model.polynomial("v", 2, a), "a: expected an indeterminate");
    assertRefused(() -> model.polynomial("v", -1, x), "v needs indeterminates, and a degree");
    assertRefused(() -> model.variable("z"), "already has a variable named z");
    assertRefused(z::sqrt, "complex value");
    assertRefused(() -> a.dividedBy(x), "cannot hold indeterminates");
    assertThat(model).hasToString(before);

    model.subjectToSos("c", a.times(x.pow(2)));
    model.subjectTo("disc", a.pow(2).le(1));
    assertRefused(() -> Rtssos.solve(model), "disc: an SOS program must be linear");
  }

  private static void assertRefused(ThrowingCallable work, String message) {
    assertThatThrownBy(work).isInstanceOf(RtssosException.class).hasMessageContaining(message);
  }
}
