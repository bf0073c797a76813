package org.rtssos.internal.model.expr;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Extensions;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.SosProgram;

/**
 * A complex variable or an unknown polynomial: the sum of adjacent real variables, each times one
 * monomial in the imaginary unit or in indeterminates.
 *
 * @param first the place of the variable that goes with the first monomial
 */
public record CompoundVariable(String name, int first, List<Monomial> basis) {
  public CompoundVariable {
    basis = List.copyOf(basis);
  }

  /** Those of a model, by the places of their first parts. */
  public static SortedMap<Integer, CompoundVariable> byFirstPart(Extensions extensions) {
    SortedMap<Integer, CompoundVariable> all = new TreeMap<>();
    for (ComplexUnknown complex : extensions.complexes()) {
      all.put(complex.real(), complex(complex.name(), complex.real()));
    }
    for (SosProgram.UnknownPolynomial polynomial : extensions.sos().polynomials()) {
      SortedMap<Integer, Polynomial> factors = polynomial.value().factors();
      List<Monomial> basis =
          factors.values().stream().map(p -> Indeterminates.byKeys(p).leadingMonomial()).toList();
      all.put(
          factors.firstKey(), new CompoundVariable(polynomial.name(), factors.firstKey(), basis));
    }
    return all;
  }

  public static CompoundVariable complex(String name, int first) {
    return new CompoundVariable(name, first, List.of(Monomial.ONE, Imaginary.UNIT));
  }

  public boolean isComplex() {
    return basis.get(basis.size() - 1).equals(Imaginary.UNIT);
  }

  /** The names of the real variables, which are expressions of the language. */
  public List<String> partNames(IntFunction<String> indeterminates) {
    return isComplex()
        ? ExtensionsDraft.partNames(name)
        : basis.stream()
            .map(m -> ExtensionsDraft.coefficientName(name, m, indeterminates))
            .toList();
  }

  /** The variable as an expression. */
  public Polynomial value() {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int k = 0; k < basis.size(); k++) {
      sum.add(Rational.ONE, basis.get(k).times(Monomial.of(first + k, 1)));
    }
    return sum.build();
  }

  /** The complex number or the polynomial that the variable is at a point. */
  public Polynomial valueAt(IntFunction<Rational> point) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int k = 0; k < basis.size(); k++) {
      sum.add(point.apply(first + k), basis.get(k));
    }
    return sum.build();
  }
}
