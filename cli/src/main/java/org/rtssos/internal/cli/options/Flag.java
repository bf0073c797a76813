package org.rtssos.internal.cli.options;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.rtssos.internal.cli.output.Format;

/** The options of all commands: each one's name, value and meaning. */
public enum Flag {
  METHOD("NAME", "auto, refined, refined-chordal, block, chordal or dense"),
  ORDER("D", "relaxation order (default: the lowest possible)"),
  STEP("K", "term-sparsity step (default 1)"),
  EPSILON("E[,E1...]", "for the moment matrix, then each inequality (default 0.5)"),
  CLIQUES("", "use correlative sparsity"),
  FIRST_ORDER("", "keep each first-order moment matrix whole"),
  RAISED("C,...", "give the variables of these constraints the next order"),
  HOMOGENISE("K", "for unbounded sets: multiply by squares up to degree 2K"),
  BASIS("NAME", "newton (default), full, support or holomorphic"),
  EXTENSION("NAME", "chordal extension: minimum-degree (default) or minimum-fill"),
  COVERING("NAME", "covering rule of refined: term (default) or parity"),
  TYPE_ORDER("NAME", "of parity types: lexicographic (default) or reversed"),
  TIES("NAME", "merges at equal width: fewest (default), any or most"),
  SOLVER("NAME", "SDP solver: embedded (default), csdp or sdpa"),
  GAP("G", "relative gap that counts as optimal (default 1e-5)"),
  RIGOUR("NAME", "weakest check of a bound: tolerance (default) or verified"),
  SOLUTIONS("N", "list up to N global minimisers, or solutions of a system"),
  TIME_LIMIT("S", "seconds, or none (default: 60 for auto, otherwise none)"),
  THREADS("N", "threads to use (default: one for each processor)"),
  SEED("N", "seed of all random choices (default 0)"),
  PARAM("NAME=VALUE", "override a scalar parameter of the model; may be repeated"),
  CERTIFICATE("FILE", "write an exact certificate of the bound"),
  REPORT("FILE.html", "write a report, as one page that works offline"),
  OUTPUT("FILE", "the file to write"),
  EXPAND("", "print the model as flat .pop text"),
  REFORMULATED("", "print the polynomial problem that is solved in its place"),
  SHOW("NAME", "print the proof: text, latex or sympy"),
  SWEEP("[E1,E2...]", "one row for each epsilon (default 0.1 to 0.9)"),
  SHARD("I/N", "do only the I-th of N parts of the work, counted from 1"),
  JSON("", "print one JSON object and nothing else"),
  PROGRESS("", "show progress also where standard error is no terminal"),
  QUIET("", "show no progress and no notes on standard error");

  /** The options that name a relaxation. */
  public static final List<Flag> RELAXATION =
      List.of(
          METHOD,
          ORDER,
          STEP,
          EPSILON,
          CLIQUES,
          FIRST_ORDER,
          RAISED,
          HOMOGENISE,
          BASIS,
          EXTENSION,
          COVERING,
          TYPE_ORDER,
          TIES);

  /** The options that make up a solve's settings. */
  public static final List<Flag> SOLVING =
      join(RELAXATION, SOLVER, GAP, RIGOUR, SOLUTIONS, TIME_LIMIT, THREADS, SEED);

  /** The options that AMPL, JuMP and Pyomo may pass as key=value. */
  public static final List<Flag> KEYS = join(SOLVING, CERTIFICATE, REPORT, PROGRESS);

  private final String value;
  private final String description;

  Flag(String value, String description) {
    this.value = value;
    this.description = description;
  }

  static List<Flag> join(List<Flag> first, Flag... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }

  /** The name in the form key=value, such as {@code time_limit}. */
  public String key() {
    return Format.key(this);
  }

  public String description() {
    return description;
  }

  boolean takesValue() {
    return !value.isEmpty();
  }

  /** The option as the help shows it. */
  String synopsis() {
    return (this == OUTPUT ? "-o, " : "") + this + (takesValue() ? " " + value : "");
  }

  Option toOption() {
    return new Option(this == OUTPUT ? "o" : null, Format.word(this), takesValue(), description);
  }

  @Override
  public String toString() {
    return "--" + Format.word(this);
  }
}
