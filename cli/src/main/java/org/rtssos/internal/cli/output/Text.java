package org.rtssos.internal.cli.output;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.Model;
import org.rtssos.Point;
import org.rtssos.Proof;
import org.rtssos.Relaxation;
import org.rtssos.Result;
import org.rtssos.SdpResult;
import org.rtssos.SdpStatus;
import org.rtssos.Sense;
import org.rtssos.Variable;

/** Models, relaxations and results as text for people. Long lists are abridged. */
public final class Text {
  private static final int MOST_VARIABLES = 30;
  private static final int MOST_DUALS = 10;
  private static final int MOST_SOLUTIONS = 30;
  private static final int MOST_MATRICES = 8;
  private static final int MOST_SIZES = 14;

  private Text() {}

  public static String model(Model model) {
    long integers = model.variables().stream().filter(Variable::isInteger).count();
    int complexes = model.complexVariables().size();
    StringJoiner kinds = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (integers > 0) {
      kinds.add(integers + " integer");
    }
    if (complexes > 0) {
      kinds.add(complexes + " complex");
    }
    StringJoiner text = new StringJoiner(", ");
    text.add(model.sense() == Sense.NONE ? "no objective" : Format.word(model.sense()));
    text.add(Format.count(model.variables().size() - complexes, "variable") + kinds);
    List<String> special = new ArrayList<>();
    if (!model.psdConstraints().isEmpty()) {
      special.add(Format.count(model.psdConstraints().size(), "psd constraint"));
    }
    if (!model.sosConstraints().isEmpty()) {
      special.add(Format.count(model.sosConstraints().size(), "sos constraint"));
    }
    if (special.isEmpty() || !model.constraints().isEmpty()) {
      text.add(Format.count(model.constraints().size(), "constraint"));
    }
    special.forEach(text::add);
    return text.add("degree " + model.degree()).toString();
  }

  public static String solve(Solved solved) {
    Result result = solved.result();
    Sense sense = result.model().sense();
    Sheet sheet = new Sheet().row("status", Format.key(result.status()));
    result.objective().ifPresent(objective -> sheet.row("objective", Format.value(objective)));
    result.bound().ifPresent(bound -> sheet.row("bound", Format.bound(result.bound(), sense)));
    solved.proof().ifPresent(proof -> proof(sheet, proof, sense));
    result.gap().ifPresent(gap -> sheet.row("gap", Format.error(gap)));
    result.rigour().ifPresent(rigour -> sheet.row("rigour", Format.key(rigour)));
    result
        .estimate()
        .ifPresent(
            value ->
                sheet.row(
                    "estimate", Format.value(value) + " (an SDP's value, not checked: no bound)"));
    sheet.prose("message", result.message());
    result.point().ifPresent(point -> sheet.rows("point", point(result.model(), point)));
    sheet.rows("duals", duals(result));
    if (solved.listsSolutions()) {
      sheet.row("solutions", solutionCount(result));
      List<Point> solutions = result.solutions();
      for (int k = 0; k < Math.min(solutions.size(), MOST_SOLUTIONS); k++) {
        sheet.items("  " + (k + 1), point(result.model(), solutions.get(k)));
      }
      if (solutions.size() > MOST_SOLUTIONS) {
        sheet.row("", rest(solutions.size() - MOST_SOLUTIONS));
      }
    }
    sheet.prose("model", model(result.model()));
    result.relaxation().ifPresent(relaxation -> summary(sheet, relaxation));
    result
        .sdpStatus()
        .filter(status -> status != SdpStatus.OPTIMAL)
        .ifPresent(status -> sheet.row("sdp status", Format.key(status)));
    sheet.row("nodes", String.valueOf(result.nodes()));
    String limit =
        solved.timeLimit().isEmpty()
            ? ""
            : " (time limit " + Format.value(solved.timeLimit()) + " s)";
    return sheet.row("time", Format.seconds(solved.seconds()) + limit).toString();
  }

  /** Adds what a certificate proves, or why there is none. */
  public static void proof(Sheet sheet, Proof proof, Sense sense) {
    if (!proof.isValid()) {
      sheet.prose("not proved", proof.message());
    } else if (proof.provesInfeasibility()) {
      sheet.row("proved", "no feasible point exists");
    } else if (proof.bound().isPresent() || proof.objective().isEmpty()) {
      sheet.row("proved bound", Format.bound(proof.bound(), sense));
    }
    proof
        .objective()
        .ifPresent(
            value ->
                sheet.row(
                    "proved", "the point is feasible, with objective " + Format.value(value)));
  }

  /** How many solutions are listed, and whether they are all. */
  public static String solutionCount(Result result) {
    int count = result.solutions().size();
    if (count == 0) {
      return result.solutionsComplete() ? "none exists" : "none found";
    }
    return count
        + (result.solutionsComplete() ? ", and there is no other" : " found; there may be others");
  }

  /** The solve's own notes, in the form of the model's. */
  public static List<String> notes(Result result) {
    return result.notes().stream().map(note -> "note: " + note).toList();
  }

  /** Adds a relaxation's name, size and notes. */
  private static void summary(Sheet sheet, Relaxation relaxation) {
    sheet.prose("relaxation", relaxation.toString());
    sheet.row(
        "size",
        Format.count(relaxation.moments(), "moment")
            + ", basis "
            + relaxation.basisSize()
            + ", width "
            + relaxation.width());
    relaxation.notes().forEach(note -> sheet.prose("note", note));
  }

