package org.rtssos.internal.parser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.io.EditDistance;

/** The declared names, in the order of their declarations. */
final class Symbols {
  private static final int SUGGESTION_LENGTH = 64;

  private final Map<String, Entity> entities = new LinkedHashMap<>();
  private final List<Entity> inOrder = new ArrayList<>();
  private final Set<String> broken = new HashSet<>();
  private final Set<String> declaredByMember = new HashSet<>();
  private @Nullable Place doubtfulImaginary;

  void declare(Entity entity) {
    Entity earlier = entities.putIfAbsent(entity.name, entity);
    if (earlier != null) {
      String where =
          earlier.place.source().equals(entity.place.source())
              ? ""
              : " of " + earlier.place.source().name;
      throw entity.place.fault(
          Values.clip(entity.name)
              + " is already declared, on line "
              + earlier.place.line()
              + where);
    }
    inOrder.add(entity);
  }

  int count() {
    return inOrder.size();
  }

  /** The entity that was declared after so many others. */
  Entity at(int position) {
    return inOrder.get(position);
  }

  /** Notes that a name is declared one member at a time, as in {@code var x[1];}. */
  void declareByMember(String name) {
    declaredByMember.add(name);
  }

  boolean isDeclaredByMember(String name) {
    return declaredByMember.contains(name);
  }

  /** Notes a number such as 2i at a place where i is also a name. */
  void doubtImaginary(Place place) {
    doubtfulImaginary = doubtfulImaginary == null ? place : doubtfulImaginary;
  }

  @Nullable Place doubtfulImaginary() {
    return doubtfulImaginary;
  }

  /** Notes that a declaration has an error, so that uses of its name raise no further ones. */
  void markBroken(String name) {
    broken.add(name);
  }

  boolean isBroken(String name) {
    return broken.contains(name);
  }

  boolean has(String name) {
    return entities.containsKey(name) || broken.contains(name);
  }

  boolean takesSubscripts(String name) {
    Entity entity = entities.get(name);
    return entity != null && entity.domain.dimension() > 0;
  }

  /** The entity of that name; otherwise a fault that suggests a declared or other name. */
  Entity get(String name, Place place, Collection<String> otherNames) {
    Entity entity = entities.get(name);
    if (entity != null) {
      return entity;
    }
    if (broken.contains(name)) {
      throw new Fault(Fault.Kind.CONSEQUENCE, name);
    }
    List<String> names = new ArrayList<>(otherNames);
    names.addAll(entities.keySet());
    throw place
        .fault(Values.clip(name) + " is not declared" + suggestion(name, names))
        .advising(ContextualWords.usage(name));
  }

  <T extends Entity> List<T> all(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Entity entity : entities.values()) {
      if (kind.isInstance(entity)) {
        found.add(kind.cast(entity));
      }
    }
    return found;
  }

  /** "; did you mean ...?" with the closest of the names, or nothing if none is close. */
  static String suggestion(String name, Collection<String> names) {
    String best = "";
    int bound = name.length() > SUGGESTION_LENGTH ? 0 : (name.length() + 4) / 4 + 1;
    if (name.length() == 1) {
      // Any other letter would be one edit away.
      bound = 1;
    }
    String lower = name.toLowerCase(Locale.ROOT);
    for (String candidate : names) {
      if (Math.abs(candidate.length() - name.length()) < bound) {
        int distance = EditDistance.between(lower, candidate.toLowerCase(Locale.ROOT));
        if (distance < bound && !candidate.equals(name)) {
          bound = distance;
          best = "; did you mean " + candidate + "?";
        }
      }
    }
    return best;
  }
}
