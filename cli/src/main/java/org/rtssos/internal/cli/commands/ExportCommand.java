package org.rtssos.internal.cli.commands;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.rtssos.Model;
import org.rtssos.Relaxation;
import org.rtssos.Rtssos;
import org.rtssos.internal.cli.options.Arguments;
import org.rtssos.internal.cli.options.Flag;
import org.rtssos.internal.cli.options.Subcommand;
import org.rtssos.internal.cli.output.Json;
import org.rtssos.internal.cli.output.Sheet;
import org.rtssos.internal.cli.output.StatusLine;
import org.rtssos.internal.cli.output.Text;
import org.rtssos.internal.cli.run.ExitCode;
import org.rtssos.internal.cli.run.Job;
import org.rtssos.internal.cli.run.Outputs;
import org.rtssos.internal.cli.run.Session;

/** {@code rtssos export}. */
public final class ExportCommand {
  private ExportCommand() {}

  public static int run(Arguments arguments, Session session) {
    Job job = Job.of(arguments, session);
    Path output =
        arguments
            .path(Flag.OUTPUT)
            .orElseThrow(() -> Subcommand.EXPORT.misuse("export needs -o OUT.dat-s or -o OUT.cbf"));
    Outputs.check(List.of(output), arguments.files());
    Model model;
    Relaxation relaxation;
    try (StatusLine line = job.statusLine()) {
      model = job.read(arguments.files(), line);
      line.show("building the relaxation");
      relaxation = Rtssos.export(model, output, job.settings().build());
    }
    if (arguments.has(Flag.JSON)) {
      JsonObject json = Json.model(model);
      json.add("relaxation", Json.relaxation(relaxation));
      json.addProperty("output", output.toString());
      session.out().println(json);
    } else {
      Sheet sheet = new Sheet().row("wrote", output.toString()).row("model", Text.model(model));
      Text.relaxation(sheet, model, relaxation);
      session.out().print(sheet);
    }
    return ExitCode.DONE;
  }
}
