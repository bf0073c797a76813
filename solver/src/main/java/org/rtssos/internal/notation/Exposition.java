package org.rtssos.internal.notation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.checker.Checker;
import org.rtssos.internal.checker.InferenceChecker;
import org.rtssos.internal.checker.Vocabulary;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Sense;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.notation.StepListing.Listed;
import org.rtssos.internal.proof.Assertion;
import org.rtssos.internal.proof.Certificate;
import org.rtssos.internal.proof.Inference;
import org.rtssos.internal.proof.SosProof;

/**
 * Watches a proof being checked, and keeps what a person can read of it: all of a short one, and
 * the top of a tree.
 */
public final class Exposition implements Checker.Witness {
  private static final int MOST_LISTED = 300;
  private static final int MOST_LISTED_WITH_CASES = 60;
  private static final int OUTLINED_DEPTH = 5;
  private static final int MOST_DEFINITIONS = 40;
  private static final int BRIEF_BITS = 24;

  private final Formulation model;
  private @Nullable Certificate identities;
  private @Nullable Vocabulary vocabulary;
  private final List<Listed> listed = new ArrayList<>();
  private final List<Inference.Let> definitions = new ArrayList<>();
  private final List<Heading> outline = new ArrayList<>();
  private final Deque<Opened> open = new ArrayDeque<>();
  private @Nullable Consumer<Typesetter> sos;
  private int steps;
  private int splits;
  private int depth;
  private int deepest;

  /** A case of the outline, and how many splits came before it. */
  private record Heading(int depth, Inference.Split split, boolean below, int splitsBefore) {}

  private record Opened(Inference.Split split, int depth) {}

  public Exposition(Formulation model) {
    this.model = model;
  }

  @Override
  public void identities(Certificate certificate) {
    identities = certificate;
  }

  @Override
  public void sos(Problem program, SosProof proof) {
    sos = out -> new SosListing(program, proof, out).write();
  }

  @Override
  public void step(int number, Inference step, InferenceChecker checker) {
    steps = number;
    vocabulary = checker.vocabulary();
    if (number <= MOST_LISTED) {
      Polynomial sum =
          step instanceof Inference.Show show ? checker.remainder(show) : Polynomial.ZERO;
      listed.add(new Listed(number, step, checker.fact(number), sum));
    } else {
      listed.clear();
    }
    if (step instanceof Inference.Split split) {
      open.push(new Opened(split, depth));
      splits++;
      enter(open.element(), split.belowFirst());
    } else if (step instanceof Inference.Close) {
      enter(open.element(), !open.pop().split().belowFirst());
    } else if (step instanceof Inference.Let let
        && let.operation().kind() != Operation.Kind.VALUE
        && definitions.size() < MOST_DEFINITIONS) {
      definitions.add(let);
    }
  }

  private void enter(Opened opened, boolean below) {
    depth = opened.depth() + 1;
    deepest = Math.max(deepest, depth);
    if (depth <= OUTLINED_DEPTH) {
      outline.add(new Heading(opened.depth(), opened.split(), below, splits));
    }
  }

  /** The proof of an assertion that has been checked. */
  public String write(Assertion assertion, Typesetter out) {
    String objective = model.objective().sense() == Sense.NONE ? "0" : model.objective().name();
    out.remark(
        0,
        assertion.isInfeasibility()
            ? "No point is feasible."
            : !assertion.hasBound()
                ? "No bound is claimed."
                : "At every feasible point, "
                    + objective
                    + (assertion.claim() == Certificate.Claim.LOWER_BOUND ? " >= " : " <= ")
                    + assertion.bound()
                    + ".");
    if (sos != null) {
      sos.accept(out);
    } else if (identities != null) {
      new IdentityListing(identities, model, out).write();
    } else if (steps <= (splits == 0 ? MOST_LISTED : MOST_LISTED_WITH_CASES)) {
      listed.forEach(new StepListing(requireNonNull(vocabulary), out)::write);
    } else {
      writeOutline(requireNonNull(vocabulary), out);
    }
    return out.finished();
  }

  private void writeOutline(Vocabulary names, Typesetter out) {
    out.remark(
        0,
        "The proof has "
            + steps
            + " steps and "
            + splits
            + " splits, at most "
            + deepest
            + " deep. This is its outline.");
    definitions.forEach(let -> out.remark(0, StepListing.definition(let, names)));
    for (int k = 0; k < outline.size(); k++) {
      Heading heading = outline.get(k);
      Inference.Split split = heading.split();
      int next = k + 1 < outline.size() ? outline.get(k + 1).splitsBefore() : splits;
      boolean hasChild = k + 1 < outline.size() && outline.get(k + 1).depth() > heading.depth();
      int hidden = next - heading.splitsBefore();
      out.remark(
          heading.depth(),
          "Case "
              + StepListing.name(names, split.variable())
              + (heading.below() ? " <= " + brief(split.below()) : " >= " + brief(split.above()))
              + (hasChild
                  ? ":"
                  : hidden == 0
                      ? ": no better point"
                      : ": no better point, by "
                          + hidden
                          + (hidden == 1 ? " more split" : " more splits")));
    }
  }

  /** A fraction if it is short, and else the nearest double. */
  static String brief(Rational value) {
    return value.bitLength() <= BRIEF_BITS ? value.toString() : Double.toString(value.toDouble());
  }
}
