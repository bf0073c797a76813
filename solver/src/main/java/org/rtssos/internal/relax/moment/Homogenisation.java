package org.rtssos.internal.relax.moment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rtssos.internal.basis.FullBasis;
import org.rtssos.internal.evidence.Bound;
import org.rtssos.internal.evidence.Evidence;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.scaling.Scaling;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;
import org.rtssos.internal.transform.Plan;

/**
 * Asks for θ·(f − λ) to be a sum of squares with the constraints, where θ = 1 + Σ raised² (Putinar
 * and Vasilescu, Ann. of Math. 149, 1999). That is homogenisation onto the sphere, read back in the
 * model's own variables; unlike the plain hierarchy it converges on unbounded sets.
 *
 * @param raised the monomials of the unbounded variables, up to some degree
 * @param level λ
 */
public record Homogenisation(Problem problem, List<Polynomial> raised, Rational level) {
  /** Each variable of θ joins every clique. */
  private static final int MOST_WITH_CLIQUES = 2;

  private static final int MOST_RAISED = 5000;
  private static final MathContext SHORT = new MathContext(10, RoundingMode.FLOOR);

  /** Stands for λ while only the terms matter: a number that cancels none of them. */
  private static final Rational GENERIC = Rational.of(-1_000_003, 999_983);

  /**
   * The one that a recipe asks for; with θ = 1 if that is none.
   *
   * @param sizes of the variables; θ stays moderate up to these
   */
  public static Homogenisation of(Problem problem, Recipe recipe, IntToDoubleFunction sizes) {
    int degree = recipe.extras().homogenised();
    int[] variables = degree == 0 ? new int[0] : variables(problem, recipe.cliques());
    if (FullBasis.count(variables, degree, new Reductions()) > MOST_RAISED) {
      throw new InputException(
          "--homogenise "
              + degree
              + " needs over "
              + MOST_RAISED
              + " squares; try a lower degree, or --cliques");
    }
    List<Polynomial> raised = new ArrayList<>();
    for (Monomial monomial : FullBasis.of(variables, degree, new Reductions())) {
      int bits =
          Arrays.stream(monomial.variables())
              .map(
                  j ->
                      monomial.exponentOf(j)
                          * Math.getExponent(Math.max(1, sizes.applyAsDouble(j))))
              .sum();
      if (!monomial.isOne()) {
        raised.add(Polynomial.term(Rational.of(2).pow(-bits), monomial));
      }
    }
    return new Homogenisation(problem, List.copyOf(raised), GENERIC);
  }

  /** The unbounded variables; with cliques, those that share the most terms with others. */
  private static int[] variables(Problem problem, boolean cliques) {
    int[] shared = new int[problem.variables().size()];
    problem
        .nonlinearTerms()
        .forEach(term -> Arrays.stream(term.variables()).forEach(j -> shared[j] += term.size()));
    return IntStream.range(0, shared.length)
        .filter(j -> shared[j] > 0 && !problem.variables().get(j).range().isBounded())
        .boxed()
        .sorted(Comparator.comparingInt(j -> -shared[j]))
        .limit(cliques ? MOST_WITH_CLIQUES : shared.length)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** Whether θ is more than 1. */
  public boolean applies() {
    return !raised.isEmpty();
  }

  /** With a short λ just below a value. */
  public Homogenisation at(double value) {
    return new Homogenisation(problem, raised, Rational.of(new BigDecimal(value).round(SHORT)));
  }

  /** The problem with the minimand θ·(f − λ) + λ. */
  public Problem multiplied() {
    if (!applies()) {
      return problem;
    }
    Polynomial lambda = Polynomial.constant(level);
    Polynomial minimand = theta().times(problem.objective().minimand().minus(lambda)).plus(lambda);
    return problem.withMinimand(minimand).withoutComplexes();
  }

  private Polynomial theta() {
    Polynomial.Builder theta = new Polynomial.Builder().add(Polynomial.ONE);
    raised.forEach(base -> theta.add(base.times(base)));
    return theta.build();
  }

  /** What a bound on the multiplied problem says of the problem itself. */
  public Bound restated(Bound bound) {
    Evidence evidence = bound.evidence();
    Evidence inner = evidence instanceof Evidence.Narrowed narrowed ? narrowed.inner() : evidence;
    if (!applies() || !(inner instanceof Evidence.Solved solved)) {
      return applies() ? Bound.NONE : bound;
    }
    Evidence own = new Evidence.Homogenised(raised, level, solved);
    return Bound.of(
        bound.rigour(),
        evidence instanceof Evidence.Narrowed narrowed
            ? new Evidence.Narrowed(narrowed.bounds(), own)
            : own);
  }

  /**
   * The SDP for the highest λ: it minimises L(θ·f) subject to L(θ) = 1, and L(1) is its last
   * variable.
   *
   * @param plan of the multiplied problem
   * @param plain a scaling with the unit 1
   */
  public Relaxation normalised(Plan plan, Scaling plain, Stop stop) {
    Relaxation relaxation = plan.assemble(plain.apply(multiplied()), stop);
    Sdp sdp = relaxation.sdp();
    int one = sdp.variables();
    List<Monomial> moments = new ArrayList<>(relaxation.moments());
    moments.add(Monomial.ONE);
    Polynomial theta = Reductions.of(relaxation.reductions()).reduce(plain.apply(theta()));
    int[] used =
        IntStream.rangeClosed(0, one)
            .filter(i -> !theta.coefficientOf(moments.get(i)).isZero())
            .toArray();
    double[] weights =
        Arrays.stream(used)
            .mapToDouble(i -> theta.coefficientOf(moments.get(i)).toDouble())
            .toArray();
    List<SdpEquation> equations = new ArrayList<>(List.of(new SdpEquation(used, weights, 1)));
    sdp.equations().forEach(equation -> equations.add(homogeneous(equation, one)));
    double[] cost = Arrays.copyOf(sdp.cost(), one + 1);
    cost[one] = sdp.constant() - level.toDouble();
    List<SdpBlock> blocks = sdp.blocks().stream().map(block -> homogeneous(block, one)).toList();
    return new Relaxation(
        relaxation.shape(),
        new Sdp(cost, level.toDouble(), blocks, equations),
        moments,
        List.of(),
        List.of(),
        List.of());
  }

  private static SdpEquation homogeneous(SdpEquation equation, int one) {
    if (equation.rightSide() == 0) {
      return equation;
    }
    int last = equation.variable().length;
    int[] variables = Arrays.copyOf(equation.variable(), last + 1);
    double[] values = Arrays.copyOf(equation.value(), last + 1);
    variables[last] = one;
    values[last] = -equation.rightSide();
    return new SdpEquation(variables, values, 0);
  }

  private static SdpBlock homogeneous(SdpBlock block, int one) {
    SdpBlock.Builder builder = new SdpBlock.Builder(block.size(), block.diagonal());
    for (int e = 0; e < block.entries(); e++) {
      boolean constant = block.variable()[e] == SdpBlock.CONSTANT;
      builder.add(
          constant ? one : block.variable()[e],
          block.row()[e],
          block.column()[e],
          constant ? -block.value()[e] : block.value()[e]);
    }
    return builder.build();
  }
}
