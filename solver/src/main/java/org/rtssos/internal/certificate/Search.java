package org.rtssos.internal.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpPoint;
import org.rtssos.internal.sdp.SdpSolution;
import org.rtssos.internal.sdp.SdpStatus;

/**
 * Looks for an exact identity near a relaxation's numerical solution, by the cheapest means first.
 * A loss is how far the bound is backed off, relative to max(1, |bound|).
 */
final class Search {
  private static final double FIRST_LOSS = 3e-6;
  private static final double AIM = 1e-5;
  private static final double SECOND_LOSS = 4e-5;
  private static final double ACCEPTABLE = 8e-5;
  private static final double LAST_LOSS = 2e-3;
  private static final double TOLERANCE = 1e-9;
  private static final double RANK_TOLERANCE = 1e-12;
  private static final int FACIAL_ROUNDS = 4;

  /** Solves an SDP to a tolerance. */
  interface Resolver {
    SdpSolution solve(Sdp sdp, double tolerance);
  }

  private final ProvedBox box;
  private final Resolver resolver;
  private final Stop stop;
  private final boolean ray;

  /** In scaled units: the λ that is wanted, what this case has above it, and the unit of loss. */
  private final double goal;

  private final double surplus;
  private final double size;

  /** The numerical solution's moments. */
  private final Map<Monomial, Double> moments = new HashMap<>(Map.of(Monomial.ONE, 1.0));

  private final Evidence.Solved solved;
  private @Nullable ScaledIdentity best;

  /** For one case of a proof, whose cases together are to show the given bound. */
  Search(Evidence.Solved solved, double bound, Resolver resolver, Stop stop) {
    this.solved = solved;
    this.box =
        solved.relaxation().hermitian() == null
            ? ProvedBox.of(solved.problem(), solved.scaling())
            : ProvedBox.NONE;
    this.resolver = resolver;
    this.stop = stop;
    this.ray = solved.isInfeasible();
    double unit = solved.scaling().unit().toDouble();
    this.goal = ray ? 1 : bound / unit;
    this.surplus = ray ? 0 : (solved.bound() - bound) / unit;
    this.size = ray ? 1 : Math.max(1, Math.abs(bound)) / unit;
  }

  /** The best identity that was found; for infeasibility, its target is 0 and its λ positive. */
  @Nullable ScaledIdentity run(Polynomial target, SdpPoint solution) {
    for (int i = 0; i < solution.y().length && !ray; i++) {
      moments.put(solved.relaxation().moments().get(i), solution.y()[i]);
    }
    Ansatz whole = Ansatz.of(target, solved.relaxation(), stop);
    Multipliers point = Multipliers.of(solution);
    List<int[]> live = Faces.liveRows(whole, stop);
    Ansatz face = Faces.restricted(whole, live, stop);
    Sdp sdp = face.maximising(stop);

    offer(
        face,
        GramProjection.of(sdp, backedOff(face, point.restricted(whole, live)), stop),
        ProvedBox.NONE);
    if (!reached(AIM) && !box.isEmpty()) {
      offer(whole, point, box);
    }
    if (reached(AIM) || resolveWithMargins(face, sdp)) {
      return best;
    }
    Ansatz smaller = face;
    for (int round = 0; round < FACIAL_ROUNDS; round++) {
      Ansatz next = smallerFace(smaller);
      if (next.rows() == smaller.rows()) {
        break;
      }
      smaller = next;
      if (resolveWithMargins(smaller, smaller.maximising(stop))) {
        return best;
      }
    }
    if (!reached(LAST_LOSS)) {
      resolve(face, sdp, allowance(LAST_LOSS));
    }
    return best;
  }

  /** Adds to the square of 1. That lowers λ, and lifts the minimiser's vector out of Y's kernel. */
  private Multipliers backedOff(Ansatz ansatz, Multipliers point) {
    List<Ansatz.Block> blocks = ansatz.blocks();
    Predicate<Ansatz.Block> hasOne = block -> block.entry(0, 0).equals(Polynomial.ONE);
    double share = allowance(FIRST_LOSS) / (double) blocks.stream().filter(hasOne).count();
    for (int k = 0; k < blocks.size(); k++) {
      point.gram().get(k)[0] += hasOne.test(blocks.get(k)) ? share : 0;
    }
    return point;
  }

