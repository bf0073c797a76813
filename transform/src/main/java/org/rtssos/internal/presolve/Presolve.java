package org.rtssos.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Premise.Kind;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.Reductions;

/**
 * Turns fixed and discrete variables and equalities in one variable into reductions, pairs opposite
 * inequalities, and drops repeated constraints and unused variables. A constraint that no point
 * meets becomes the inequality −1 ≥ 0, so the SDP itself shows the problem to be infeasible.
 */
public final class Presolve {
  /** An integer variable with more values than this is relaxed. */
  private static final int MOST_VALUES = 8;

  /** One reduction can reveal the next; each round reads all constraints once. */
  private static final int MOST_ROUNDS = 8;

  /** Stops chains such as x[i+1] = x[i]², whose exact values double in length at each link. */
  private static final int MOST_BITS = 512;

  private final Problem problem;
  private final Stop stop;
  private final Reductions reductions = new Reductions();
  private final List<Premise> sides = new ArrayList<>();
  private final List<Premise> impliedSides = new ArrayList<>();
  private final BitSet mentioned = new BitSet();
  private final List<String> relaxed = new ArrayList<>();

  private final Map<Polynomial, Inequality> inequalities = new LinkedHashMap<>();
  private final Map<Polynomial, Equality> equalities = new LinkedHashMap<>();
  private int[] standsFor = new int[0];
  private int repeated;

  private Presolve(Problem problem, Stop stop) {
    this.problem = problem;
    this.stop = stop;
  }

  public static Presolved of(Problem problem, Stop stop) {
    return new Presolve(problem, stop).run();
  }

  private Presolved run() {
    mark(problem.objective().polynomial(), mentioned);
    for (int j = 0; j < problem.constraints().size(); j++) {
      Constraint constraint = problem.constraints().get(j);
      mark(constraint.body(), mentioned);
      if (!constraint.isEquality()) {
        sides.addAll(Premise.ofConstraintSides(j, constraint.range()));
      }
    }
    problem.matrices().stream()
        .flatMap(MatrixConstraint::polynomials)
        .forEach(entry -> mark(entry, mentioned));
    for (int i = 0; i < problem.variables().size(); i++) {
      stop.check();
      readVariable(i);
    }
    for (int k = 0; k < problem.matrices().size(); k++) {
      sides.add(new Premise(Kind.MATRIX, k));
    }
    classify();
    for (int round = 0; round < MOST_ROUNDS && findReductions(); round++) {
      classify();
    }
    return result();
  }

  private void readVariable(int i) {
    Unknown variable = problem.variables().get(i);
    Range range = variable.tightRange();
    double values = range.isPoint() ? 1 : Double.POSITIVE_INFINITY;
    if (range.isEmpty()) {
      mentioned.set(i);
    } else if (variable.integer() && range.lower() != null && range.upper() != null) {
      values = range.upper().minus(range.lower()).toDouble() + 1;
    }
    if (values > 2) {
      sides.addAll(Premise.ofVariableBounds(i, range));
    }
    if (!mentioned.get(i)) {
      return;
    }
    if (values == 2) {
      impliedSides.addAll(Premise.ofVariableBounds(i, range));
    }
    if (values <= MOST_VALUES) {
      Premise premise = new Premise(Kind.VARIABLE_VALUES, i);
      reductions.add(new Equality(List.of(premise), premise.polynomial(problem)));
    } else if (variable.integer() && !range.isEmpty()) {
      relaxed.add(variable.name());
    }
  }

  /** Sorts all constraints, as the reductions so far leave them, into the two maps. */
  private void classify() {
    inequalities.clear();
    equalities.clear();
    repeated = 0;
    standsFor = new int[sides.size()];
    for (int k = 0; k < sides.size(); k++) {
      Premise side = sides.get(k);
      boolean bound = side.kind() == Kind.VARIABLE_LOWER || side.kind() == Kind.VARIABLE_UPPER;
      boolean unused = bound && !mentioned.get(side.index());
      standsFor[k] = unused ? k + 1 : addInequality(inequality(side, k + 1));
    }
    for (int j = 0; j < problem.constraints().size(); j++) {
      if (problem.constraints().get(j).isEquality()) {
        List<Premise> premises = List.of(new Premise(Kind.CONSTRAINT_EQUAL, j));
        Polynomial polynomial = product(premises);
        if (!polynomial.isConstant()) {
          addEquality(new Equality(premises, polynomial));
        } else if (!polynomial.isZero()) {
          boolean above = polynomial.constantTerm().signum() > 0;
          Premise broken = new Premise(above ? Kind.CONSTRAINT_UPPER : Kind.CONSTRAINT_LOWER, j);
          addInequality(inequality(broken, Inequality.UNCOUNTED));
        }
      }
    }
    for (Inequality first : List.copyOf(inequalities.values())) {
      Inequality second = inequalities.get(first.polynomial().negate());
      if (second != null && !first.isMatrix()) {
        List<Premise> premises = List.of(first.factors().get(0), second.factors().get(0));
        addEquality(new Equality(premises, first.polynomial()));
        inequalities.remove(first.polynomial());
        inequalities.remove(second.polynomial());
      }
    }
  }

