package org.rtssos.internal.sos;

import java.util.Arrays;
import java.util.SortedMap;
import org.rtssos.internal.model.Rational;

/** The sum of {@code values[k]} times the variable {@code variables[k]}; these are distinct. */
record LinearForm(int[] variables, Rational[] values) {
  static LinearForm of(SortedMap<Integer, Rational> terms) {
    return new LinearForm(
        terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
        terms.values().toArray(Rational[]::new));
  }

  int size() {
    return variables.length;
  }

  double[] doubles() {
    return Arrays.stream(values).mapToDouble(Rational::toDouble).toArray();
  }

  Rational at(Rational[] point) {
    Rational sum = Rational.ZERO;
    for (int k = 0; k < size(); k++) {
      sum = sum.plus(values[k].times(point[variables[k]]));
    }
    return sum;
  }
}
