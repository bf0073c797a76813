package org.rtssos.internal.sos;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.Obligation;

/**
 * Products of Chebyshev polynomials, fitted to each obligation's set. From about degree 12 on, a
 * matrix of plain moments is singular in doubles, and no rounding can keep it definite. In an
 * expansion, the tagged monomial xᵃ stands for Tₐ((x − centre) / radius).
 */
final class Chebyshev {
  /** Centres and radii are whole multiples of about this share of the range. */
  private static final double GRID = 1.0 / 64;

  private static final Rational HALF = Rational.of(1, 2);

  private final Tags tags;
  private final Map<Monomial, Polynomial> expansions = new HashMap<>();

  /** For each obligation and symbol, its expansion: centre + radius · T₁. */
  private final List<Map<Integer, Polynomial>> coordinates = new ArrayList<>();

  Chebyshev(Tags tags, List<Obligation> obligations) {
    this.tags = tags;
    for (Obligation obligation : obligations) {
      Map<Integer, Polynomial> own = new HashMap<>();
      Arrays.stream(obligation.symbols())
          .forEach(symbol -> own.put(symbol, fitted(obligation, symbol)));
      coordinates.add(own);
    }
  }

  /** Fits a symbol to the range that linear bounds and balls give it; without one, to [−1, 1]. */
  private static Polynomial fitted(Obligation obligation, int symbol) {
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (Polynomial g : obligation.multipliers()) {
      double a = -g.coefficientOf(Monomial.of(symbol, 2)).toDouble();
      double b = g.coefficientOf(Monomial.of(symbol, 1)).toDouble();
      if (g.degree() == 1 && g.variables().length == 1 && b != 0) {
        double end = -g.constantTerm().toDouble() / b;
        lower = b > 0 ? Math.max(lower, end) : lower;
        upper = b < 0 ? Math.min(upper, end) : upper;
      } else if (g.degree() == 2 && a > 0) {
        double reach = Math.sqrt(peak(g) / a);
        lower = Math.max(lower, b / a / 2 - reach);
        upper = Math.min(upper, b / a / 2 + reach);
      }
    }
    if (!(upper > lower && Double.isFinite(upper - lower))) {
      return Polynomial.variable(symbol);
    }
    double step = Math.scalb(GRID, Math.getExponent(upper - lower));
    return Polynomial.variable(symbol)
        .times(Rational.exactly(Math.rint((upper - lower) / 2 / step) * step))
        .plus(
            Polynomial.constant(
                Rational.exactly(Math.rint((upper / 2 + lower / 2) / step) * step)));
  }

  /** The largest value of a concave quadratic, were it without mixed terms. */
  private static double peak(Polynomial g) {
    double peak = g.constantTerm().toDouble();
    for (int j : g.variables()) {
      peak +=
          Math.pow(g.coefficientOf(Monomial.of(j, 1)).toDouble(), 2)
              / (4 * Math.abs(g.coefficientOf(Monomial.of(j, 2)).toDouble()));
    }
    return peak;
  }

  /** The program with each monomial of a basis replaced by the product that it stands for. */
  GramProgram withBases(GramProgram program) {
    List<GramProgram.Block> blocks = new ArrayList<>();
    for (GramProgram.Block block : program.blocks()) {
      Monomial tag = tagOf(block);
      blocks.add(
          block.withBasis(
              block.basis().stream().map(b -> member(b.leadingMonomial().times(tag))).toList()));
    }
    return new GramProgram(program.target(), program.columns(), blocks, program.faces());
  }

  /** Of a tagged polynomial. */
  Polynomial expansion(Polynomial polynomial) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < polynomial.size(); t++) {
      sum.addProduct(
          polynomial.coefficientAt(t), Monomial.ONE, expansion(polynomial.monomialAt(t)));
    }
    return sum.build();
  }

  /** Of a member of a block's basis; untagged like that. */
  Polynomial expansion(Polynomial member, GramProgram.Block block) {
    Polynomial tagged = expansion(member.times(Polynomial.term(Rational.ONE, tagOf(block))));
    Polynomial.Builder sum = new Polynomial.Builder();
    tagged.support().forEach(m -> sum.add(tagged.coefficientOf(m), tags.untagged(m)));
    return sum.build();
  }

  /** Of two expansions, by 2 Tₐ Tᵦ = Tₐ₊ᵦ + Tₐ₋ᵦ. */
  static Polynomial product(Polynomial left, Polynomial right) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < right.size(); t++) {
      Polynomial partial = left;
      for (int symbol : right.monomialAt(t).variables()) {
        partial = times(partial, symbol, right.monomialAt(t).exponentOf(symbol));
      }
      sum.addProduct(right.coefficientAt(t), Monomial.ONE, partial);
    }
    return sum.build();
  }

  /** A functional's values on monomials, given those on the products. */
  Polynomial onMonomials(Polynomial values, List<Monomial> products) {
    Set<Monomial> monomials = new TreeSet<>();
    for (Monomial product : products) {
      monomials.addAll(tags.tagged(tags.obligation(product), member(product)).support());
    }
    Polynomial.Builder sum = new Polynomial.Builder();
    for (Monomial monomial : monomials) {
      Polynomial parts = expansion(monomial);
      parts
          .support()
          .forEach(m -> sum.add(parts.coefficientOf(m).times(values.coefficientOf(m)), monomial));
    }
    return sum.build();
  }

  private Polynomial expansion(Monomial tagged) {
    Polynomial known = expansions.get(tagged);
    if (known == null) {
      int symbol = tagged.variableAt(0);
      known = Polynomial.term(Rational.ONE, tagged);
      if (tagged.size() > 1) {
        Polynomial lower = expansion(requireNonNull(tagged.dividedBy(Monomial.of(symbol, 1))));
        known = product(lower, coordinate(tags.obligation(tagged), symbol));
      }
      expansions.put(tagged, known);
    }
    return known;
  }

  /** The untagged polynomial that a tagged monomial stands for. */
  private Polynomial member(Monomial tagged) {
    Polynomial product = Polynomial.ONE;
    for (int symbol : tags.untagged(tagged).variables()) {
      Polynomial x = coordinate(tags.obligation(tagged), symbol);
      Polynomial u =
          Polynomial.variable(symbol)
              .minus(Polynomial.constant(x.constantTerm()))
              .times(x.leadingCoefficient().pow(-1));
      Polynomial before = u;
      Polynomial current = Polynomial.ONE;
      for (int degree = 0; degree < tagged.exponentOf(symbol); degree++) {
        Polynomial next = current.times(u).times(Rational.of(2)).minus(before);
        before = current;
        current = next;
      }
      product = product.times(current);
    }
    return product;
  }

  private Polynomial coordinate(int obligation, int symbol) {
    return requireNonNull(coordinates.get(obligation).get(symbol));
  }

  private static Polynomial times(Polynomial expansion, int symbol, int degree) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int t = 0; t < expansion.size(); t++) {
      Monomial term = expansion.monomialAt(t);
      int own = term.exponentOf(symbol);
      Rational half = expansion.coefficientAt(t).times(HALF);
      sum.add(half, term.without(symbol).times(Monomial.of(symbol, own + degree)));
      sum.add(half, term.without(symbol).times(Monomial.of(symbol, Math.abs(own - degree))));
    }
    return sum.build();
  }

  private Monomial tagOf(GramProgram.Block block) {
    return tags.of(tags.obligation(block.multiplier().leadingMonomial()));
  }
}
