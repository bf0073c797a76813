package org.rtssos;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.engine.Request;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.Recipe;

/**
 * How to solve: an immutable value, made by a {@link Builder}.
 *
 * <p>Where no method is set, a solve uses {@link Method#AUTO}; but if an option of the relaxation
 * is set, such as the order, it uses {@link Method#REFINED}, as inspection and export always do.
 */
public final class Settings {
  /** The time limit of {@link Method#AUTO} where none is set. Nothing else has one by default. */
  public static final Duration AUTO_TIME_LIMIT = Duration.ofMinutes(1);

  /** A time limit that never passes. */
  public static final Duration NO_TIME_LIMIT = ChronoUnit.FOREVER.getDuration();

  /** Which program solves the SDPs. */
  public enum Solver {
    /** The solver that is built in. */
    EMBEDDED,
    /** The program {@code csdp} on the PATH. */
    CSDP,
    /** The program {@code sdpa} on the PATH. */
    SDPA
  }

  /** The monomial basis of an unconstrained problem, or of one in complex variables. */
  public enum Basis {
    /** The monomials in half the objective's Newton polytope. */
    NEWTON,
    /** All monomials up to the order. */
    FULL,
    /** A small basis that is grown from the objective's terms, for a quick and weaker bound. */
    SUPPORT,
    /** For complex variables, also under constraints: the monomials without conjugates. */
    HOLOMORPHIC
  }

  /** The elimination order of a chordal extension. */
  public enum Extension {
    /** The vertex with the fewest neighbours goes first. */
    MINIMUM_DEGREE,
    /** The vertex that adds the fewest edges goes first. */
    MINIMUM_FILL
  }

  /** What a refined partition must keep a share ε of. */
  public enum Covering {
    /** The entries of each term, as in the paper's algorithm. */
    TERM,
    /** The entries of each parity type, as the paper's conclusion proposes. */
    PARITY
  }

  /** The order in which the refined methods take the parity types, as vectors of exponents. */
  public enum TypeOrder {
    /** Rising: the types that hold only the last variables come first. */
    LEXICOGRAPHIC,
    /** Falling. */
    REVERSED
  }

  /** Which partition the refined methods take where several are equally narrow. */
  public enum Ties {
    /** One with the fewest merges, which makes the cheapest relaxation. */
    FEWEST,
    /** The first that is found, as in the paper's integer program. */
    ANY,
    /** One that leaves no room for another useful merge. */
    MOST
  }

  /** A copy of the builder that nothing else holds. */
  private final Builder values;

  private Settings(Builder values) {
    this.values = new Builder(values);
  }

