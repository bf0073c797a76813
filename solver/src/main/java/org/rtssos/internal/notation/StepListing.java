package org.rtssos.internal.notation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rtssos.internal.checker.Vocabulary;
import org.rtssos.internal.checker.Vocabulary.Property;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.notation.Typesetter.Term;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.Proof.SumOfSquares;
import org.rtssos.internal.proof.Summand;

/** Writes out the steps of a short proof of format 2. */
final class StepListing {
  private final Vocabulary vocabulary;
  private final Typesetter out;
  private final Set<Integer> binaries = new TreeSet<>();

  /** A step, with what it yields and the value of its sum. */
  record Listed(int number, Inference step, Property fact, Polynomial sum) {}

  StepListing(Vocabulary vocabulary, Typesetter out) {
    this.vocabulary = vocabulary;
    this.out = out;
  }

  void write(Listed listed) {
    Inference step = listed.step();
    out.remark(0, listed.number() + ". " + reason(step));
    if (step instanceof Inference.Show show) {
      if (!show.claim().isConstant()
          || show.sum().stream()
              .anyMatch(summand -> summand.facts().contains(Inference.SUPPOSITION))) {
        out.define(Inference.SUPPOSITION, text(show.claim().negate()), ">");
      }
      equation(listed.sum(), show.sum());
      out.remark(
          1,
          show.box().isEmpty()
              ? "That cannot be, so:"
              : "That cannot be, by the bounds " + cited(show.box()) + ", so:");
    } else if (step instanceof Inference.Sum sum) {
      equation(listed.fact().polynomial(), sum.sum());
    } else if (step instanceof Inference.OfMatrix matrix) {
      out.equation(
          text(listed.fact().polynomial()),
          products(matrix),
          binaries.stream().map(this::name).toList());
    }
    String sign =
        switch (listed.fact().sign()) {
          case ZERO -> "=";
          case NONNEGATIVE -> ">=";
          case POSITIVE -> ">";
        };
    out.define(listed.number(), text(listed.fact().polynomial()), sign);
  }

  private String reason(Inference step) {
    if (step instanceof Inference.Given given) {
      return "By the model: " + IdentityListing.note(given.fact());
    } else if (step instanceof Inference.OfMatrix matrix) {
      return "By the model: v'Gv >= 0 for the matrix G of " + matrix.name();
    } else if (step instanceof Inference.Let let) {
      return definition(let, vocabulary);
    } else if (step instanceof Inference.About about) {
      return "By the meaning of " + name(about.variable());
    } else if (step instanceof Inference.Show show) {
      return show.claim().isConstant() ? "Add up" : "Suppose the opposite";
    } else if (step instanceof Inference.Round round) {
      return "Round " + cited(List.of(round.fact())) + ", whose variables are integers";
    } else if (step instanceof Inference.Values values) {
      return "The values that " + cited(List.of(values.lower(), values.upper())) + " leave";
    } else if (step instanceof Inference.Split) {
      return "Take a case";
    } else if (step instanceof Inference.Close close) {
      return cited(List.of(close.refutation())) + " is false, which leaves the other case";
    }
    return step instanceof Inference.Sum ? "Add up" : "Suppose that the objective passes the bound";
  }

  static String definition(Inference.Let let, Vocabulary vocabulary) {
    Typesetter plain = Typesetter.text();
    Operation operation = let.operation();
    String arguments =
        operation.arguments().stream()
            .map(
                argument ->
                    plain.polynomial(argument.polynomial(), variable -> name(vocabulary, variable)))
            .collect(Collectors.joining(", "));
    return "Let "
        + let.name()
        + " = "
        + (operation.kind() == Operation.Kind.VALUE
            ? arguments
            : operation.kind().name().toLowerCase(Locale.ROOT)
                + "("
                + arguments
                + (operation.parameter().isZero() ? "" : ", " + operation.parameter())
                + ")");
  }

  private void equation(Polynomial value, List<Summand> sum) {
    List<Term> right = new ArrayList<>();
    for (Summand summand : sum) {
      List<String> factors = new ArrayList<>(summand.facts().stream().map(out::fact).toList());
      SumOfSquares squares = summand.squares();
      Polynomial times = summand.times();
      if (times != null) {
        factors.add(0, out.factor(times, this::name));
      }
      if (squares != null) {
        right.addAll(SquareTerms.terms(summand.weight(), squares, factors, "", this::name, out));
      } else {
        right.add(out.term(summand.weight(), factors, ""));
      }
    }
    String left = text(value);
    out.equation(left, right, binaries.stream().map(this::name).toList());
  }

  /** The terms vᵢ·Gᵢⱼ·vⱼ for each vector v. */
  private List<Term> products(Inference.OfMatrix step) {
    List<Term> terms = new ArrayList<>();
    SumOfSquares squares = step.squares();
    for (List<BigInteger> row : squares.rows()) {
      Map<Monomial, Polynomial> vector = Localizer.byUnits(SquareTerms.base(row, squares));
      for (MatrixConstraint.Entry entry : vocabulary.matrix(step.name()).entries()) {
        Polynomial left = vector.get(Localizer.unit(entry.row()));
        Polynomial right = vector.get(Localizer.unit(entry.column()));
        if (left != null && right != null) {
          terms.add(
              out.term(
                  Rational.of(entry.row() == entry.column() ? 1 : 2),
                  Stream.of(left, entry.value(), right)
                      .map(factor -> out.factor(factor, this::name))
                      .toList(),
                  "entry " + (entry.row() + 1) + ", " + (entry.column() + 1)));
        }
      }
    }
    return terms;
  }

  private static String cited(List<Integer> facts) {
    return facts.stream().map(fact -> "F" + fact).collect(Collectors.joining(", "));
  }

  private String text(Polynomial polynomial) {
    return out.polynomial(polynomial, this::name);
  }

  /** Notes the binary variables on the way, since their powers are reduced without a word. */
  private String name(int variable) {
    if (vocabulary.isBinary(variable)) {
      binaries.add(variable);
    }
    return name(vocabulary, variable);
  }

  static String name(Vocabulary vocabulary, int variable) {
    return Objects.requireNonNullElse(vocabulary.name(variable), "unnamed " + variable);
  }
}
