package org.rtssos.internal.parser;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.CharStreams;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.grammar.PopLexer;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Operation;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Sense;
import org.rtssos.internal.model.SosConstraint;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.model.expr.CompoundVariable;
import org.rtssos.internal.model.expr.Formulation;
import org.rtssos.internal.model.expr.Indeterminates;
import org.rtssos.internal.model.expr.Operations;

/** Prints a model as flat model text, which reads back the same but for its squares. */
public final class ModelPrinter {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*+");
  private static final String SUBSCRIPT = "(?:0|-?[1-9]\\d{0,17}+|'[^'\\\\\\p{Cc}]*+')";
  private static final Pattern MEMBER =
      Pattern.compile("(" + PLAIN + ")\\[" + SUBSCRIPT + "(?:," + SUBSCRIPT + "){0,19}+]");

  /** An operation that is longer gets a name, where writing it out could multiply the text. */
  private static final int LONGEST_REPEATED = 1_000;

  private final Appendable out;
  private final PopLexer lexer = new PopLexer(null);
  private final Set<String> taken = new HashSet<>();
  private final List<String> variables = new ArrayList<>();
  private final List<String> indeterminates = new ArrayList<>();
  private final ExpressionPrinter expressions = new ExpressionPrinter(this::nameOf);

  private ModelPrinter(Appendable out) {
    this.out = out;
  }