  /** Returns the default settings. */
  public static Settings defaults() {
    return builder().build();
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that holds these settings. */
  public Builder toBuilder() {
    return new Builder(values);
  }

  /** Returns the method that a solve would use. */
  public Method method() {
    if (values.method != null) {
      return values.method;
    }
    return values.relaxationOption == null ? Method.AUTO : Method.REFINED;
  }

  /** Returns the time limit that a solve would have, which may be {@link #NO_TIME_LIMIT}. */
  public Duration timeLimit() {
    if (values.timeLimit != null) {
      return values.timeLimit;
    }
    return method() == Method.AUTO ? AUTO_TIME_LIMIT : NO_TIME_LIMIT;
  }

  /** These settings for a solve that keeps its evidence, within the limits of the certifying. */
  Settings toSolveAgain(Settings certifying) {
    Builder again = toBuilder().certifiable(true).cancellation(certifying.values.cancellation);
    again.solutions = 0;
    Duration limit = certifying.values.timeLimit;
    if (limit != null && limit.dividedBy(2).compareTo(timeLimit()) < 0) {
      again.timeLimit(limit.dividedBy(2));
    }
    return again.listener(certifying.listener()).build();
  }

  /** How many solutions are wanted; 0 if no list of them is. */
  int solutions() {
    return values.solutions;
  }

  long seed() {
    return values.seed;
  }

  ProgressListener listener() {
    return values.listener;
  }

  /** The relaxation, for work that needs a named one. */
  Recipe recipe() {
    if (values.method == Method.AUTO) {
      throw RtssosException.input(
          "the method auto picks its relaxations as it solves; to inspect or export one, name"
              + " refined, refined-chordal, block, chordal or dense");
    }
    Method named = values.method == null ? Method.REFINED : values.method;
    return values.recipe.withMethod(Recipe.Method.valueOf(named.name()));
  }

  Request request() {
    Recipe recipe = method() == Method.AUTO ? null : recipe();
    Request.Backend backend = Request.Backend.valueOf(values.solver.name());
    Rigour least = values.certifiable ? Rigour.VERIFIED : values.rigour;
    return new Request(
        recipe,
        backend,
        values.gap,
        seconds(timeLimit()),
        values.threads,
        values.seed,
        org.rtssos.internal.evidence.Rigour.valueOf(least.name()),
        values.certifiable);
  }

  /** Stops on cancellation, on an interrupt of the calling thread, and at a limit that was set. */
  Stop stop() {
    Duration limit = values.timeLimit;
    return limit == null ? cancellation() : cancellation().orAfter(seconds(limit));
  }

  Stop cancellation() {
    Thread caller = Thread.currentThread();
    return () -> values.cancellation.isCancelled() || caller.isInterrupted();
  }

  private static double seconds(Duration limit) {
    return limit.equals(NO_TIME_LIMIT)
        ? Double.POSITIVE_INFINITY
        : limit.toSeconds() + limit.toNanosPart() * 1e-9;
  }

  /** Collects settings. A value that cannot work throws {@link RtssosException} at once. */
  public static final class Builder {
    private @Nullable Method method;
    private Recipe recipe = Recipe.DEFAULT;
    private @Nullable String relaxationOption;
    private Solver solver = Solver.EMBEDDED;
    private double gap = 1e-5;
    private Rigour rigour = Rigour.TOLERANCE;
    private boolean certifiable;
    private int solutions;
    private @Nullable Duration timeLimit;
    private int threads = Runtime.getRuntime().availableProcessors();
    private long seed;
    private ProgressListener listener = new ProgressListener() {};
    private Cancellation cancellation = new Cancellation();

    private Builder() {}

    private Builder(Builder other) {
      method = other.method;
      recipe = other.recipe;
      relaxationOption = other.relaxationOption;
      solver = other.solver;
      gap = other.gap;
      rigour = other.rigour;
      certifiable = other.certifiable;
      solutions = other.solutions;
      timeLimit = other.timeLimit;
      threads = other.threads;
      seed = other.seed;
      listener = other.listener;
      cancellation = other.cancellation;
    }

    /** Sets the method. */
    public Builder method(Method value) {
      method = value;
      return this;
    }

    /** Sets the relaxation order; by default it is the lowest possible. */
    public Builder order(int value) {
      require(value >= 1, "the order must be 1 or more, not " + value);
      return relaxation("order", recipe.withOrder(value));
    }

    /** Sets the term-sparsity step; by default 1. */
    public Builder step(int value) {
      require(value >= 1, "the step must be 1 or more, not " + value);
      return relaxation("step", recipe.withStep(value));
    }

    /** Sets ε for the moment matrix, then for each inequality; the last repeats. By default 0.5. */
    public Builder epsilon(double... values) {
      require(values.length > 0, "epsilon needs a value, such as 0.5");
      for (double value : values) {
        require(
            value > 0 && value < 1,
            "epsilon must be above 0 and below 1, such as 0.5, not " + value);
      }
      return relaxation("epsilon", recipe.withEpsilon(Arrays.stream(values).boxed().toList()));
    }

    /** Sets whether a named method uses correlative sparsity; by default it does not. */
    public Builder cliques(boolean value) {
      recipe = recipe.withCliques(value);
      return value ? relaxation("cliques", recipe) : this;
    }

    /**
     * Sets whether a sparse method also keeps each first-order moment matrix whole; by default it
     * does not.
     */
    public Builder firstOrder(boolean value) {
      recipe = recipe.withFirstOrder(value);
      return value ? relaxation("first order", recipe) : this;
    }

    /** Names the constraints whose variables get the next order; by default there are none. */
    public Builder raised(String... constraints) {
      recipe = recipe.withRaised(List.of(constraints));
      return constraints.length > 0 ? relaxation("raised", recipe) : this;
    }

    /**
     * Multiplies the objective, less its bound, by a sum of squares of twice this degree in the
     * unbounded variables. That helps where the feasible set is unbounded; by default it is 0.
     */
    public Builder homogenise(int degree) {
      if (degree < 0) {
        throw RtssosException.input("homogenise must be at least 0, not " + degree);
      }
      recipe = recipe.withHomogenised(degree);
      return degree > 0 ? relaxation("homogenise", recipe) : this;
    }

    /** Sets the basis of an unconstrained problem; by default {@link Basis#NEWTON}. */
    public Builder basis(Basis value) {
      return relaxation("basis", recipe.withBasis(Recipe.Basis.valueOf(value.name())));
    }

    /** Sets how graphs are made chordal; by default {@link Extension#MINIMUM_DEGREE}. */
    public Builder extension(Extension value) {
      return relaxation("extension", recipe.withExtension(Recipe.Extension.valueOf(value.name())));
    }

    /** Sets the covering rule of the refined methods; by default {@link Covering#TERM}. */
    public Builder covering(Covering value) {
      return relaxation("covering", recipe.withCovering(Recipe.Covering.valueOf(value.name())));
    }

    /** Sets the order of the parity types; by default {@link TypeOrder#LEXICOGRAPHIC}. */
    public Builder typeOrder(TypeOrder value) {
      return relaxation("type order", recipe.withTypeOrder(Recipe.TypeOrder.valueOf(value.name())));
    }

    /** Sets the choice among equally narrow partitions; by default {@link Ties#FEWEST}. */
    public Builder ties(Ties value) {
      return relaxation("ties", recipe.withTies(Recipe.Ties.valueOf(value.name())));
    }

    /** Sets which program solves the SDPs; by default {@link Solver#EMBEDDED}. */
    public Builder solver(Solver value) {
      solver = value;
      return this;
    }

    /** Sets the largest {@link Result#gap} that counts as optimal; by default 1e-5. */
    public Builder gap(double value) {
      require(
          value >= 0 && Double.isFinite(value),
          "the gap must be 0 or more, such as 1e-5, not " + value);
      gap = value;
      return this;
    }

    /** Sets the weakest check by which a bound may count; by default {@link Rigour#TOLERANCE}. */
    public Builder rigour(Rigour value) {
      require(
          value != Rigour.EXACT,
          "the least rigour is tolerance or verified; for an exact bound, make a certificate");
      rigour = value;
      return this;
    }

    /**
     * Sets whether a solve keeps what {@link Rtssos#certify} needs; by default it does not. That
     * takes memory, and implies {@link Rigour#VERIFIED}.
     */
    public Builder certifiable(boolean value) {
      certifiable = value;
      return this;
    }

    /**
     * Sets how many global minimisers, or solutions of a system, a solve lists in {@link
     * Result#solutions}; by default it looks for no more than its one point.
     */
    public Builder solutions(int most) {
      require(most >= 1, "the number of solutions must be 1 or more, not " + most);
      solutions = most;
      return this;
    }

    /** Sets the time limit of each call that is given these settings. */
    public Builder timeLimit(Duration value) {
      require(!value.isNegative(), "the time limit must not be negative");
      timeLimit = value;
      return this;
    }

    /** Sets how many threads may work; by default one for each processor. */
    public Builder threads(int value) {
      require(value >= 1, "the number of threads must be 1 or more, not " + value);
      threads = Math.min(value, Runtime.getRuntime().availableProcessors());
      return this;
    }

    /** Sets the seed of all random choices; by default 0. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Sets who hears of progress. */
    public Builder listener(ProgressListener value) {
      listener = value;
      return this;
    }

    /** Sets the means by which another thread can stop the work. */
    public Builder cancellation(Cancellation value) {
      cancellation = value;
      return this;
    }

    /**
     * Returns the settings.
     *
     * @throws RtssosException if {@link Method#AUTO} was set beside an option of the relaxation
     */
    public Settings build() {
      require(
          method != Method.AUTO || relaxationOption == null,
          "the method auto decides on "
              + relaxationOption
              + " for itself; leave that option out, or name a method such as refined");
      return new Settings(this);
    }

    private Builder relaxation(String option, Recipe changed) {
      relaxationOption = option;
      recipe = changed;
      return this;
    }

    private static void require(boolean holds, String otherwise) {
      if (!holds) {
        throw RtssosException.input(otherwise);
      }
    }
  }
}