  private boolean resolveWithMargins(Ansatz ansatz, Sdp sdp) {
    double price = allowance(FIRST_LOSS);
    double before = cost();
    SdpStatus status = resolve(ansatz, sdp, price);
    // The margin is priced at the moments, and costs more where they can move far.
    if ((cost() < before || reached(ACCEPTABLE)) && !reached(2 * FIRST_LOSS)) {
      double fair = price * Math.min(0.1, price / cost());
      resolve(ansatz, sdp, fair);
      if (!reached(ACCEPTABLE)) {
        resolve(ansatz, sdp, fair * SECOND_LOSS / FIRST_LOSS);
      }
    }
    // Where a small margin is impossible, so is a larger one.
    if (!reached(ACCEPTABLE) && status != SdpStatus.DUAL_INFEASIBLE) {
      resolve(ansatz, sdp, allowance(SECOND_LOSS));
    }
    return reached(ACCEPTABLE);
  }

  /** Solves for Y − Δ ⪰ 0, with a diagonal Δ that lowers λ by about the given price. */
  private SdpStatus resolve(Ansatz ansatz, Sdp sdp, double price) {
    Multipliers margin = margin(ansatz, ray ? 0 : price);
    double[] taken = GramProjection.coefficients(sdp, margin);
    double[] cost =
        IntStream.range(0, taken.length).mapToDouble(i -> sdp.cost()[i] - taken[i]).toArray();
    SdpSolution solution =
        resolver.solve(new Sdp(cost, sdp.constant(), sdp.blocks(), sdp.equations()), TOLERANCE);
    stop.check();
    SdpPoint found = solution.point();
    if (found != null && solution.status() != SdpStatus.DUAL_INFEASIBLE) {
      Multipliers point = Multipliers.of(found);
      for (int k = 0; k < point.gram().size(); k++) {
        double[] gram = point.gram().get(k);
        double[] added = margin.gram().get(k);
        Arrays.setAll(gram, at -> gram[at] + added[at]);
      }
      offer(ansatz, GramProjection.of(sdp, point, stop), ProvedBox.NONE);
      if (!reached(ACCEPTABLE) && !box.isEmpty()) {
        offer(ansatz, point, box);
      }
    }
    return solution.status();
  }

  /** A diagonal Δ with ⟨Δ, X⟩ below the price, for the numerical solution's moment matrices X. */
  private Multipliers margin(Ansatz ansatz, double price) {
    List<double[]> gram = new ArrayList<>();
    double total = 1;
    for (Ansatz.Block block : ansatz.blocks()) {
      double[] matrix = new double[block.size() * block.size()];
      for (int i = 0; i < block.size(); i++) {
        double moment = Math.abs(expectation(block.entry(i, i)));
        matrix[i * block.size() + i] = 1 / Math.max(1, moment);
        total += Math.min(1, moment);
      }
      gram.add(matrix);
    }
    double delta = price / total;
    gram.forEach(matrix -> Arrays.setAll(matrix, at -> delta * matrix[at]));
    return new Multipliers(gram, new double[ansatz.free().size()]);
  }

  private double expectation(Polynomial polynomial) {
    double sum = 0;
    for (int i = 0; i < polynomial.size(); i++) {
      sum +=
          polynomial.coefficientAt(i).toDouble()
              * moments.getOrDefault(polynomial.monomialAt(i), 0.0);
    }
    return sum;
  }

  /** With λ far below its best, an interior-point method ends at Gram matrices of largest rank. */
  private Ansatz smallerFace(Ansatz ansatz) {
    Sdp sdp = ansatz.reaching(ray ? goal : goal - Math.max(1, size), stop);
    SdpPoint centre = resolver.solve(sdp, RANK_TOLERANCE).point();
    stop.check();
    return centre == null || !Multipliers.of(centre).isFinite()
        ? ansatz
        : Faces.spannedBy(ansatz, Multipliers.of(centre), stop);
  }

  private void offer(Ansatz ansatz, Multipliers point, ProvedBox within) {
    ScaledIdentity found = Rounding.of(ansatz, point, within, stop);
    if (found != null
        && (!ray || found.lambda().signum() > 0)
        && (best == null || found.lambda().compareTo(best.lambda()) > 0)) {
      best = found;
    }
  }

  private double allowance(double loss) {
    return loss * size + Math.min(surplus / 2, LAST_LOSS * size);
  }

  /** How far the best identity's λ lies below the numerical one. */
  private double cost() {
    return best == null ? Double.POSITIVE_INFINITY : goal + surplus - best.lambda().toDouble();
  }

  private boolean reached(double loss) {
    return best != null && (ray || best.lambda().toDouble() >= goal - loss * size);
  }
}
