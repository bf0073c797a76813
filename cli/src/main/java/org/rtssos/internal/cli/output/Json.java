package org.rtssos.internal.cli.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.rtssos.Model;
import org.rtssos.Point;
import org.rtssos.Proof;
import org.rtssos.Relaxation;
import org.rtssos.Result;
import org.rtssos.SdpResult;
import org.rtssos.Step;
import org.rtssos.Variable;

/** The JSON of every command. What is unknown or infinite is null. */
public final class Json {
  /** The fields of a solve that are there even where it ended before it had a result. */
  private static final List<String> RESULT_FIELDS =
      List.of(
          "sense",
          "bound",
          "objective",
          "gap",
          "rigour",
          "estimate",
          "nodes",
          "point",
          "polynomials",
          "duals",
          "solutions",
          "solutions_complete",
          "model",
          "relaxation");

  private Json() {}

  /** The fields {@code sense}, {@code model} and {@code notes}. */
  public static JsonObject model(Model model) {
    JsonObject size = new JsonObject();
    size.addProperty("variables", model.variables().size());
    size.addProperty("constraints", model.constraints().size());
    size.addProperty("degree", model.degree());
    addCount(size, "complex_variables", model.complexVariables());
    addCount(size, "psd_constraints", model.psdConstraints());
    addCount(size, "sos_constraints", model.sosConstraints());
    JsonObject json = new JsonObject();
    json.addProperty("sense", Format.key(model.sense()));
    json.add("model", size);
    json.add("notes", array(model.notes(), JsonPrimitive::new));
    return json;
  }

  private static void addCount(JsonObject json, String field, List<?> items) {
    if (!items.isEmpty()) {
      json.addProperty(field, items.size());
    }
  }

  public static JsonObject solve(Solved solved) {
    Result result = solved.result();
    JsonObject model = model(result.model());
    JsonObject json = new JsonObject();
    json.addProperty("status", Format.key(result.status()));
    json.add("sense", model.get("sense"));
    json.add("bound", number(result.bound()));
    json.add("objective", number(result.objective()));
    json.add("gap", number(result.gap()));
    List<Coordinate> entries = Coordinate.of(result.model());
    json.add("point", result.point().map(point -> point(entries, point)).orElse(null));
    json.add(
        "polynomials",
        result.point().map(point -> polynomials(result.model(), point)).orElse(null));
    json.addProperty("rigour", result.rigour().map(Format::key).orElse(null));
    json.add("estimate", number(result.estimate()));
    json.addProperty("nodes", result.nodes());
    json.add("duals", duals(result));
    boolean listed = solved.listsSolutions();
    json.add(
        "solutions", listed ? array(result.solutions(), point -> point(entries, point)) : null);
    json.addProperty("solutions_complete", listed ? result.solutionsComplete() : null);
    json.add("seconds", seconds(solved.seconds()));
    JsonObject spent = new JsonObject();
    result.secondsByActivity().forEach((activity, time) -> spent.add(activity, seconds(time)));
    json.add("seconds_by_activity", spent);
    json.add("model", model.get("model"));
    json.add("relaxation", result.relaxation().map(Json::relaxation).orElse(null));
    json.addProperty("message", result.message());
    json.addProperty("sdp_status", result.sdpStatus().map(Format::key).orElse(null));
    json.add("time_limit", number(solved.timeLimit()));
    json.add(
        "proved_bound", number(solved.proof().map(Proof::bound).orElse(OptionalDouble.empty())));
    Optional<JsonObject> certificate = solved.proof().map(Json::proof);
    certificate.ifPresent(fields -> fields.add("seconds", seconds(solved.proofSeconds())));
    json.add("certificate", certificate.orElse(null));
    json.add("history", array(result.history(), Json::step));
    json.add("notes", model.get("notes"));
    Text.notes(result).forEach(json.getAsJsonArray("notes")::add);
    return json;
  }

  public static JsonObject failure(String status, String message) {
    JsonObject json = new JsonObject();
    json.addProperty("status", status);
    json.addProperty("message", message);
    return json;
  }

  /** A solve that ended before it had a result. */
  public static JsonObject unsolved(String status, String message, double seconds) {
    JsonObject json = failure(status, message);
    RESULT_FIELDS.forEach(field -> json.add(field, null));
    json.add("seconds", seconds(seconds));
    return json;
  }

