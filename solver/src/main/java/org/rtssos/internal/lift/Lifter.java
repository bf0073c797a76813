package org.rtssos.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.MatrixConstraint;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Objective;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Range;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Square;
import org.rtssos.internal.model.Stop;

/** Builds a {@link Lift}: picks a form for each constraint, and makes the columns that it needs. */
final class Lifter {
  /** Longer rows seldom gain from a variable being factored out. */
  private static final int MOST_FACTORED_TERMS = 12;

  /** Nor does a large model, whose propagation would only take longer. */
  private static final int MOST_FACTORED_ROWS = 2000;

  /** Of a larger matrix, the LP starts with the diagonal alone. */
  private static final int SMALL_MATRIX = 4;

  private final Problem problem;
  private final Stop stop;
  private final int ownConstraints;
  private final Columns columns;
  private final List<Statement> later = new ArrayList<>();
  private List<LinearRow> rows = new ArrayList<>();

  /**
   * The form is at least 0, or is 0, by a premise or, without one, by the minimand's definition.
   */
  private record Statement(@Nullable Premise premise, SquareForm form, boolean isEquation) {}

  Lifter(Problem problem, Stop stop) {
    this.problem = problem;
    this.stop = stop;
    this.ownConstraints = problem.ownConstraints().size();
    this.columns = new Columns(problem);
  }

  Lift lift() {
    Objective objective = problem.objective();
    Polynomial excess = Polynomial.variable(columns.minimand()).minus(objective.minimand());
    addMinimand(SquareForm.written(excess, objective.squares(), -objective.sense().sign(), false));
    for (int i = 0; i < problem.constraints().size(); i++) {
      stop.check();
      addConstraint(i, problem.constraints().get(i));
    }
    List<LiftedMatrix> matrices = new ArrayList<>();
    for (MatrixConstraint matrix : problem.matrices()) {
      stop.check();
      matrices.add(new LiftedMatrix(matrices.size(), matrix.map(columns::linearised)));
    }
    List<LinearRow> pairs = new ArrayList<>();
    RowSum sum = new RowSum(columns.count());
    for (LiftedMatrix matrix : matrices) {
      stop.check();
      rows.addAll(matrix.diagonal(sum));
      (matrix.size <= SMALL_MATRIX ? rows : pairs).addAll(matrix.pairs(sum));
    }
    List<LinearRow> linear = rows;
    int linearColumns = columns.count();
    rows = pairs;
    later.forEach(this::add);
    for (int i = 0; i < Math.min(MOST_FACTORED_ROWS, problem.constraints().size()); i++) {
      Constraint constraint = problem.constraints().get(i);
      if (constraint.isEquality()) {
        addFactored(new Premise(Premise.Kind.CONSTRAINT_EQUAL, i));
      } else {
        Premise.ofConstraintSides(i, constraint.range()).forEach(this::addFactored);
      }
    }
    return new Lift(
        problem,
        columns,
        List.copyOf(linear),
        linearColumns,
        List.copyOf(rows),
        List.copyOf(matrices));
  }

  private void addMinimand(SquareForm written) {
    SquareForm form = Quadratics.concave(written, columns, stop);
    state(null, form, form.dropped().isEmpty());
  }

  private void addConstraint(int index, Constraint constraint) {
    List<Premise> sides = Premise.ofConstraintSides(index, constraint.range());
    List<SquareForm> forms = new ArrayList<>();
    for (Premise side : sides) {
      int sign = side.kind() == Premise.Kind.CONSTRAINT_UPPER ? -1 : 1;
      Polynomial polynomial = side.polynomial(problem);
      SquareForm written = SquareForm.written(polynomial, constraint.squares(), sign, false);
      SquareForm whole = SquareForm.written(polynomial, constraint.squares(), sign, true);
      if (whole.squares().size() > written.squares().size()) {
        later.add(new Statement(side, whole, false));
      }
      forms.add(Quadratics.concave(written, columns, stop));
    }
    for (int k = 0; k < sides.size(); k++) {
      if (forms.get(k).squares().isEmpty() && !isCone(forms.get(k))) {
        addCone(sides.get(k), forms.get(k).rest());
      }
    }
    if (constraint.isEquality()) {
      SquareForm lower = forms.get(0);
      SquareForm upper = forms.get(1);
      boolean alike =
          lower.squares().size() == upper.squares().size()
              && lower.rest().equals(upper.rest().negate())
              && lower.dropped().isEmpty();
      if (alike && !isCone(lower) && !isCone(upper)) {
        state(new Premise(Premise.Kind.CONSTRAINT_EQUAL, index), lower, true);
        return;
      }
    }
    for (int k = 0; k < sides.size(); k++) {
      state(sides.get(k), forms.get(k), false);
    }
  }

