package org.rtssos.internal.relaxation;

import java.util.List;
import java.util.function.Consumer;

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
          new Extras(false, List.of(), 0));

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
   * @param homogenised half the degree of the positive multiplier of f − λ. The solver applies it,
   *     and plans the problem that results.
   */
  public record Extras(boolean firstOrder, List<String> raised, int homogenised) {
    public Extras {
      raised = List.copyOf(raised);
    }
  }

  public Recipe {
    epsilon = List.copyOf(epsilon);
  }

  public Recipe withMethod(Method value) {
    return changed(copy -> copy.method = value);
  }

  public Recipe withOrder(int value) {
    return changed(copy -> copy.order = value);
  }

  public Recipe withStep(int value) {
    return changed(copy -> copy.step = value);
  }

  public Recipe withEpsilon(List<Double> value) {
    return changed(copy -> copy.epsilon = value);
  }

  public Recipe withCliques(boolean value) {
    return changed(copy -> copy.cliques = value);
  }

  public Recipe withBasis(Basis value) {
    return changed(copy -> copy.basis = value);
  }

  public Recipe withExtension(Extension value) {
    return changed(copy -> copy.extension = value);
  }

  public Recipe withCovering(Covering value) {
    return changed(copy -> copy.covering = value);
  }

  public Recipe withTypeOrder(TypeOrder value) {
    return changed(copy -> copy.typeOrder = value);
  }

  public Recipe withTies(Ties value) {
    return changed(copy -> copy.ties = value);
  }

  public Recipe withProducts(Products value) {
    return changed(copy -> copy.products = value);
  }

  public Recipe withFirstOrder(boolean value) {
    return changed(copy -> copy.firstOrder = value);
  }

  public Recipe withRaised(List<String> value) {
    return changed(copy -> copy.raised = value);
  }

  public Recipe withHomogenised(int value) {
    return changed(copy -> copy.homogenised = value);
  }

  private Recipe changed(Consumer<Copy> change) {
    Copy copy = new Copy(this);
    change.accept(copy);
    return copy.recipe();
  }

  /** A recipe that can be changed. */
  private static final class Copy {
    Method method;
    int order;
    int step;
    List<Double> epsilon;
    boolean cliques;
    Basis basis;
    Extension extension;
    Covering covering;
    TypeOrder typeOrder;
    Ties ties;
    Products products;
    boolean firstOrder;
    List<String> raised;
    int homogenised;

    Copy(Recipe recipe) {
      method = recipe.method;
      order = recipe.order;
      step = recipe.step;
      epsilon = recipe.epsilon;
      cliques = recipe.cliques;
      basis = recipe.basis;
      extension = recipe.extension;
      covering = recipe.covering;
      typeOrder = recipe.typeOrder;
      ties = recipe.ties;
      products = recipe.products;
      firstOrder = recipe.extras.firstOrder;
      raised = recipe.extras.raised;
      homogenised = recipe.extras.homogenised;
    }

    Recipe recipe() {
      return new Recipe(
          method,
          order,
          step,
          epsilon,
          cliques,
          basis,
          extension,
          covering,
          typeOrder,
          ties,
          products,
          new Extras(firstOrder, raised, homogenised));
    }
  }
}
