package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rtssos.internal.basis.FullBasis;
import org.rtssos.internal.model.AffinePolynomial;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.SosConstraint;
import org.rtssos.internal.model.SosProgram;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.relaxation.Reductions;

/**
 * An affine change of the indeterminates. It changes no degree, and so no solution, but monomials
 * are a poor basis far from the origin, and they show only those faces that lie along the axes.
 */
final class Coordinates {
  static final Coordinates OWN = new Coordinates(Map.of(), Map.of());

  /** Directions are sought among integer vectors with entries up to this. */
  private static final int STEEPEST = 6;

  /** The model's indeterminates in the new ones, and the reverse; without those that stay. */
  private final Map<Integer, Polynomial> forward;

  private final Map<Integer, Polynomial> backward;

  private Coordinates(Map<Integer, Polynomial> forward, Map<Integer, Polynomial> backward) {
    this.forward = forward;
    this.backward = backward;
  }

  /** With the origin at a simple point near the mean of some moments. */
  static Coordinates centred(MeanPlace place) {
    Map<Integer, Polynomial> offsets = new TreeMap<>();
    for (int i = 0; i < place.mean().length; i++) {
      double error = Math.max(0.1 * place.spread(i), 1e-3 * Math.abs(place.mean()[i]) + 1e-6);
      offsets.put(i, Polynomial.constant(RangeBasis.simple(place.mean()[i], error)));
    }
    return OWN.then(offsets);
  }

  /** With axes along which the highest terms of some body vanish, whatever the variables are. */
  static Coordinates alongFlatDirections(Problem problem) {
    int count = problem.extensions().sos().indeterminates().size();
    Coordinates coordinates = OWN;
    BitSet placed = new BitSet();
    for (int o = 0; o < problem.extensions().sos().constraints().size(); o++) {
      List<Polynomial> highest = highestTerms(coordinates.of(problem), o);
      for (int axis = 0; axis < count; axis++) {
        placed.set(axis, placed.get(axis) || isFlat(highest, direction(count, axis, 1, axis, 1)));
      }
      for (int axis = placed.nextClearBit(0); axis < count; axis = placed.nextClearBit(axis + 1)) {
        List<Polynomial> forms = highestTerms(coordinates.of(problem), o);
        Rational[] flat =
            directions(count, axis).filter(d -> isFlat(forms, d)).findFirst().orElse(null);
        if (flat != null) {
          Map<Integer, Polynomial> offsets = new TreeMap<>();
          for (int i = 0; i < count; i++) {
            offsets.put(i, Polynomial.variable(axis).times(flat[i].dividedBy(flat[axis])));
          }
          offsets.remove(axis);
          coordinates = coordinates.then(offsets);
          placed.set(axis);
        }
      }
    }
    return coordinates;
  }

  boolean changesNothing() {
    return forward.isEmpty();
  }

  /** The problem in the new indeterminates. */
  Problem of(Problem problem) {
    SosProgram program = problem.extensions().sos();
    List<SosConstraint> constraints = new ArrayList<>();
    for (SosConstraint old : program.constraints()) {
      SortedMap<Integer, Polynomial> factors = new TreeMap<>(old.body().factors());
      factors.replaceAll((k, factor) -> inNew(factor));
      constraints.add(
          new SosConstraint(
              old.name(),
              new AffinePolynomial(inNew(old.body().constant()), factors),
              old.inequalities().stream().map(this::inNew).toList(),
              old.equalities().stream().map(this::inNew).toList()));
    }
    return new Problem(
        problem.variables(),
        problem.objective(),
        problem.constraints(),
        problem.substitutions(),
        new Extensions(
            problem.matrices(),
            List.of(),
            new SosProgram(program.indeterminates(), List.of(), constraints)));
  }

  Polynomial inOwn(Polynomial polynomial) {
    return substituted(polynomial, backward);
  }

  /** A functional's values on an obligation's own monomials, given those on the new ones. */
  Polynomial functionalInOwn(Polynomial values, Obligation obligation) {
    if (changesNothing()) {
      return values;
    }
    Polynomial.Builder own = new Polynomial.Builder();
    for (Monomial m : FullBasis.of(obligation.symbols(), obligation.degree(), new Reductions())) {
      Polynomial image = inNew(Polynomial.term(Rational.ONE, m));
      for (int t = 0; t < image.size(); t++) {
        own.add(image.coefficientAt(t).times(values.coefficientOf(image.monomialAt(t))), m);
      }
    }
    return own.build();
  }

  private Polynomial inNew(Polynomial polynomial) {
    return substituted(polynomial, forward);
  }

  /** Followed by xᵢ → xᵢ + offsetᵢ, where no offset holds an indeterminate that moves. */
  private Coordinates then(Map<Integer, Polynomial> offsets) {
    Map<Integer, Polynomial> step = new TreeMap<>();
    Map<Integer, Polynomial> back = new TreeMap<>(backward);
    offsets.forEach(
        (i, offset) -> {
          if (!offset.isZero()) {
            step.put(i, Polynomial.variable(i).plus(offset));
            back.put(i, inOwn(Polynomial.variable(i).minus(offset)));
          }
        });
    Map<Integer, Polynomial> forth = new TreeMap<>(step);
    forward.forEach((i, image) -> forth.put(i, substituted(image, step)));
    return new Coordinates(forth, back);
  }

  private static Polynomial substituted(Polynomial polynomial, Map<Integer, Polynomial> images) {
    if (images.isEmpty()) {
      return polynomial;
    }
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      Polynomial product = Polynomial.constant(polynomial.coefficientAt(t));
      Monomial monomial = polynomial.monomialAt(t);
      for (int i : monomial.variables()) {
        product =
            product.times(
                images.getOrDefault(i, Polynomial.variable(i)).pow(monomial.exponentOf(i)));
      }
      sum.add(product);
    }
    return sum.build();
  }

  private static List<Polynomial> highestTerms(Problem problem, int constraint) {
    AffinePolynomial body = problem.extensions().sos().constraints().get(constraint).body();
    List<Polynomial> parts =
        Stream.concat(Stream.of(body.constant()), body.factors().values().stream()).toList();
    int degree = parts.stream().mapToInt(Polynomial::degree).max().orElse(0);
    return parts.stream().map(part -> part.terms(term -> term.degree() == degree)).toList();
  }

  private static boolean isFlat(List<Polynomial> forms, Rational[] direction) {
    return forms.stream().allMatch(form -> form.valueAt(direction).isZero());
  }

  /** The diagonal, and the simple directions in the planes through an axis. */
  private static Stream<Rational[]> directions(int count, int axis) {
    List<Rational[]> all = new ArrayList<>();
    all.add(Collections.nCopies(count, Rational.ONE).toArray(Rational[]::new));
    for (int other = 0; other < count; other++) {
      for (int along = 1; along <= STEEPEST && other != axis; along++) {
        for (int across = -STEEPEST; across <= STEEPEST; across++) {
          all.add(direction(count, axis, along, other, across));
        }
      }
    }
    return all.stream();
  }

  private static Rational[] direction(int count, int axis, int along, int other, int across) {
    Rational[] direction = new Rational[count];
    Arrays.setAll(direction, i -> Rational.of(i == axis ? along : i == other ? across : 0));
    return direction;
  }
}