  private Polynomial product(List<Premise> premises) {
    stop.check();
    return Inequality.product(premises, problem, reductions);
  }

  private Inequality inequality(Premise side, int position) {
    List<Premise> factors = List.of(side);
    return new Inequality(factors, product(factors), position);
  }

  private int addInequality(Inequality inequality) {
    Inequality earlier =
        inequality.isVoid() ? null : inequalities.putIfAbsent(inequality.polynomial(), inequality);
    repeated += earlier == null ? 0 : 1;
    return earlier == null ? inequality.position() : earlier.position();
  }

  private void addEquality(Equality equality) {
    Polynomial polynomial = equality.polynomial();
    Polynomial key = polynomial.coefficientAt(0).signum() > 0 ? polynomial : polynomial.negate();
    repeated += equalities.putIfAbsent(key, equality) == null ? 0 : 1;
  }

  private boolean findReductions() {
    int before = reductions.equalities().size();
    List<Equality> candidates = new ArrayList<>(equalities.values());
    candidates.sort(Comparator.comparingInt(equality -> equality.polynomial().degree()));
    for (Equality equality : candidates) {
      stop.check();
      Polynomial rest = reductions.reduce(equality.polynomial());
      int[] variables = rest.variables();
      if (variables.length == 1
          && !reductions.reduces(variables[0])
          && IntStream.range(0, rest.size())
              .allMatch(term -> rest.coefficientAt(term).bitLength() <= MOST_BITS)) {
        reductions.add(new Equality(equality.premises(), rest));
      }
    }
    return reductions.equalities().size() > before;
  }

  private Presolved result() {
    Polynomial objective = reductions.reduce(problem.objective().minimand());
    BitSet used = new BitSet();
    mark(objective, used);
    inequalities.keySet().forEach(polynomial -> mark(polynomial, used));
    equalities.keySet().forEach(polynomial -> mark(polynomial, used));
    int fixed = 0;
    for (Equality reduction : reductions.equalities()) {
      if (reduction.polynomial().degree() == 1) {
        fixed++;
      } else {
        mark(reduction.polynomial(), used);
      }
    }
    int unused = problem.variables().size() - used.cardinality() - fixed;
    return new Presolved(
        objective,
        List.copyOf(inequalities.values()),
        List.copyOf(equalities.values()),
        reductions,
        used.stream().toArray(),
        impliedSides.stream().map(side -> inequality(side, Inequality.UNCOUNTED)).toList(),
        standsFor,
        notes(fixed, unused));
  }

  private List<String> notes(int fixed, int unused) {
    List<String> notes = new ArrayList<>();
    List<String> removed = new ArrayList<>();
    count(removed, fixed, "fixed variable");
    count(removed, unused, "unused variable");
    count(removed, repeated, "repeated constraint");
    if (!removed.isEmpty()) {
      notes.add("presolve removed " + String.join(", ", removed));
    }
    if (!relaxed.isEmpty()) {
      int shown = Math.min(3, relaxed.size());
      notes.add(
          "integer variables with more than "
              + MOST_VALUES
              + " values are relaxed to continuous ones: "
              + String.join(", ", relaxed.subList(0, shown))
              + (shown < relaxed.size() ? " and " + (relaxed.size() - shown) + " more" : ""));
    }
    return notes;
  }

  private static void count(List<String> to, int count, String noun) {
    if (count > 0) {
      to.add(count + " " + noun + (count == 1 ? "" : "s"));
    }
  }

  private static void mark(Polynomial polynomial, BitSet variables) {
    for (int term = 0; term < polynomial.size(); term++) {
      Monomial monomial = Localizer.scalarPart(polynomial.monomialAt(term));
      for (int k = 0; k < monomial.size(); k++) {
        variables.set(monomial.variableAt(k));
      }
    }
  }
}
