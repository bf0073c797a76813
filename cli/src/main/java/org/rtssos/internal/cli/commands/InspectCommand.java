package org.rtssos.internal.cli.commands;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.rtssos.Method;
import org.rtssos.Model;
import org.rtssos.Relaxation;
import org.rtssos.Rtssos;
import org.rtssos.internal.cli.options.Arguments;
import org.rtssos.internal.cli.options.Flag;
import org.rtssos.internal.cli.options.Subcommand;
import org.rtssos.internal.cli.output.Format;
import org.rtssos.internal.cli.output.Json;
import org.rtssos.internal.cli.output.Sheet;
import org.rtssos.internal.cli.output.StatusLine;
import org.rtssos.internal.cli.output.Text;
import org.rtssos.internal.cli.report.Report;
import org.rtssos.internal.cli.run.ExitCode;
import org.rtssos.internal.cli.run.Job;
import org.rtssos.internal.cli.run.Outputs;
import org.rtssos.internal.cli.run.Session;

/** {@code rtssos inspect}. */
public final class InspectCommand {
  private InspectCommand() {}

  /** The words are the command line as it was typed, which a report repeats. */
  public static int run(Arguments arguments, List<String> words, Session session) {
    Job job = Job.of(arguments, session);
    boolean sweep = arguments.has(Flag.SWEEP);
    if (sweep) {
      checkSweep(arguments);
    }
    Outputs.check(arguments.path(Flag.REPORT).stream().toList(), arguments.files());
    Model model;
    List<Relaxation> relaxations = new ArrayList<>();
    try (StatusLine line = job.statusLine()) {
      model = job.read(arguments.files(), line);
      if (sweep) {
        for (double epsilon : arguments.sweep()) {
          line.show("finding the blocks for epsilon " + Format.value(epsilon));
          relaxations.add(Rtssos.inspect(model, job.settings().epsilon(epsilon).build()));
        }
      } else {
        line.show("finding the blocks");
        relaxations.add(Rtssos.inspect(model, job.settings().build()));
      }
    }
    session
        .out()
        .print(
            arguments.has(Flag.JSON)
                ? json(model, relaxations, sweep) + "\n"
                : text(model, relaxations, sweep));
    arguments
        .path(Flag.REPORT)
        .ifPresent(
            file ->
                Report.of(model, relaxations.get(0), job.settings().build()).write(file, words));
    return ExitCode.DONE;
  }

  private static void checkSweep(Arguments arguments) {
    Method method = arguments.settings().toBuilder().epsilon(arguments.sweep()).build().method();
    if (!method.usesEpsilon()) {
      throw Subcommand.INSPECT.misuse(
          "--sweep varies epsilon, so it needs the method refined or refined-chordal");
    }
  }

  private static JsonObject json(Model model, List<Relaxation> relaxations, boolean sweep) {
    JsonObject json = Json.model(model);
    json.add("relaxation", Json.relaxation(relaxations.get(0)));
    if (sweep) {
      json.add("sweep", Json.array(relaxations, Json::relaxation));
    }
    return json;
  }

  private static String text(Model model, List<Relaxation> relaxations, boolean sweep) {
    Sheet sheet = new Sheet().row("model", Text.model(model));
    if (sweep) {
      relaxations.stream()
          .flatMap(relaxation -> relaxation.notes().stream())
          .distinct()
          .forEach(note -> sheet.prose("note", note));
      return sheet + "\n" + Text.sweep(relaxations);
    }
    Text.relaxation(sheet, model, relaxations.get(0));
    Text.cost(sheet, model, relaxations.get(0));
    return sheet.toString();
  }
}