  /** Adds a relaxation's summary, cliques and blocks. */
  public static void relaxation(Sheet sheet, Model model, Relaxation relaxation) {
    summary(sheet, relaxation);
    if (!relaxation.cliques().isEmpty()) {
      sheet.prose("cliques", sizes(relaxation.cliques()));
    }
    boolean sos = !model.sosConstraints().isEmpty();
    List<List<Integer>> blocks = relaxation.blocks();
    List<String> lines =
        IntStream.range(0, blocks.size())
            .mapToObj(i -> matrix(sos, i) + ": " + sizes(blocks.get(i)))
            .toList();
    sheet.prose("blocks", String.join("\n", abridged(lines, MOST_MATRICES)));
  }

  /** Adds the integer programs and the estimated cost. */
  public static void cost(Sheet sheet, Model model, Relaxation relaxation) {
    boolean sos = !model.sosConstraints().isEmpty();
    List<String> programs =
        relaxation.integerPrograms().stream().map(p -> program(sos, p)).toList();
    sheet.rows("IPs", abridged(programs, MOST_MATRICES));
    sheet.row(
        "estimate",
        Format.bytes(relaxation.estimatedBytes())
            + " and "
            + Format.seconds(relaxation.estimatedSeconds())
            + " to solve");
  }

  /** One row for each relaxation of a sweep over ε. */
  public static String sweep(List<Relaxation> relaxations) {
    String layout = "%7s %7s %7s %9s %5s %9s %12s %11s\n";
    StringBuilder table =
        new StringBuilder(
            layout.formatted(
                "epsilon",
                "width",
                "blocks",
                "moments",
                "IPs",
                "IP time",
                "est. memory",
                "est. time"));
    for (Relaxation relaxation : relaxations) {
      List<Relaxation.IntegerProgram> programs = relaxation.integerPrograms();
      table.append(
          layout.formatted(
              epsilon(relaxation),
              relaxation.width(),
              relaxation.blocks().stream().mapToInt(List::size).sum(),
              relaxation.moments(),
              programs.size(),
              Format.seconds(
                  programs.stream().mapToDouble(Relaxation.IntegerProgram::seconds).sum()),
              Format.bytes(relaxation.estimatedBytes()),
              Format.seconds(relaxation.estimatedSeconds())));
    }
    return table.toString();
  }

  public static String sdp(SdpResult result, double seconds) {
    Sheet sheet = new Sheet().row("status", Format.key(result.status()));
    result.primal().ifPresent(primal -> sheet.row("primal", Format.value(primal)));
    result.dual().ifPresent(dual -> sheet.row("dual", Format.value(dual)));
    return sheet
        .prose("message", result.message())
        .row("iterations", String.valueOf(result.iterations()))
        .row(
            "DIMACS errors",
            Arrays.stream(result.dimacs()).mapToObj(Format::error).collect(joining("  ")))
        .row("time", Format.seconds(seconds))
        .toString();
  }

  private static String epsilon(Relaxation relaxation) {
    return relaxation.epsilon().stream().map(Format::value).collect(joining(","));
  }

  private static String program(boolean sos, Relaxation.IntegerProgram program) {
    return matrix(sos, program.matrix())
        + ": "
        + Format.count(program.variables(), "variable")
        + ", "
        + Format.count(program.constraints(), "constraint")
        + ", "
        + Format.seconds(program.seconds())
        + (program.cutShort() ? ", cut short" : "");
  }

  private static String matrix(boolean sos, int index) {
    if (sos) {
      return "matrix " + (index + 1);
    }
    return index == 0 ? "moment matrix" : "inequality " + index;
  }

  /** Falling sizes, with repeats counted: "9, 8, 1(x3)". */
  public static String sizes(List<Integer> sizes) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
    int from = 0;
    for (int shown = 0; from < sizes.size() && shown < MOST_SIZES; shown++) {
      int repeats = sizes.lastIndexOf(sizes.get(from)) + 1 - from;
      text.add(sizes.get(from) + (repeats == 1 ? "" : "(x" + repeats + ")"));
      from += repeats;
    }
    return text + (from == sizes.size() ? "" : " and " + (sizes.size() - from) + " smaller");
  }

  private static List<String> point(Model model, Point point) {
    List<String> lines = new ArrayList<>();
    for (Coordinate entry : Coordinate.besidePolynomials(model)) {
      lines.add(entry.name() + " = " + (lines.size() > MOST_VARIABLES ? "" : entry.text(point)));
    }
    return Stream.of(lines, polynomials(model, point))
        .flatMap(part -> abridged(part, MOST_VARIABLES).stream())
        .toList();
  }

  /** Each unknown polynomial as an equation, with all digits and on one line, to be pasted. */
  public static List<String> polynomials(Model model, Point point) {
    return model.polynomialVariables().stream().map(p -> p.name() + " = " + point.text(p)).toList();
  }

  /** Those that are not zero. */
  private static List<String> duals(Result result) {
    List<String> lines = new ArrayList<>();
    result
        .duals()
        .forEach(
            (name, dual) -> {
              if (!dual.equals(OptionalDouble.of(0))) {
                lines.add(name + ": " + (dual.isPresent() ? Format.value(dual) : "none exists"));
              }
            });
    return abridged(lines, MOST_DUALS);
  }

  private static List<String> abridged(List<String> lines, int most) {
    if (lines.size() <= most + 1) {
      return lines;
    }
    List<String> shown = new ArrayList<>(lines.subList(0, most));
    shown.add(rest(lines.size() - most));
    return shown;
  }

  private static String rest(int count) {
    return "... and " + count + " more; --json gives all";
  }
}
