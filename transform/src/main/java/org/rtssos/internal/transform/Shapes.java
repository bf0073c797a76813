package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.relaxation.TooLargeException;

/** Describes to the user what has been made of a layout. */
record Shapes(
    Presolved presolved, Layout layout, Recipe recipe, List<Shape.IntegerProgram> programs) {
  static TooLargeException refusal(CostLimit budget, Shape shape, int width) {
    return budget.refusal(
        CostLimit.number(shape.moments()) + " moments and " + blocksUpTo(width), shape.cost());
  }

  static String blocksUpTo(int width) {
    return "blocks of up to " + CostLimit.number(width) + " rows";
  }

  /** The shape with these sizes of blocks, by their matrix's position, and with further notes. */
  Shape of(
      Map<Integer, List<Integer>> sizes, int basisSize, Estimate estimate, List<String> remarks) {
    List<Integer> positions = new ArrayList<>(List.of(0));
    Arrays.stream(presolved.standsFor()).forEach(positions::add);
    layout.inequalities().stream()
        .filter(inequality -> inequality.factors().size() > 1)
        .forEach(product -> positions.add(product.position()));
    int last = Collections.max(positions);
    sizes.keySet().stream().filter(position -> position > last).sorted().forEach(positions::add);
    List<int[]> groups = layout.groups().groups();
    return new Shape(
        recipe,
        estimate.moments(),
        basisSize,
        positions.stream().map(at -> falling(sizes.getOrDefault(at, List.of()).stream())).toList(),
        recipe.cliques() ? falling(groups.stream().map(group -> group.length)) : List.of(),
        programs,
        estimate.cost(),
        Stream.concat(notes().stream(), remarks.stream()).toList());
  }

  private static List<Integer> falling(Stream<Integer> sizes) {
    return sizes.sorted(Comparator.reverseOrder()).toList();
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(presolved.notes());
    int parts = layout.parts().orElse(layout.groups()).groups().size();
    if (!recipe.cliques() && parts > 1) {
      notes.add("the model falls into " + parts + " independent parts, each with its own matrices");
    }
    if (recipe.order() < presolved.integerOrder()) {
      notes.add(
          "integer variables with more than "
              + 2 * recipe.order()
              + " values are relaxed at this order; order "
              + presolved.integerOrder()
              + " takes their values into account");
    }
    long cutShort = programs.stream().filter(Shape.IntegerProgram::cutShort).count();
    if (cutShort > 0) {
      notes.add(
          "IPs cut short: "
              + cutShort
              + " of "
              + programs.size()
              + "; the blocks are valid, but may be wider than the narrowest");
    }
    return notes;
  }
}
