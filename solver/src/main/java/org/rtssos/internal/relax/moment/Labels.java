package org.rtssos.internal.relax.moment;

import java.util.Locale;
import java.util.stream.Collectors;
import org.rtssos.internal.relaxation.Recipe;

/** Puts relaxations and their costs in words. */
public final class Labels {
  private Labels() {}

  public static String of(Recipe recipe) {
    Recipe.Method method = recipe.method();
    boolean refined = method == Recipe.Method.REFINED || method == Recipe.Method.REFINED_CHORDAL;
    return method.name().toLowerCase(Locale.ROOT).replace('_', '-')
        + ", order "
        + recipe.order()
        + (recipe.step() > 1 ? ", step " + recipe.step() : "")
        + (refined
            ? ", epsilon "
                + recipe.epsilon().stream().map(String::valueOf).collect(Collectors.joining(","))
            : "")
        + (recipe.basis() == Recipe.Basis.SUPPORT ? ", support basis" : "")
        + (recipe.basis() == Recipe.Basis.HOLOMORPHIC ? ", holomorphic" : "")
        + (recipe.cliques() ? ", cliques" : "")
        + (recipe.extras().firstOrder() ? ", first order whole" : "")
        + (recipe.extras().raised().isEmpty()
            ? ""
            : ", " + recipe.extras().raised().size() + " raised")
        + (recipe.extras().homogenised() > 0 ? ", homogenised" : "")
        + switch (recipe.products()) {
          case NONE -> "";
          case BOUNDS -> ", bound products";
          case LINEAR -> ", linear products";
        };
  }
}