  public static JsonObject relaxation(Relaxation relaxation) {
    JsonObject json = new JsonObject();
    json.addProperty("method", Format.word(relaxation.method()));
    json.addProperty("order", relaxation.order());
    json.addProperty("step", relaxation.step());
    json.add(
        "epsilon",
        relaxation.epsilon().isEmpty() ? null : array(relaxation.epsilon(), JsonPrimitive::new));
    json.addProperty("moments", relaxation.moments());
    json.addProperty("width", relaxation.width());
    json.add("blocks", array(relaxation.blocks(), sizes -> array(sizes, JsonPrimitive::new)));
    json.addProperty("basis_size", relaxation.basisSize());
    json.add("cliques", array(relaxation.cliques(), JsonPrimitive::new));
    json.add("integer_programs", array(relaxation.integerPrograms(), Json::program));
    json.add("estimated_bytes", number(Math.rint(relaxation.estimatedBytes())));
    json.add("estimated_seconds", seconds(relaxation.estimatedSeconds()));
    json.add("notes", array(relaxation.notes(), JsonPrimitive::new));
    return json;
  }

  public static JsonObject sdp(SdpResult result, double seconds) {
    JsonObject json = new JsonObject();
    json.addProperty("status", Format.key(result.status()));
    json.add("primal", number(result.primal()));
    json.add("dual", number(result.dual()));
    json.addProperty("iterations", result.iterations());
    json.add("dimacs", array(Arrays.stream(result.dimacs()).boxed().toList(), Json::number));
    json.add("seconds", seconds(seconds));
    json.addProperty("message", result.message());
    return json;
  }

  public static JsonObject proof(Proof proof) {
    JsonObject json = new JsonObject();
    json.addProperty("valid", proof.isValid());
    json.add("bound", number(proof.bound()));
    json.addProperty("infeasible", proof.provesInfeasibility());
    proof.objective().ifPresent(value -> json.add("objective", number(value)));
    json.addProperty("message", proof.message());
    return json;
  }

  public static <T> JsonArray array(List<T> items, Function<T, JsonElement> convert) {
    JsonArray array = new JsonArray(items.size());
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }

  private static JsonObject point(List<Coordinate> entries, Point point) {
    JsonObject json = new JsonObject();
    for (Coordinate entry : entries) {
      Variable imaginary = entry.imaginary();
      JsonElement value = number(point.value(entry.real()));
      if (imaginary != null) {
        JsonObject parts = new JsonObject();
        parts.add("real", value);
        parts.add("imag", number(point.value(imaginary)));
        value = parts;
      }
      json.add(entry.name(), value);
    }
    return json;
  }

  private static JsonObject polynomials(Model model, Point point) {
    JsonObject json = new JsonObject();
    model.polynomialVariables().forEach(p -> json.addProperty(p.name(), point.text(p)));
    return json;
  }

  private static JsonElement duals(Result result) {
    JsonObject json = new JsonObject();
    result.duals().forEach((name, value) -> json.add(name, number(value)));
    boolean known =
        result.point().isPresent() && json.isEmpty() == result.model().constraints().isEmpty();
    return known ? json : JsonNull.INSTANCE;
  }

  private static JsonObject step(Step step) {
    JsonObject json = new JsonObject();
    json.addProperty("label", step.label());
    json.addProperty("width", step.relaxation().map(Relaxation::width).orElse(null));
    json.addProperty("moments", step.relaxation().map(Relaxation::moments).orElse(null));
    json.add("bound", number(step.bound()));
    json.add("objective", number(step.objective()));
    json.add("gap", number(step.gap()));
    json.addProperty("nodes", step.nodes());
    json.addProperty("open_nodes", step.openNodes());
    json.add("seconds", seconds(step.seconds()));
    return json;
  }

  private static JsonObject program(Relaxation.IntegerProgram program) {
    JsonObject json = new JsonObject();
    json.addProperty("matrix", program.matrix());
    json.addProperty("variables", program.variables());
    json.addProperty("constraints", program.constraints());
    json.add("seconds", seconds(program.seconds()));
    json.addProperty("cut_short", program.cutShort());
    return json;
  }

  private static JsonElement seconds(double seconds) {
    return number(Math.rint(seconds * 1e3) / 1e3);
  }

  private static JsonElement number(OptionalDouble value) {
    return number(value.orElse(Double.NaN));
  }

  private static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }
}
