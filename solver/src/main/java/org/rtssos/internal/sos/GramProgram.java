package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;

/**
 * An SOS program with chosen bases, in {@linkplain Tags tagged} polynomials, and its dual:
 *
 * <pre>
 * maximise Σ gain · z  subject to  target = Σ z · column + Σ (bᵀ G b) · g,  G ⪰ 0
 * minimise L(target)   subject to  L(column) = gain,  L(g b bᵀ) ⪰ 0
 * </pre>
 *
 * @param columns those of the model's variables come first
 * @param faces the functionals that show these bases to be as good as the full ones, each as the
 *     polynomial of its values. Null if the program may be narrower: then its dual bounds nothing.
 */
record GramProgram(
    Polynomial target, List<Column> columns, List<Block> blocks, @Nullable List<Polynomial> faces) {

  /**
   * A polynomial with a free coefficient.
   *
   * @param variable the model's variable that the coefficient is, or −1
   * @param equality for a multiple shift · h of an obligation's equality, the place of h; or −1
   * @param shift that multiple's tagged monomial
   */
  record Column(Polynomial polynomial, Rational gain, int variable, int equality, Monomial shift) {
    /** One that only asks the dual for a value. */
    static Column asking(Polynomial polynomial, Rational value) {
      return new Column(polynomial, value, -1, -1, Monomial.ONE);
    }

    Column withoutGain() {
      return new Column(polynomial, Rational.ZERO, variable, equality, shift);
    }
  }

  /**
   * A Gram matrix.
   *
   * @param position of g among its obligation's multipliers
   */
  record Block(int position, Polynomial multiplier, List<Polynomial> basis) {
    Block withBasis(List<Polynomial> other) {
      return new Block(position, multiplier, other);
    }
  }

  GramProgram {
    blocks = blocks.stream().filter(block -> !block.basis().isEmpty()).toList();
  }

  boolean hasObjective() {
    return columns.stream().anyMatch(column -> !column.gain().isZero());
  }

  /** With smaller bases, and the functional that justifies them, if there is one. */
  GramProgram narrowed(List<Block> smaller, @Nullable Polynomial face) {
    return new GramProgram(
        target,
        columns,
        smaller,
        faces == null || face == null
            ? null
            : Stream.concat(faces.stream(), Stream.of(face)).toList());
  }

  /** The program whose dual asks for L(column) = 0 and a given L(target). */
  GramProgram askingOfTarget(Rational value) {
    return new GramProgram(
        Polynomial.ZERO,
        Stream.concat(
                columns.stream().map(Column::withoutGain), Stream.of(Column.asking(target, value)))
            .toList(),
        blocks,
        faces);
  }

  /** The program whose points are those of this one that gain a given amount. */
  GramProgram gaining(Rational amount, Monomial spareTag) {
    List<Column> held = new ArrayList<>();
    for (Column column : columns) {
      held.add(
          new Column(
              column.polynomial().plus(Polynomial.term(column.gain(), spareTag)),
              Rational.ZERO,
              column.variable(),
              column.equality(),
              column.shift()));
    }
    return new GramProgram(target.plus(Polynomial.term(amount, spareTag)), held, blocks, null);
  }

  /**
   * The cone over this program: the target is taken τ ≥ 0 times, where τ is the last block. It
   * always has points, so its faces can be found even if this program has none.
   */
  GramProgram cone() {
    Block times = new Block(-1, target.negate(), List.of(Polynomial.ONE));
    return new GramProgram(
        Polynomial.ZERO, columns, Stream.concat(blocks.stream(), Stream.of(times)).toList(), faces);
  }

  /** This program with the bases and faces of its narrowed {@link #cone}. */
  GramProgram under(GramProgram cone) {
    return new GramProgram(
        target,
        columns,
        cone.blocks.stream().filter(block -> block.position() >= 0).toList(),
        cone.faces);
  }

  /**
   * The program's terms up to degree 2, such as a flow's linear part. Its functionals may serve the
   * whole if the constant rows are gone, since zeros then complete their matrices.
   */
  GramProgram quadraticPart() {
    // A tag adds 1 to a degree.
    List<Column> low =
        columns.stream()
            .map(column -> Column.asking(upTo(3, column.polynomial()), column.gain()))
            .toList();
    List<Block> linear = new ArrayList<>();
    for (Block block : blocks) {
      List<Polynomial> basis = block.basis().stream().filter(b -> b.degree() <= 1).toList();
      Polynomial g = upTo(basis.contains(Polynomial.ONE) ? 3 : 1, block.multiplier());
      linear.add(new Block(block.position(), g, g.isZero() ? List.of() : basis));
    }
    return new GramProgram(upTo(3, target), low.stream().distinct().toList(), linear, faces);
  }

  private static Polynomial upTo(int degree, Polynomial polynomial) {
    return polynomial.terms(term -> term.degree() <= degree);
  }

  /** The program whose points are the directions in which this one's points can go on for ever. */
  GramProgram recession() {
    return new GramProgram(Polynomial.ZERO, columns, blocks, null);
  }
}
