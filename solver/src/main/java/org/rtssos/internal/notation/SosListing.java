package org.rtssos.internal.notation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.rtssos.internal.checker.MeteredArithmetic;
import org.rtssos.internal.checker.Semidefinite;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.SosProgram;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.notation.Typesetter.Term;
import org.rtssos.internal.proof.Instability;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.Obligations;
import org.rtssos.internal.proof.Proof;
import org.rtssos.internal.proof.SosProof;
import org.rtssos.internal.proof.SosProof.Cofactor;
import org.rtssos.internal.proof.SosProof.Decomposition;
import org.rtssos.internal.proof.SosProof.Functional;
import org.rtssos.internal.proof.SosProof.GramForm;
import org.rtssos.internal.proof.SosProof.Sample;

/** Writes out a proof about an SOS program: its point, its identities and its functionals. */
final class SosListing {
  /** The squares of a larger Gram matrix have numbers of thousands of digits. */
  private static final int MOST_SQUARES = 24;

  private final Problem model;
  private final SosProof proof;
  private final Obligations obligations;
  private final Map<SosProof.Subject, Obligation> bySubject = new HashMap<>();
  private final IntFunction<String> symbols;
  private final Typesetter out;

  SosListing(Problem model, SosProof proof, Typesetter out) {
    this.model = model;
    this.proof = proof;
    this.out = out;
    obligations = Obligations.of(model);
    symbols = obligations.symbols()::get;
    obligations.all().forEach(each -> bySubject.putIfAbsent(each.subject(), each));
  }

  void write() {
    if (!proof.identities().isEmpty()) {
      Rational[] point =
          model.variables().stream()
              .map(variable -> requireNonNull(proof.point().get(variable.name())))
              .toArray(Rational[]::new);
      writePoint(point);
      proof.identities().forEach(identity -> write(identity, point));
    }
    for (int k = 0; k < proof.functionals().size(); k++) {
      out.remark(
          0,
          k + 1 < proof.functionals().size()
              ? "This functional L sums to 0 over the constraints, so every square of a solution has L = 0:"
              : "This functional L is nonnegative on the squares that are left, and its sum over the constraints shows the claim:");
      write(proof.functionals().get(k));
    }
    if (proof.instability() != null) {
      write(proof.instability());
    }
  }

  private void write(Instability claim) {
    out.remark(
        0,
        "The quadratic parts of "
            + claim.positive().name()
            + " and "
            + claim.falling().name()
            + " ask for a Lyapunov function of");
    claim
        .images()
        .forEach(
            (i, image) ->
                out.remark(
                    1,
                    (claim.discrete() ? "next " : "d/dt ")
                        + symbols.apply(i)
                        + " = "
                        + plain(image)));
    out.remark(
        0,
        "That is unstable: this form is somewhere negative, and its change is below "
            + claim.shift()
            + " times itself:");
    out.remark(1, plain(claim.witness()));
  }

  private void writePoint(Rational[] point) {
    out.remark(0, "This point is feasible:");
    BitSet shown = new BitSet();
    for (SosProgram.UnknownPolynomial unknown : model.extensions().sos().polynomials()) {
      unknown.value().factors().keySet().forEach(shown::set);
      out.remark(1, unknown.name() + " = " + plain(unknown.value().at(point)));
    }
    for (int k = shown.nextClearBit(0); k < point.length; k = shown.nextClearBit(k + 1)) {
      out.remark(1, model.variables().get(k).name() + " = " + point[k]);
    }
  }

  private void write(Decomposition identity, Rational[] point) {
    Obligation obligation = requireNonNull(bySubject.get(identity.subject()));
    if (obligation.degree() == 0) {
      return;
    }
    out.remark(0, "At this point, " + identity.subject().name() + " holds by the identity");
    List<Term> right = new ArrayList<>();
    for (GramForm form : identity.forms()) {
      Polynomial g = obligation.multipliers().get(form.multiplier());
      List<String> factors = form.multiplier() == 0 ? List.of() : List.of(out.factor(g, symbols));
      right.addAll(
          form.basis().size() <= MOST_SQUARES ? squares(form, factors) : rows(form, factors));
    }
    for (Cofactor cofactor : identity.cofactors()) {
      Polynomial h = obligation.equalities().get(cofactor.equality());
      if (!cofactor.polynomial().isZero()) {
        List<String> factors =
            List.of(out.factor(cofactor.polynomial(), symbols), out.factor(h, symbols));
        right.add(out.term(Rational.ONE, factors, ""));
      }
    }
    out.equation(out.polynomial(obligation.body().at(point), symbols), right, List.of());
  }

  private List<Term> squares(GramForm form, List<String> factors) {
    List<Term> terms = new ArrayList<>();
    Semidefinite gram = new Semidefinite(form.gram(), MeteredArithmetic.unlimited(Stop.NEVER));
    for (Semidefinite.Pivot pivot : requireNonNull(gram.pivots())) {
      Polynomial base = combination(form, j -> pivot.vector()[j]);
      terms.addAll(
          SquareTerms.terms(
              pivot.weight(),
              Proof.SumOfSquares.of(Rational.ONE, base, List.of()),
              factors,
              "",
              symbols,
              out));
    }
    return terms;
  }

  private List<Term> rows(GramForm form, List<String> factors) {
    List<Term> terms = new ArrayList<>();
    int size = form.basis().size();
    for (Polynomial member : form.basis()) {
      int i = terms.size();
      Polynomial row = combination(form, j -> form.gram().get(Math.max(i, j)).get(Math.min(i, j)));
      List<String> all = new ArrayList<>(factors);
      all.addAll(0, List.of(out.factor(member, symbols), out.factor(row, symbols)));
      terms.add(out.term(Rational.ONE, all, "row " + (i + 1) + " of " + size + " of a PSD matrix"));
    }
    return terms;
  }

  private static Polynomial combination(GramForm form, IntFunction<Rational> weights) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int j = 0; j < form.basis().size(); j++) {
      sum.addProduct(weights.apply(j), Monomial.ONE, form.basis().get(j));
    }
    return sum.build();
  }

  private void write(Functional functional) {
    functional
        .moments()
        .forEach(
            (subject, values) ->
                out.remark(
                    1,
                    "on "
                        + subject.name()
                        + ": "
                        + each(values, m -> "L(" + plain(Polynomial.term(Rational.ONE, m)) + ")")
                        + "else 0"));
    for (Sample sample : functional.samples()) {
      out.remark(
          1,
          "on "
              + sample.subject().name()
              + ": "
              + sample.weight()
              + " times the value at "
              + each(sample.place(), m -> plain(Polynomial.term(Rational.ONE, m)))
              + "else 0");
    }
  }

  private static String each(Polynomial values, Function<Monomial, String> name) {
    return values.support().stream()
        .map(m -> name.apply(m) + " = " + values.coefficientOf(m) + ", ")
        .collect(Collectors.joining());
  }

  private String plain(Polynomial polynomial) {
    return Typesetter.text().polynomial(polynomial, symbols);
  }
}
