package org.rtssos.internal.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rtssos.Constraint;
import org.rtssos.Model;
import org.rtssos.Point;
import org.rtssos.Result;
import org.rtssos.Step;
import org.rtssos.Variable;
import org.rtssos.internal.cli.output.Coordinate;
import org.rtssos.internal.cli.output.Format;
import org.rtssos.internal.cli.output.Text;

/** The report's tables. Rows and names are limited, so that any model gives a small page. */
final class Listings {
  private static final int OPEN_ROWS = 20;
  private static final int MOST_ROWS = 500;
  private static final int MOST_COLUMNS = 12;
  private static final int LONGEST_NAME = 120;
  private static final int MOST_CHARACTERS = 100_000;

  /** A value is at a bound if it is this close to it, relative to max(1, |bound|). */
  private static final double ACTIVE = 1e-6;

  private Listings() {}

  /** The point, and the constraints that are active there. */
  static Map<String, Object> of(Result result, Point point) {
    Model model = result.model();
    List<List<String>> values = new ArrayList<>();
    int atBounds = 0;
    for (Coordinate entry : Coordinate.of(model)) {
      Variable variable = entry.real();
      String side =
          entry.imaginary() == null
              ? side(point.value(variable), variable.lower(), variable.upper())
              : "";
      atBounds += side.isEmpty() ? 0 : 1;
      values.add(List.of(clipped(entry.name()), entry.text(point), side));
    }
    List<List<String>> active = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      double value = point.value(constraint.body());
      String side = side(value, constraint.lower(), constraint.upper());
      if (!side.isEmpty()) {
        OptionalDouble dual =
            result.duals().getOrDefault(constraint.name(), OptionalDouble.empty());
        active.add(
            List.of(clipped(constraint.name()), Format.value(value), side, Format.value(dual)));
      }
    }
    String bounds =
        "At a bound: " + atBounds + " of " + Format.count(values.size(), "variable") + ".";
    String constraints =
        "Active: "
            + active.size()
            + " of "
            + Format.count(model.constraints().size(), "constraint")
            + "."
            + (active.isEmpty()
                ? ""
                : " A dual is the change in the optimum for each unit that the side rises.");
    return Map.of(
        "point",
        values.isEmpty()
            ? false
            : listing(List.of("Variable", "Value", "At its bound"), values, bounds),
        "polynomials",
        model.polynomialVariables().isEmpty() ? false : polynomials(model, point),
        "matrices",
        model.psdConstraints().isEmpty() ? false : matrices(point),
        "active",
        model.constraints().isEmpty()
            ? false
            : listing(List.of("Constraint", "Value", "Side", "Dual"), active, constraints));
  }

  private static Map<String, Object> matrices(Point point) {
    List<List<String>> rows = new ArrayList<>();
    point
        .leastEigenvalues()
        .forEach((name, least) -> rows.add(List.of(clipped(name), Format.value(least))));
    return listing(
        List.of("Constraint", "Least eigenvalue"),
        rows,
        "It is about 0 where the inequality is active.");
  }

  /** As many as fit in full, since one that is cut short would be another polynomial. */
  private static Map<String, Object> polynomials(Model model, Point point) {
    List<String> all = Text.polynomials(model, point);
    int shown = 0;
    int characters = 0;
    while (shown < all.size() && (characters += all.get(shown).length()) <= MOST_CHARACTERS) {
      shown++;
    }
    String rest = Format.count(all.size() - shown, "polynomial") + " left out; --json gives all.";
    return Map.of("lines", all.subList(0, shown), "remark", shown == all.size() ? "" : rest);
  }

  /** A row for each solution, with as many of the variables as fit. */
  static Map<String, Object> solutions(Result result) {
    List<Coordinate> all = Coordinate.of(result.model());
    List<Coordinate> shown = all.subList(0, Math.min(all.size(), MOST_COLUMNS));
    List<String> header = new ArrayList<>(List.of("Solution"));
    shown.forEach(variable -> header.add(clipped(variable.name())));
    List<List<String>> rows = new ArrayList<>();
    for (Point point : result.solutions()) {
      List<String> row = new ArrayList<>(List.of(String.valueOf(rows.size() + 1)));
      shown.forEach(variable -> row.add(variable.text(point)));
      rows.add(row);
    }
    String rest =
        shown.size() == all.size()
            ? ""
            : " Only the first " + shown.size() + " variables are shown.";
    return listing(header, rows, "Solutions: " + Text.solutionCount(result) + "." + rest);
  }

  static Map<String, Object> steps(Result result) {
    List<List<String>> rows = new ArrayList<>();
    for (Step step : result.history()) {
      rows.add(
          List.of(
              clipped(step.label()),
              String.valueOf(step.nodes()),
              String.valueOf(step.openNodes()),
              Format.bound(step.bound(), result.model().sense()),
              Format.value(step.objective()),
              Format.error(step.gap()),
              Format.seconds(step.seconds())));
    }
    return listing(
        List.of("Step", "Nodes", "Open", "Bound", "Best value", "Gap", "Time"), rows, "");
  }

  private static String side(double value, double lower, double upper) {
    if (lower == upper) {
      return "= " + Format.value(lower);
    }
    if (isAt(value, lower)) {
      return "≥ " + Format.value(lower);
    }
    return isAt(value, upper) ? "≤ " + Format.value(upper) : "";
  }

  private static boolean isAt(double value, double bound) {
    return Double.isFinite(bound)
        && Math.abs(value - bound) <= ACTIVE * Math.max(1, Math.abs(bound));
  }

  /** The first rows in the open, and more of them folded away. */
  private static Map<String, Object> listing(
      List<String> header, List<List<String>> rows, String remark) {
    int open = Math.min(rows.size(), OPEN_ROWS);
    int shown = Math.min(rows.size(), MOST_ROWS);
    List<Map<String, Object>> parts =
        Stream.of(rows.subList(0, open), rows.subList(open, shown))
            .filter(part -> !part.isEmpty())
            .map(part -> Map.of("rows", part, "label", part.size() + " more"))
            .toList();
    String rest =
        shown == rows.size()
            ? ""
            : " Only the first " + shown + " of " + rows.size() + " rows are listed.";
    return Map.of("header", header, "parts", parts, "remark", remark + rest);
  }

  private static String clipped(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "…";
  }
}
