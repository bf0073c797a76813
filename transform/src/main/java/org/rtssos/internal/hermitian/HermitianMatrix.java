package org.rtssos.internal.hermitian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rtssos.internal.collections.LongIndex;
import org.rtssos.internal.conjugate.ConjugatePolynomial;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.sparsity.Edges;

/**
 * A moment or localizing matrix in complex variables, or one block of it: entry (i, j) is the
 * moment of conj(rows[i]) · rows[j] · weight. Monomials are known by fingerprints that add under
 * multiplication, also on circles; a collision could only change a relaxation's strength.
 */
final class HermitianMatrix {
  /** Hears of a monomial and of its conjugate. */
  interface Visitor {
    void visit(long monomial, long conjugate);
  }

  /** The matrix of which this is a piece. */
  final WholeMatrix whole;

  final List<Monomial> rows;
  private final ConjugateForm form;
  private final List<Monomial> terms;
  private final long[] ofRows;
  private final long[] ofConjugateRows;
  private final long[] ofTerms;
  private final long[] ofConjugateTerms;
  private final boolean reducible;

  HermitianMatrix(
      ConjugateForm form, WholeMatrix whole, List<Monomial> rows, List<Monomial> terms) {
    this.form = form;
    this.whole = whole;
    this.rows = rows;
    this.terms = terms;
    ofRows = rows.stream().mapToLong(form::fingerprint).toArray();
    ofConjugateRows =
        rows.stream().map(form.ring()::conjugate).mapToLong(form::fingerprint).toArray();
    ofTerms = terms.stream().mapToLong(form::fingerprint).toArray();
    ofConjugateTerms =
        terms.stream().map(form.ring()::conjugate).mapToLong(form::fingerprint).toArray();
    reducible = rows.stream().anyMatch(form.presolved().reductions()::touches);
  }

  int size() {
    return rows.size();
  }

  /** The number of terms in its entries. */
  double weight() {
    return (double) size() * size() * terms.size();
  }

  boolean isMomentMatrix() {
    return whole.factors().isEmpty();
  }

  /** The principal submatrix on some rising rows. */
  HermitianMatrix block(int[] kept) {
    return kept.length == size()
        ? this
        : new HermitianMatrix(form, whole, Arrays.stream(kept).mapToObj(rows::get).toList(), terms);
  }

  /** The fingerprint of each row, or of its conjugate. */
  long[] fingerprints(boolean conjugated) {
    return conjugated ? ofConjugateRows : ofRows;
  }

  /**
   * Whether it holds the conjugate of each of its rows, so that a change of basis makes it real.
   */
  boolean isSelfConjugate() {
    return Arrays.equals(
        Arrays.stream(ofRows).sorted().toArray(),
        Arrays.stream(ofConjugateRows).sorted().toArray());
  }

  void visit(int i, int j, Visitor visitor) {
    long shift = ofConjugateRows[i] + ofRows[j];
    long conjugate = ofRows[i] + ofConjugateRows[j];
    if (reducible) {
      Monomial product = form.ring().conjugate(rows.get(i)).times(rows.get(j));
      terms.forEach(term -> form.visit(product.times(term), visitor));
    } else {
      for (int t = 0; t < ofTerms.length; t++) {
        visitor.visit(shift + ofTerms[t], conjugate + ofConjugateTerms[t]);
      }
    }
  }

  /** Visits the entries of one triangle. */
  void visit(Stop stop, Visitor visitor) {
    for (int i = 0; i < size(); i++) {
      stop.check();
      for (int j = i; j < size(); j++) {
        visit(i, j, visitor);
      }
    }
  }

  /** Joins two rows when their entry holds one of these monomials. */
  Edges graph(LongIndex support, Stop stop) {
    Edges graph = new Edges(size());
    boolean[] meets = {false};
    Visitor test = (monomial, conjugate) -> meets[0] |= support.contains(monomial);
    for (int i = 0; i < size(); i++) {
      stop.check();
      for (int j = i + 1; j < size(); j++) {
        meets[0] = false;
        visit(i, j, test);
        if (meets[0]) {
          graph.add(i, j);
        }
      }
    }
    return graph;
  }

  /**
   * The rows of the real blocks that say the same. A Hermitian matrix has the rows m and i·m,
   * unless all moments are real; a self-conjugate one has Re m and Im m, which real moments keep
   * apart.
   */
  List<List<ConjugatePolynomial>> realRows(boolean realMoments) {
    ConjugateRing ring = form.ring();
    List<ConjugatePolynomial> first = new ArrayList<>();
    List<ConjugatePolynomial> second = new ArrayList<>();
    boolean folded = isSelfConjugate();
    for (Monomial row : rows) {
      ConjugatePolynomial plain = ConjugatePolynomial.of(row);
      if (folded) {
        boolean imaginary = ring.isImaginary(row);
        ConjugatePolynomial half = (imaginary ? plain.timesI() : plain).times(Rational.of(1, 2));
        (imaginary ? second : first).add(half.plus(ring.conjugate(half)));
      } else {
        first.add(plain);
        if (!realMoments) {
          second.add(plain.timesI());
        }
      }
    }
    return realMoments && !second.isEmpty()
        ? List.of(first, second)
        : List.of(Stream.concat(first.stream(), second.stream()).toList());
  }
}