  /** Adds a second row for a side that is a cone in disguise, such as x ≥ w·(1 + x). */
  private void addCone(Premise side, Polynomial polynomial) {
    List<Square> squares = Signature.ofCone(polynomial, this::inside);
    if (squares == null || Arrays.stream(polynomial.variables()).allMatch(columns::isBinary)) {
      return;
    }
    Polynomial.Builder sum = new Polynomial.Builder();
    for (Square square : squares) {
      Polynomial base = square.base();
      if (base.isConstant()) {
        sum.add(square.weight().times(base.constantTerm().pow(2)), Monomial.ONE);
      } else {
        // A sum of its own even for a lone binary, whose square would be no column.
        int root = sumOf(base);
        sum.add(square.weight(), Monomial.of(productOf(root, root), 1));
      }
    }
    rows.add(LinearRow.of(new Origin.Stated(side, List.of(), sum.build()), false));
  }

  /** Some value in a variable's range. */
  private Rational inside(int variable) {
    Range range = problem.variables().get(variable).tightRange();
    Rational lower = range.lower();
    Rational upper = range.upper();
    if (lower != null && upper != null) {
      return lower.plus(upper).times(Rational.of(1, 2));
    }
    Rational step = Rational.of(1, 8);
    return lower != null ? lower.plus(step) : upper != null ? upper.minus(step) : Rational.ZERO;
  }

  /** Restates a·x·y + b·x + … as x·(a·y + b) + …, in which x no longer seems to vary twice. */
  private void addFactored(Premise premise) {
    Polynomial body = problem.constraints().get(premise.index()).body();
    boolean isAdded = premise.index() >= ownConstraints;
    boolean isShort = body.size() <= MOST_FACTORED_TERMS;
    if (body.degree() < 2 || (!isShort && !isAdded)) {
      return;
    }
    Polynomial polynomial = premise.polynomial(problem);
    int made = 0;
    for (int variable : body.variables()) {
      // A quotient without bounds gets them only as the product with its whole divisor.
      boolean isQuotient =
          isAdded
              && problem.isQuotient(variable)
              && !problem.variables().get(variable).range().isBounded();
      if (!isShort && !isQuotient) {
        continue;
      }
      Polynomial.Builder factor = new Polynomial.Builder();
      Polynomial.Builder rest = new Polynomial.Builder();
      boolean crossed = false;
      for (int term = 0; term < polynomial.size(); term++) {
        Monomial monomial = polynomial.monomialAt(term);
        Monomial lower = monomial.dividedBy(Monomial.of(variable, 1));
        (lower == null ? rest : factor)
            .add(polynomial.coefficientAt(term), lower == null ? monomial : lower);
        crossed |= lower != null && (monomial.size() > 1 || monomial.degree() > 2);
      }
      if (crossed && factor.size() > 1 && (isQuotient || made++ < 2)) {
        int sum = sumOf(columns.linearised(factor.build()));
        Polynomial exact =
            columns.linearised(rest.build()).plus(Polynomial.variable(productOf(variable, sum)));
        rows.add(LinearRow.of(new Origin.Stated(premise, List.of(), exact), premise.isEquality()));
      }
    }
  }

  private boolean isCone(SquareForm form) {
    return form.rest().degree() == 2
        && (form.rest().size() > 2
            || !form.squares().isEmpty()
            || !form.rest().constantTerm().isZero())
        && form.completed(columns::isBinary).isCone();
  }

  /** Completed squares propagate better, but share no column with other rows. */
  private void state(@Nullable Premise premise, SquareForm form, boolean isEquation) {
    SquareForm completed = form.rest().degree() < 2 ? form : form.completed(columns::isBinary);
    boolean differs = completed.squares().size() > form.squares().size();
    boolean isCone = differs && completed.isCone();
    add(new Statement(premise, isCone ? completed : form, isEquation));
    if (differs && !isCone) {
      later.add(new Statement(premise, completed, isEquation));
    }
  }

  private void add(Statement statement) {
    SquareForm form = statement.form();
    Polynomial linear = columns.linearised(form.rest());
    if (!form.squares().isEmpty()) {
      Polynomial.Builder sum = new Polynomial.Builder().add(linear);
      for (Square square : form.squares()) {
        stop.check();
        Polynomial base = columns.linearised(square.base());
        if (base.isConstant()) {
          sum.add(square.weight().times(base.constantTerm().pow(2)), Monomial.ONE);
        } else {
          Polynomial turned = base.leadingCoefficient().signum() < 0 ? base.negate() : base;
          sum.add(square.weight(), Monomial.of(squareOf(turned), 1));
        }
      }
      linear = sum.build();
    }
    rows.add(
        LinearRow.of(
            new Origin.Stated(statement.premise(), form.dropped(), linear),
            statement.isEquation()));
  }

  private int squareOf(Polynomial base) {
    int root =
        base.size() == 1 && base.leadingCoefficient().isOne()
            ? base.monomialAt(0).variableAt(0)
            : sumOf(base);
    return productOf(root, root);
  }

  private int productOf(int left, int right) {
    return columns.of(columns.reduced(columns.monomial(left).times(columns.monomial(right))));
  }

  /** The column of a sum, with the row that defines it. */
  private int sumOf(Polynomial sum) {
    int before = columns.count();
    int column = columns.ofSum(sum);
    if (columns.count() > before) {
      Polynomial definition = Polynomial.variable(column).minus(sum);
      rows.add(LinearRow.of(new Origin.Stated(null, List.of(), definition), true));
    }
    return column;
  }
}
