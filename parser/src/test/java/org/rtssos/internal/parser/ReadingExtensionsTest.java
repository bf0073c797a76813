package org.rtssos.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.Operations;

/** Matrix inequalities, complex values and SOS programs, as the reader sees them. */
class ReadingExtensionsTest {
  private static final String PRELUDE = "indeterminate x; var a; var b; var z complex;\n";

  /** Uses a word in every place where a name can stand. */
  private static final List<String> USES =
      List.of(
          "var @{1..2}; c: @[1] >= 0; d: @ [2] - 1 <= 0; minimize f: @[1];",
          "var @; var x; c: @ - x >= 0; d: @ + (x) = 1; e: @ >= 0; minimize f: @;",
          "param @ := 2; var x >= @, <= 2*@ := @; var y >= 5 mod @ integer; c: @ <= x <= 3;",
          "set @ := 1..2; var x{@} in @; c{i in @}: x[i] >= sum{@} 1;",
          "var x{@ in 1..2: @ > 0} >= @; c{@ in 1..2}: @ * x[@] >= 1;",
          "var x; @: x >= 0; drop @; restore @;",
          "var x; @{i in 1..2} default 0: x >= i; @2: x <= 4;",
          "var x; subject to @ 'alias': x >= 0;",
          "var x; maximize @: x; objective @;",
          "param @; var x; c: @ * x >= 1; data; param @ := 3;",
          "var x; for @ {i in 1..3} { let x := i; if i = 2 then break @; }",
          "var x; var @ = x^2; problem p: x, @; let x.sosno := 0; let x.sos := 0; display @;");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "psd",
        "sos",
        "complex",
        "real",
        "imag",
        "conj",
        "degree",
        "where",
        "polynomial",
        "indeterminate",
        "derivative",
        "integral",
        "coefficient"
      })
  void aNewWordReadsLikeAnyOtherName(String word) {
    for (String use : USES) {
      assertThat(Models.print(Models.parse(use.replace("@", word))))
          .isEqualTo(Models.print(Models.parse(use.replace("@", "other"))).replace("other", word));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          c: psd [[1, a], [2*a, 1]]; | 2:1: the matrix is not symmetric: the entry [1,2] differs from the entry [2,1]
          c: psd{i in {'p', 'q'}, j in {'p', 'q'}: i >= j} a; | 2:1: the matrix is not symmetric: the entry ['q','p'] differs
          c: psd [[1, a], [a]]; | 2:18: the matrix is not square: it has 2 rows, but row 2 has 1 entry
          c: psd{i in 1..2, j in 1..3} a; | 2:1: the matrix is not square: it has a column 3, but no row 3
          c: psd{i in 1..2} a; | 2:7: a matrix needs an index for its rows and one for its columns
          c: psd [[1, z], [z, 1]]; | 2:1: the matrix is not Hermitian: the entry [1,2] is not the conjugate
          c: psd [[z]]; | 2:1: the matrix is not Hermitian: the entry [1,1] is not real
          c: psd [[x]]; | 2:1: a matrix cannot hold the indeterminate x
          c: psd [[a]] >= 0; | the forms are: psd [[a, b], [b, c]];
          c: psd{i in 1..1e5, j in 1..1e5} a; | the matrix has more columns than the limit of 1,000
          minimize f: z^2; | 2:10: an objective must be real
          c{i in 1..2}: z*i <= 1; | 2:1: an inequality must be real, but this has an imaginary part; take real(), imag() or abs() (at i = 1)
          c: real(sqrt(z)) = 1; | 2:9: a root, minimum or maximum needs a real value
          c: z = 2^1i; | 2:9: expected a real number, found 1i
          var w complex, >= 0; | 2:5: a complex variable is continuous and has no bounds
          var w := 1 + 2i; | 2:5: expected a real number, found 1 + 2i
          c: sos a*b*x; | 2:8: an SOS program must be linear in its unknowns, but this has a*b
          c: sos x^2 + 0*sqrt(a); | 2:16: an SOS program must be linear in its unknowns, but this has a quotient, root
          d: a^2 <= 1; c: sos x; | 2:1: an SOS program must be linear in its unknowns, but this has a^2
          minimize f: abs(z)^2; c: sos x; | 2:10: an SOS program must be linear in its unknowns, but this has real(z)^2
          var n binary; c: sos x; | 2:5: the unknowns of an SOS program must be continuous, but n is discrete
          minimize f: a*x; | 2:10: an objective cannot hold the indeterminate x
          c: a*x >= 0; | 2:1: an inequality cannot hold the indeterminate x
          c: sos z*x; | 2:1: a sum of squares must be real
          c: sos x where x <= a; | 2:16: a condition can hold only indeterminates, but this has a
          c: sos a/x; | 2:9: a quotient, root, abs, min or max of an indeterminate is not polynomial
          c: sos derivative(a*x, a); | 2:24: expected an indeterminate
          c: sos x >= 0; | the forms are: sos e; and sos e where
          c: sos 2x^2 where x > 0; | did you mean: c: sos 2*x^2 where x >= 0;
          let x := 1; | 2:5: the indeterminate x takes no value
          var v polynomial in a, degree 2; | 2:21: expected an indeterminate, found the variable a
          var v polynomial in x, degree -1; | 2:31: expected a degree of 0, 1, 2 and so on, found -1
          var v polynomial in x, degree 1, := x^2; | 2:5: the value given to v has a term that its declaration does not allow
          indeterminate y{1..999}; var v polynomial in y, degree 9; | 2:30: the model has more variables than the limit
          """)
  void refusesWithThePlace(String statement, String message) {
    assertThatThrownBy(() -> Models.parse(PRELUDE + statement))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c: sos (x) >= 0; | sos is not a function
          c: sos - x; | a sum of squares needs indeterminates
          """)
  void aSlipWithAVariableNamedSosStaysAnError(String statement, String message) {
    assertThatThrownBy(() -> Models.parse("var sos; var x; " + statement))
        .hasMessageContaining(message);
  }

  @Test
  void notesAnImaginaryNumberThatMayBeAProduct() {
    String sum = "var x{1..2}; c: sum{i in 1..2} 2i*x[i] = 3;";
    assertThat(ModelReader.parse("m", sum).notes()).singleElement().asString().contains("write *i");
    assertThat(ModelReader.parse("m", "var z complex; " + sum).notes()).isEmpty();
  }

  @Test
  void takesComplexNumbersFromTablesAndOverrides(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("y.csv"), "k,y\n1,1.5 - 2i\n2,3\n");
    Path model =
        Files.writeString(
            folder.resolve("m.pop"),
            """
            set K; param y{K}; param s default 1; var z complex;
            table t IN "y.csv": K <- [k], y; read table t;
            c: z = s * sum{k in K} y[k];
            """);
    ReadModel read = ModelReader.read(model, List.of(), Map.of("s", "2i"), 0, Stop.NEVER);
    assertThat(Models.print(read.formulation())).contains("real(z) = 4;", "imag(z) = 9;");
  }

  @Test
  void aRootInAMatrixIsHeldOnBothSidesUnlessItIsOnTheDiagonal() {
    String model = "var x >= 0; c: psd [[sqrt(x), sqrt(x + 1)], [sqrt(x + 1), 1]];";
    Problem problem = Models.parse(model);
    assertThat(problem.matrices().get(0).polynomials())
        .containsExactly(Polynomial.variable(1), Polynomial.variable(2), Polynomial.ONE);
    assertThat(problem.constraints())
        .extracting(Constraint::isEquality)
        .containsExactly(false, true);
  }

  /** An expression, with its value at z = 0.5 − 2i and w = 1.5 + 0.25i. */
  private record Sample(String text, double real, double imaginary) {
    double norm() {
      return real * real + imaginary * imaginary;
    }

    Sample times(String written, double re, double im) {
      return new Sample(written, real * re - imaginary * im, real * im + imaginary * re);
    }
  }

  @Test
  void complexExpressionsHaveTheValuesOfComplexArithmetic() {
    Random random = new Random(3);
    double[] point = {0.5, -2, 1.5, 0.25};
    for (int trial = 0; trial < 150; trial++) {
      Sample sample = sample(random, 3);
      String text =
          "var z complex; var w complex; a: real(%1$s) >= 0; b: imag(%1$s) >= 0;"
              .formatted("z + " + sample.text);
      Formulation model = ModelReader.parse("m", text).formulation();
      double[] expected = {point[0] + sample.real, point[1] + sample.imaginary};
      for (int part = 0; part < 2; part++) {
        Polynomial body = model.constraints().get(part).body();
        assertThat(new Operations(model).valueAt(body, model.operations().keySet(), j -> point[j]))
            .as(text)
            .isCloseTo(expected[part], within(1e-8 * (1 + sample.norm())));
      }
    }
  }

  private static Sample sample(Random random, int depth) {
    if (depth == 0) {
      return List.of(
              new Sample("z", 0.5, -2), new Sample("w", 1.5, 0.25), new Sample("(3 - 1i)", 3, -1))
          .get(random.nextInt(3));
    }
    Sample a = sample(random, depth - 1);
    Sample b = sample(random, random.nextInt(depth));
    String pair = "(" + a.text + " %s " + b.text + ")";
    return switch (random.nextInt(7)) {
      case 0 -> new Sample(pair.formatted("+"), a.real + b.real, a.imaginary + b.imaginary);
      case 1 -> a.times(pair.formatted("*"), b.real, b.imaginary);
      case 2 -> a.times(pair.formatted("/"), b.real / b.norm(), -b.imaginary / b.norm());
      case 3 -> new Sample("conj(" + a.text + ")", a.real, -a.imaginary);
      case 4 -> new Sample("abs(" + a.text + ")", Math.sqrt(a.norm()), 0);
      case 5 -> new Sample("(abs(" + a.text + ")^2)", a.norm(), 0);
      default -> a.times("(" + a.text + "^2)", a.real, a.imaginary);
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "psd",
        "sos",
        "where",
        "complex",
        "real",
        "imag",
        "conj",
        "i",
        "indeterminate",
        "polynomial",
        "degree",
        "derivative",
        "integral",
        "coefficient"
      })
  void aNewWordIsANameLikeAnyOther(String word) {
    List<String> models =
        List.of(
            "var W; var y; minimize f: W^2; c: W - y >= 1; d: W + 1 >= y; e: W*y <= 3; g: W -1 <= 4;",
            "var W{1..2}; minimize f: W[1]^2; c: W[1] + W[2] >= 1; s.t. d{k in 1..2}: W[k] <= 2;",
            "param W; var x >= W; var y{1..W} := W; minimize f: W*x^W; c: W - x <= 0; data; param W := 2;",
            "set W := 1..2; var x{W}; c{k in W}: x[k] >= k;",
            "var x; minimize W: x^2;",
            "var x{1..2}; W{k in 1..2}: x[k] >= 1;",
            "var x{1..2}; minimize f: sum{W in 1..2} W*x[W]^2; c{W in 1..2}: W - x[W] <= 0;",
            "set S; param p{S}; var x{s in S} >= p[s]; data; set S := W 2i; param p := W 1 2i 2;");

    for (String model : models) {
      assertThat(Models.print(Models.parse(model.replace("W", word))))
          .isEqualTo(Models.print(Models.parse(model)).replace("W", word));
    }
  }
}
