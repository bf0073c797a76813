package org.rtssos.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.hermitian.HermitianLayout;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.presolve.Inequality;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.HermitianTerms;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.MomentPattern;
import org.rtssos.internal.relaxation.Outline;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Relaxation;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;
import org.rtssos.internal.sdp.SdpEquation;

/** A relaxation's structure, from which it can be assembled under any scaling of the problem. */
public final class Plan implements Outline {
  private final Shape shape;
  private final List<GramBlock> blocks;
  private final List<MomentEquation> equations;
  private final List<Equality> reductions;
  private final Function<Stop, MomentPattern> pattern;

  /** In place of the blocks and equations, for a relaxation in complex variables. */
  private final @Nullable HermitianLayout hermitian;

  Plan(
      Shape shape,
      List<GramBlock> blocks,
      List<MomentEquation> equations,
      List<Equality> reductions,
      Function<Stop, MomentPattern> pattern) {
    this.shape = shape;
    this.blocks = blocks;
    this.equations = equations;
    this.reductions = reductions;
    this.pattern = pattern;
    this.hermitian = null;
  }

  Plan(Shape shape, HermitianLayout hermitian, List<Equality> reductions) {
    this.shape = shape;
    this.blocks = List.of();
    this.equations = List.of();
    this.reductions = reductions;
    this.pattern = hermitian::pattern;
    this.hermitian = hermitian;
  }

  /** The variables that it treats as complex. Both parts must be scaled alike, and none shifted. */
  public List<ComplexUnknown> complexes() {
    return hermitian == null ? List.of() : hermitian.complexes();
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** The rising variables that are reduced to two or more values. They must not be scaled. */
  public int[] discreteVariables() {
    return reductions.stream()
        .map(Equality::polynomial)
        .filter(polynomial -> polynomial.degree() > 1)
        .mapToInt(polynomial -> polynomial.variables()[0])
        .sorted()
        .toArray();
  }

  @Override
  public MomentPattern pattern(Stop stop) {
    return pattern.apply(stop);
  }

  /**
   * Builds the relaxation of the planned problem, or of a copy with scaled variables and objective.
   * Every polynomial is taken from the argument, so the result is a relaxation of the argument.
   */
  public Relaxation assemble(Problem problem, Stop stop) {
    Reductions divisors = reductionsOf(problem, stop);
    Assembler assembler = new Assembler(divisors, List.of(), stop);
    Map<List<Premise>, Polynomial> products = new HashMap<>();
    Function<List<Premise>, Polynomial> product =
        factors -> products.computeIfAbsent(factors, f -> Inequality.product(f, problem, divisors));
    Polynomial objective = divisors.reduce(problem.objective().minimand());
    if (hermitian != null) {
      return assemble(hermitian.terms(divisors, product, stop), objective, divisors, stop);
    }
    List<GramBlock> grams = new ArrayList<>();
    List<SdpBlock> sdpBlocks = new ArrayList<>();
    for (GramBlock planned : blocks) {
      GramBlock gram =
          new GramBlock(planned.factors(), product.apply(planned.factors()), planned.basis());
      grams.add(gram);
      sdpBlocks.add(assembler.block(gram));
    }
    List<MomentEquation> meanings = new ArrayList<>();
    List<SdpEquation> sdpEquations = new ArrayList<>();
    for (MomentEquation planned : equations) {
      List<Premise> premises = planned.equality().premises();
      Equality equality = new Equality(premises, product.apply(premises.subList(0, 1)));
      MomentEquation equation = new MomentEquation(equality, planned.shift());
      meanings.add(equation);
      sdpEquations.add(assembler.equation(equation));
    }
    double[] cost = assembler.cost(objective);
    return new Relaxation(
        shape,
        new Sdp(cost, objective.constantTerm().toDouble(), sdpBlocks, sdpEquations),
        assembler.moments(),
        List.copyOf(grams),
        List.copyOf(meanings),
        divisors.equalities());
  }

  private Relaxation assemble(
      HermitianTerms terms, Polynomial objective, Reductions divisors, Stop stop) {
    Assembler assembler = new Assembler(divisors, List.of(), stop);
    List<SdpBlock> matrices =
        terms.blocks().stream().map(block -> assembler.block(terms.entries(block, stop))).toList();
    List<SdpEquation> rows =
        terms.equations().stream()
            .map(e -> assembler.equation(Monomial.ONE, terms.product(e)))
            .toList();
    Polynomial target = terms.ring().moments(terms.ring().fromParts(objective, stop));
    Sdp sdp = new Sdp(assembler.cost(target), target.constantTerm().toDouble(), matrices, rows);
    return new Relaxation(
        shape, sdp, assembler.moments(), List.of(), List.of(), divisors.equalities(), terms);
  }

  private Reductions reductionsOf(Problem problem, Stop stop) {
    Reductions divisors = new Reductions();
    for (Equality planned : reductions) {
      stop.check();
      Premise premise = planned.premises().get(0);
      if (premise.kind() == Premise.Kind.VARIABLE_VALUES) {
        Unknown variable = problem.variables().get(premise.index());
        if (!variable.integer() && !variable.range().isPoint()) {
          throw new IllegalArgumentException("the discrete " + variable.name() + " was scaled");
        }
      }
      Polynomial polynomial = divisors.reduce(premise.polynomial(problem));
      if (!Arrays.equals(polynomial.variables(), planned.polynomial().variables())) {
        throw new IllegalArgumentException("this is not the problem that was planned");
      }
      divisors.add(new Equality(planned.premises(), polynomial));
    }
    return divisors;
  }
}
