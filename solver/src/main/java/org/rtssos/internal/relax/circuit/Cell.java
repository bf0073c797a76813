package org.rtssos.internal.relax.circuit;

import org.rtssos.internal.domain.Box;
import org.rtssos.internal.domain.Outward;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.relax.circuit.Fewnomial.Term;

/** A box as signs and magnitudes. */
final class Cell {
  /**
   * Magnitudes beyond this and its inverse count as 0 and ∞, so that no power leaves the doubles.
   */
  private static final double MOST_POWER = 1e100;

  /** The least and the greatest |x|, and then the same for the root of each corner. */
  final double[] near;

  final double[] far;

  /** The same for y, rounded outward. */
  final double[] low;

  final double[] high;

  /** The variables that have one sign, and those of them that are not positive. */
  final long signed;

  final long negative;

  Cell(Fewnomial model, int[] squares, Box box) {
    int count = model.coordinates();
    near = new double[count];
    far = new double[count];
    low = new double[count];
    high = new double[count];
    long known = 0;
    long below = 0;
    for (int j = 0; j < count; j++) {
      double least = 1;
      double greatest = 1;
      if (j < model.variables()) {
        known |= box.lower(j) >= 0 || box.upper(j) <= 0 ? 1L << j : 0;
        below |= box.lower(j) < 0 && box.upper(j) <= 0 ? 1L << j : 0;
        least = Math.abs(box.clamp(j, 0));
        greatest = box.radius(j);
      } else {
        Monomial corner = model.corners().get(j - model.variables());
        for (int k = 0; k < corner.size(); k++) {
          for (int e = 0; e < corner.exponentAt(k); e += 2) {
            least = Outward.productDown(least, near[corner.variableAt(k)]);
            greatest = Outward.productUp(greatest, far[corner.variableAt(k)]);
          }
        }
      }
      least = Math.max(least, Outward.rootDown(Math.max(0, box.lower(squares[j]))));
      greatest = Math.min(greatest, Outward.rootUp(Math.max(0, box.upper(squares[j]))));
      double most = Math.pow(MOST_POWER, 1.0 / model.degree(j));
      near[j] = least < 1 / most ? 0 : Math.min(least, most / 2);
      far[j] =
          greatest > most
              ? Double.POSITIVE_INFINITY
              : Math.max(Math.max(greatest, near[j]), 2 / most);
      low[j] = 1;
      high[j] = 1;
      for (int k = 0; k < model.degree(j); k++) {
        low[j] = Outward.productDown(low[j], near[j]);
        high[j] = Outward.productUp(high[j], far[j]);
      }
    }
    signed = known;
    negative = below;
  }

  /** Whether a term is nowhere negative here. */
  boolean isPositive(Term term) {
    return (term.odd() & ~signed) == 0
        && (Long.bitCount(term.odd() & negative) % 2 == 0) == (term.coefficient() > 0);
  }

  /** The nearest y that the cell has, and that is of an ordinary size. */
  double clamp(int j, double y) {
    double least = Math.max(low[j], 1 / MOST_POWER);
    return y > least ? Math.min(y, Math.min(high[j], MOST_POWER)) : least;
  }

  /** The slope of the chord of log y; 0 where the range is a point or has no end. */
  double chord(int j) {
    double width = high[j] - low[j];
    return width > 0 && low[j] > 0 && Double.isFinite(width)
        ? Math.log1p(width / low[j]) / width
        : 0;
  }
}
