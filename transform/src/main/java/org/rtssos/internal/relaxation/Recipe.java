package org.rtssos.internal.relaxation;

import java.util.List;

/**
 * Names a relaxation.
 *
 * @param order the relaxation order; {@link #LOWEST_ORDER} for the lowest possible
 * @param epsilon ε for the moment matrix, then for each inequality; the last one repeats
 * @param cliques whether correlative sparsity is used
 */
public record Recipe(
    Method method,
    int order,
    int step,
    List<Double> epsilon,
    boolean cliques,
    Basis basis,
    Extension extension,
    Covering covering,
    TypeOrder typeOrder,
    Ties ties,
    Products products,
    Extras extras) {
  public static final int LOWEST_ORDER = 0;

  public static final Recipe DEFAULT =
      new Recipe(
          Method.REFINED,
          LOWEST_ORDER,
          1,
          List.of(0.5),
          false,
          Basis.NEWTON,
          Extension.MINIMUM_DEGREE,
          Covering.TERM,
          TypeOrder.LEXICOGRAPHIC,
          Ties.FEWEST,
          Products.NONE,
          new Extras(false, List.of()));

  /** How the matrices are cut into blocks. */
  public enum Method {
    REFINED,
    REFINED_CHORDAL,
    BLOCK,
    CHORDAL,
    DENSE
  }

  /** The basis of an unconstrained problem. A constrained one always has the full basis. */
  public enum Basis {
    NEWTON,
    FULL,
    /** A small one that is grown from the objective's terms. */
    SUPPORT,
    /** For complex variables, also under constraints: the monomials without conjugates. */
    HOLOMORPHIC
  }

  /** The elimination order of a chordal extension. */
  public enum Extension {
    MINIMUM_DEGREE,
    MINIMUM_FILL
  }

  /** What a refined partition must keep a share ε of. */
  public enum Covering {
    /** The entries of each term: the paper's algorithm. */
    TERM,
    /** The entries of each parity type: the rule that the paper's conclusion proposes. */
    PARITY
  }

  /** The order in which a refinement takes the parity types, as vectors of exponents. */
  public enum TypeOrder {
    LEXICOGRAPHIC,
    REVERSED
  }

  /** Which of the narrowest partitions an IP of the refinement gives. */
  public enum Ties {
    /** One with the fewest merges. */
    FEWEST,
    /** The first that HiGHS finds: the paper's IP as it is written. */
    ANY,
    /** One that leaves no room for another merge along the entries that are asked for. */
    MOST
  }

  /** Which products of two inequalities are added as inequalities, after the model's own. */
  public enum Products {
    NONE,
    /** (x − l)(u − x) for each variable with two bounds, be they written as constraints. */
    BOUNDS,
    /** All products of two linear inequalities, bounds included, that lie in one clique. */
    LINEAR
  }

  /**
   * The steps between this order and its neighbours.
   *
   * @param firstOrder whether each moment matrix also keeps its rows up to degree 1 as one block
   * @param raised the names of the constraints whose variables get the next order
   */
  public record Extras(boolean firstOrder, List<String> raised) {
    public Extras {
      raised = List.copyOf(raised);
    }
  }

  public Recipe {
    epsilon = List.copyOf(epsilon);
  }

  public Recipe withMethod(Method value) {
    return new Recipe(
        value, order, step, epsilon, cliques, basis, extension, covering, typeOrder, ties, products,
        extras);
  }

  public Recipe withOrder(int value) {
    return new Recipe(
        method, value, step, epsilon, cliques, basis, extension, covering, typeOrder, ties,
        products, extras);
  }

  public Recipe withStep(int value) {
    return new Recipe(
        method, order, value, epsilon, cliques, basis, extension, covering, typeOrder, ties,
        products, extras);
  }

  public Recipe withEpsilon(List<Double> value) {
    return new Recipe(
        method, order, step, value, cliques, basis, extension, covering, typeOrder, ties, products,
        extras);
  }

  public Recipe withCliques(boolean value) {
    return new Recipe(
        method, order, step, epsilon, value, basis, extension, covering, typeOrder, ties, products,
        extras);
  }

  public Recipe withBasis(Basis value) {
    return new Recipe(
        method, order, step, epsilon, cliques, value, extension, covering, typeOrder, ties,
        products, extras);
  }

  public Recipe withExtension(Extension value) {
    return new Recipe(
        method, order, step, epsilon, cliques, basis, value, covering, typeOrder, ties, products,
        extras);
  }

  public Recipe withCovering(Covering value) {
    return new Recipe(
        method, order, step, epsilon, cliques, basis, extension, value, typeOrder, ties, products,
        extras);
  }

  public Recipe withTypeOrder(TypeOrder value) {
    return new Recipe(
        method, order, step, epsilon, cliques, basis, extension, covering, value, ties, products,
        extras);
  }

  public Recipe withTies(Ties value) {
    return new Recipe(
        method, order, step, epsilon, cliques, basis, extension, covering, typeOrder, value,
        products, extras);
  }

  public Recipe withProducts(Products value) {
    return new Recipe(
        method, order, step, epsilon, cliques, basis, extension, covering, typeOrder, ties, value,
        extras);
  }

  public Recipe withFirstOrder(boolean value) {
    return with(new Extras(value, extras.raised()));
  }

  public Recipe withRaised(List<String> value) {
    return with(new Extras(extras.firstOrder(), value));
  }

  private Recipe with(Extras value) {
    return new Recipe(
        method, order, step, epsilon, cliques, basis, extension, covering, typeOrder, ties,
        products, value);
  }
}