  /** Prints one statement on each line, in the form that docs/language.md describes. */
  public static void print(Formulation model, Appendable out) {
    try {
      new ModelPrinter(out).print(model);
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  private void print(Formulation model) throws IOException {
    for (String indeterminate : model.extensions().sos().indeterminates()) {
      indeterminates.add(name(indeterminate));
      out.append("indeterminate ").append(indeterminates.get(indeterminates.size() - 1));
      out.append(";\n");
    }
    Map<Integer, CompoundVariable> compounds = CompoundVariable.byFirstPart(model.extensions());
    while (variables.size() < model.variables().size()) {
      CompoundVariable compound = compounds.get(variables.size());
      if (compound == null) {
        print(model.variables().get(variables.size()));
      } else {
        print(compound, model.variables());
      }
    }
    defineOperations(model);
    // An operation that has cancelled still confines the model, so the first statement keeps it.
    String cancelled =
        model.cancelled().stream()
            .map(key -> " + 0*(" + expressions.text(Polynomial.variable(key)) + ")")
            .collect(Collectors.joining());
    Objective objective = model.objective();
    if (objective.sense() != Sense.NONE) {
      out.append(objective.sense() == Sense.MAXIMIZE ? "maximize " : "minimize ");
      out.append(name(objective.name())).append(": ");
      out.append(expressions.text(objective.polynomial())).append(cancelled).append(";\n");
      cancelled = "";
    }
    for (Constraint constraint : model.constraints()) {
      String body = expressions.text(constraint.body()) + cancelled;
      out.append("subject to ").append(name(constraint.name())).append(": ");
      out.append(ExpressionPrinter.relation(body, constraint.range())).append(";\n");
      cancelled = "";
    }
    for (MatrixConstraint matrix : model.extensions().matrices()) {
      out.append("subject to ").append(name(matrix.name())).append(": ");
      out.append(expressions.text(matrix, cancelled)).append(";\n");
      cancelled = "";
    }
    for (SosConstraint constraint : model.extensions().sos().constraints()) {
      out.append("subject to ").append(name(constraint.name())).append(": ");
      out.append(expressions.text(constraint)).append(";\n");
    }
  }

  private String nameOf(int key) {
    return Indeterminates.isKey(key)
        ? indeterminates.get(key - Indeterminates.FIRST)
        : variables.get(key);
  }

  private void print(CompoundVariable compound, List<Unknown> all) throws IOException {
    String name = name(compound.name());
    List<Monomial> basis = compound.basis();
    List<Unknown> parts = all.subList(compound.first(), compound.first() + basis.size());
    variables.addAll(new CompoundVariable(name, compound.first(), basis).partNames(this::nameOf));
    out.append("var ").append(name);
    if (compound.isComplex()) {
      out.append(" complex");
    } else {
      List<String> over =
          basis.stream().filter(m -> m.degree() == 1).map(m -> nameOf(m.variableAt(0))).toList();
      out.append(" polynomial in ")
          .append(over.isEmpty() ? indeterminates.get(0) : String.join(", ", over));
      out.append(", degree ").append(String.valueOf(basis.get(basis.size() - 1).degree()));
    }
    if (parts.stream().anyMatch(part -> part.start() != null)) {
      Polynomial start =
          compound.valueAt(j -> Objects.requireNonNullElse(all.get(j).start(), Rational.ZERO));
      out.append(", := ").append(expressions.text(start));
    }
    out.append(parts.get(0).range().isPoint() ? ";\nfix " + name + ";\n" : ";\n");
  }

  private void defineOperations(Formulation model) throws IOException {
    if (model.operations().isEmpty()) {
      return;
    }
    Map<Integer, Integer> uses = new HashMap<>();
    model
        .polynomials()
        .flatMap(polynomial -> polynomial.support().stream())
        .flatMapToInt(monomial -> Arrays.stream(monomial.variables()))
        .forEach(variable -> uses.merge(variable, 1, Integer::sum));
    Set<Integer> nested = new HashSet<>();
    model.operations().values().stream()
        .flatMap(operation -> operation.arguments().stream())
        .forEach(argument -> Operations.in(argument.polynomial()).forEach(nested::add));
    for (Map.Entry<Integer, Operation> entry : model.operations().entrySet()) {
      int key = entry.getKey();
      String text = expressions.define(key, entry.getValue());
      if (text.length() > LONGEST_REPEATED
          && (nested.contains(key) || uses.getOrDefault(key, 0) > 1)) {
        String name = name("_part" + (key - Operations.FIRST + 1));
        out.append("var ").append(name).append(" = ").append(text).append(";\n");
        expressions.abbreviate(key, name);
      }
    }
  }

  private void print(Unknown variable) throws IOException {
    String name = name(variable.name());
    variables.add(name);
    StringJoiner line =
        new StringJoiner(", ", "var " + name + " ", ";\n").setEmptyValue("var " + name + ";\n");
    if (variable.integer()) {
      line.add("integer");
    }
    attribute(line, ">= ", variable.range().lower());
    attribute(line, "<= ", variable.range().upper());
    attribute(line, ":= ", variable.start());
    out.append(line.toString());
  }

  private static void attribute(StringJoiner line, String sign, @Nullable Rational value) {
    if (value != null) {
      line.add(sign + Literals.print(value));
    }
  }

  /** The name as the language writes it, made unique if another format allowed it twice. */
  private String name(String given) {
    String wanted = given.isEmpty() ? "_" : given.replaceAll("\\p{Cc}", " ");
    String name = wanted;
    for (int copy = taken.size(); !taken.add(name); copy++) {
      name = wanted + "_" + copy;
    }
    Matcher member = MEMBER.matcher(name);
    String word = member.matches() ? member.group(1) : name;
    return PLAIN.matcher(word).matches() && !isKeyword(word, lexer) ? name : quoted(name);
  }

  /** How the model that declares a name refers to it, also with subscripts. */
  public static String reference(String name) {
    int end = name.endsWith("]") && name.indexOf('[') > 0 ? name.indexOf('[') : name.length();
    String word = name.substring(0, end);
    boolean plain = word.matches("[\\p{L}_][\\p{L}0-9_]*") && !isKeyword(word, new PopLexer(null));
    return plain ? name : quoted(word) + name.substring(end);
  }

  private static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  private static boolean isKeyword(String word, PopLexer lexer) {
    lexer.setInputStream(CharStreams.fromString(word));
    return lexer.nextToken().getType() != PopLexer.NAME
        || word.equals("Infinity")
        || word.equals("include");
  }
}
