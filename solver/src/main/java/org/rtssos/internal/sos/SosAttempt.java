package org.rtssos.internal.sos;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;
import org.rtssos.internal.sos.CentreSearch.Centre;

/**
 * Gets what one program has to give: a point, and if it is as good as the full program, a bound or
 * a refutation. An optimal solution lies on the boundary, so where it does not round as it is, it
 * is moved a little toward a centre.
 */
final class SosAttempt {
  /** The most roundings of one solution that are put to the checker. */
  private static final int MOST_CHECKED = 6;

  private final SosSolves solves;
  private final SosFindings findings;
  private final Translation translation;
  private final Stop stop;
  private final Encoding planned;
  private final IdentityHashMap<Encoding, SdpSolution> optima = new IdentityHashMap<>();
  private double gain = Double.NaN;

  SosAttempt(
      GramProgram program,
      SosSolves solves,
      Translation translation,
      SosFindings findings,
      Stop stop) {
    this.translation = translation;
    this.solves = solves;
    this.findings = findings;
    this.stop = stop;
    this.planned = solves.encode(program);
  }

  void run() {
    boolean optimises = planned.program.hasObjective();
    boolean bounds = planned.program.faces() != null;
    boolean hasPoint = optimises && roundsAsItIs(Side.GRAM, planned);
    if (hasPoint && (!bounds || (roundsAsItIs(Side.MOMENT, planned) && findings.isSettled()))) {
      return;
    }
    CentreSearch search = new CentreSearch(Side.GRAM, planned, solves, stop);
    Centre centre = search.find().orElse(null);
    if (centre != null && !(optimises && roundsToward(Side.GRAM, centre))) {
      offer(Side.GRAM, centre.encoding(), centre.set().near(centre.point()));
    }
    if (bounds && !findings.hasPoint() && !refute(search.equivalent().program)) {
      refuteOnFaces(search.equivalent().program);
    }
    if (bounds && optimises && !findings.isSettled()) {
      bound(search.equivalent());
    }
    if (centre != null && optimises && !findings.hasBound() && findings.hasPoint()) {
      seekRay(centre.encoding());
    }
  }

  /** For a program that is wider than the model's: only its functionals can serve. */
  void runAsRelaxation() {
    boolean refuted = !findings.hasPoint() && refute(planned.program);
    if (!refuted && planned.program.hasObjective()) {
      bound(planned);
    }
  }

  /** The last SDP's gain, which nothing has checked; NaN where it has none. */
  double gain() {
    return gain;
  }

  /** Where the planned program's functional lies; null if no solve gave one. */
  @Nullable MeanPlace place(Tags tags, int indeterminates) {
    SdpSolution solution = solves.leading();
    SdpPoint point = solution == null ? null : solution.point();
    return point == null
        ? null
        : MeanPlace.of(planned.tableau, planned.values(Side.MOMENT, point), tags, indeterminates);
  }

  /** Seeks a functional that is negative on the target and 0 on the columns. */
  private boolean refute(GramProgram program) {
    return centreOf(Side.MOMENT, program.askingOfTarget(Rational.of(-1)))
        .filter(ray -> offer(Side.MOMENT, ray.encoding(), ray.set().near(ray.point())))
        .isPresent();
  }

  /** A program that has points arbitrarily near can only be refuted on a face. */
  private void refuteOnFaces(GramProgram program) {
    CentreSearch search = new CentreSearch(Side.GRAM, solves.encode(program.cone()), solves, stop);
    search.find();
    GramProgram narrowed = program.under(search.equivalent().program);
    List<Polynomial> faces = requireNonNull(narrowed.faces());
    int known = requireNonNull(program.faces()).size();
    // A face that makes τ zero is itself a refutation.
    for (int k = known; k < faces.size() && !findings.hasBound(); k++) {
      findings.offerFunctionals(translation.chain(faces.subList(0, k), faces.get(k)));
    }
    if (faces.size() > known && !findings.hasBound()) {
      refute(narrowed);
    }
  }

  private void bound(Encoding encoding) {
    if (!roundsAsItIs(Side.MOMENT, encoding) || !findings.isSettled()) {
      new CentreSearch(Side.MOMENT, encoding, solves, stop)
          .find()
          .ifPresent(centre -> roundsToward(Side.MOMENT, centre));
    }
  }

  private void seekRay(Encoding encoding) {
    if (optimum(encoding).status() != SdpStatus.OPTIMAL) {
      GramProgram rays = encoding.program.recession().gaining(Rational.ONE, translation.spareTag());
      centreOf(Side.GRAM, DiagonalFaces.of(rays, stop))
          .ifPresent(
              ray ->
                  accepted(
                      ray.set().near(ray.point()),
                      exact ->
                          findings.offerRay(translation.proof(ray.encoding().program, exact))));
    }
  }

  private Optional<Centre> centreOf(Side side, GramProgram program) {
    return new CentreSearch(side, solves.encode(program), solves, stop).find();
  }

  private SdpSolution optimum(Encoding encoding) {
    SdpSolution solution = optima.computeIfAbsent(encoding, solves::optimal);
    if (solution.status() == SdpStatus.OPTIMAL) {
      gain = solution.primal() * encoding.valueUnit();
    }
    return solution;
  }

  private boolean roundsAsItIs(Side side, Encoding encoding) {
    SdpPoint point = SosSolves.pointOf(optimum(encoding));
    return point != null
        && encoding
            .set(side)
            .filter(set -> offer(side, encoding, set.near(encoding.values(side, point))))
            .isPresent();
  }

  private boolean roundsToward(Side side, Centre centre) {
    Encoding encoding = centre.encoding();
    SdpPoint point = SosSolves.pointOf(optimum(encoding));
    double[] estimate = point == null ? centre.point() : encoding.values(side, point);
    return offer(side, encoding, centre.set().between(estimate, centre.point()));
  }

  private boolean offer(Side side, Encoding encoding, Stream<Rational[]> candidates) {
    return accepted(
        candidates,
        exact ->
            side == Side.GRAM
                ? findings.offerPoint(translation.proof(encoding.program, exact))
                : findings.offerFunctionals(
                    translation.chain(
                        requireNonNull(encoding.program.faces()),
                        encoding.tableau.functional(exact))));
  }

  private static boolean accepted(Stream<Rational[]> candidates, Predicate<Rational[]> check) {
    return candidates
        .map(List::of)
        .distinct()
        .limit(MOST_CHECKED)
        .map(list -> list.toArray(Rational[]::new))
        .anyMatch(check);
  }
}
