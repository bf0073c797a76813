package org.rtssos;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;

/** The shape and estimated cost of a moment relaxation. */
public final class Relaxation {
  private final Shape shape;
  private final List<String> notes;

  Relaxation(Shape shape) {
    this(shape, List.of());
  }

  Relaxation(Shape shape, List<String> moreNotes) {
    this.shape = shape;
    this.notes = Stream.concat(shape.notes().stream(), moreNotes.stream()).toList();
  }

  Recipe recipe() {
    return shape.recipe();
  }

  /** Returns how the matrices were cut into blocks; never {@link Method#AUTO}. */
  public Method method() {
    return Method.valueOf(shape.recipe().method().name());
  }

  /** Returns the relaxation order. */
  public int order() {
    return shape.recipe().order();
  }

  /** Returns the term-sparsity step. */
  public int step() {
    return shape.recipe().step();
  }

  /** Returns ε for each matrix, the last one repeating; empty for a method that has none. */
  public List<Double> epsilon() {
    return method().usesEpsilon() ? shape.recipe().epsilon() : List.of();
  }

  /** Returns how many distinct moments there are, the constant 1 included. */
  public int moments() {
    return shape.moments();
  }

  /** Returns how many monomials index the moment matrix. */
  public int basisSize() {
    return shape.basisSize();
  }

  /** Returns the size of the largest block. */
  public int width() {
    return shape.width();
  }

  /**
   * Returns the blocks' sizes, falling: a list for the moment matrix, then one for each inequality
   * in the model's order, then one for each bound of a variable.
   */
  public List<List<Integer>> blocks() {
    return shape.blocks().stream().map(List::copyOf).toList();
  }

  /** Returns the sizes of the variables' cliques, falling; empty without correlative sparsity. */
  public List<Integer> cliques() {
    return List.copyOf(shape.cliques());
  }

  /** Returns the integer programs that refined the blocks. */
  public List<IntegerProgram> integerPrograms() {
    return shape.programs().stream().map(IntegerProgram::new).toList();
  }

  /** Returns the estimated peak memory of a solve, native memory included. */
  public double estimatedBytes() {
    return shape.cost().bytes();
  }

  /** Returns the estimated time of a solve. */
  public double estimatedSeconds() {
    return shape.cost().seconds();
  }

  /** Returns what a user should know, such as that an integer variable was relaxed. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the method and its options, in words for people. */
  @Override
  public String toString() {
    Recipe recipe = shape.recipe();
    StringJoiner text = new StringJoiner(", ").add(word(method())).add("order " + order());
    if (method() != Method.DENSE) {
      text.add("step " + step());
    }
    if (method().usesEpsilon()) {
      text.add("epsilon " + epsilon().stream().map(String::valueOf).collect(joining(",")));
    }
    if (recipe.cliques()) {
      text.add("cliques");
    }
    if (recipe.extras().firstOrder()) {
      text.add("first order whole");
    }
    if (!recipe.extras().raised().isEmpty()) {
      text.add("raised " + String.join(",", recipe.extras().raised()));
    }
    if (recipe.extras().homogenised() > 0) {
      text.add("homogenise " + recipe.extras().homogenised());
    }
    if (recipe.basis() != Recipe.DEFAULT.basis()) {
      text.add("basis " + word(recipe.basis()));
    }
    if (recipe.extension() != Recipe.DEFAULT.extension()) {
      text.add("extension " + word(recipe.extension()));
    }
    if (recipe.covering() != Recipe.DEFAULT.covering()) {
      text.add("covering " + word(recipe.covering()));
    }
    if (recipe.typeOrder() != Recipe.DEFAULT.typeOrder()) {
      text.add("type order " + word(recipe.typeOrder()));
    }
    if (recipe.ties() != Recipe.DEFAULT.ties()) {
      text.add("ties " + word(recipe.ties()));
    }
    boolean hasInequalities = blocks().size() > 1;
    if (hasInequalities && recipe.products() != Recipe.Products.NONE) {
      text.add(
          "products of "
              + (recipe.products() == Recipe.Products.BOUNDS ? "bounds" : "linear inequalities"));
    }
    return text.toString();
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** One integer program of Refined TSSOS. */
  public static final class IntegerProgram {
    private final Shape.IntegerProgram program;

    private IntegerProgram(Shape.IntegerProgram program) {
      this.program = program;
    }

    /** Returns the place in {@link Relaxation#blocks} of the matrix that it refined. */
    public int matrix() {
      return program.matrix();
    }

    /** Returns how many variables it has. */
    public int variables() {
      return program.variables();
    }

    /** Returns how many constraints it has. */
    public int constraints() {
      return program.constraints();
    }

    /** Returns how long it took. */
    public double seconds() {
      return program.seconds();
    }

    /** Returns whether it was stopped at a valid partition that may not be the narrowest. */
    public boolean cutShort() {
      return program.cutShort();
    }
  }
}
