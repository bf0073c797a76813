package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rtssos.internal.model.Rational;

/** The values that the user gave for scalar parameters, which beat those of the model and data. */
final class Overrides {
  private final Map<String, String> unused;

  Overrides(Map<String, String> parameters) {
    this.unused = new TreeMap<>(parameters);
  }

  /** Gives a newly declared entity its value, if there is one for it. */
  void apply(Entity entity) {
    String text = unused.get(entity.name);
    if (text == null
        || !(entity instanceof Entity.Parameter parameter)
        || entity.domain.dimension() > 0) {
      return;
    }
    unused.remove(entity.name);
    Object value = Literals.word(text.strip());
    String[] fraction = text.split("/", -1);
    if (fraction.length == 2
        && Literals.number(fraction[0].strip()) instanceof Rational top
        && Literals.number(fraction[1].strip()) instanceof Rational bottom
        && !bottom.isZero()) {
      value = top.dividedBy(bottom);
    }
    if (value instanceof String word && !parameter.symbolic) {
      value = Literals.complex(word);
    }
    if (value == null) {
      String hint = text.matches(".*\\d,\\d.*") ? "; " + Values.DECIMAL_COMMA : "";
      throw entity.place.fault(
          "the value given for "
              + entity.name
              + ", '"
              + Values.clip(text)
              + "', is not a number"
              + hint);
    }
    parameter.override = value;
  }

  void checkAllUsed(Workspace workspace) {
    for (String name : unused.keySet()) {
      List<String> scalars = new ArrayList<>();
      for (Entity.Parameter parameter : workspace.symbols.all(Entity.Parameter.class)) {
        if (parameter.domain.dimension() == 0) {
          scalars.add(parameter.name);
        }
      }
      workspace.report(
          new Fault(
              "the model has no scalar parameter "
                  + Values.clip(name)
                  + " to set"
                  + Symbols.suggestion(name, scalars)));
    }
  }
}
