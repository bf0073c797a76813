package org.rtssos.internal.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rtssos.internal.basis.NewtonBasis;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.AffinePolynomial;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Obligation;
import org.rtssos.internal.proof.Obligations;
import org.rtssos.internal.refinement.Refiner;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Reductions;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sos.GramProgram.Block;
import org.rtssos.internal.sos.GramProgram.Column;
import org.rtssos.internal.transform.Estimate;
import org.rtssos.internal.transform.Relaxer;

/**
 * Lays out an SOS program by a recipe. Only {@code dense} keeps every solution. Any other recipe
 * restricts the program: by narrower blocks, and with the support basis also by setting variables
 * to 0.
 */
public final class SosPlanner {
  private static final String RESTRICTS =
      "this method can only restrict an SOS program: its points are feasible, but its value need not be a bound; dense restricts nothing";

  /** What the cuts of one plan share. */
  record Tools(
      CostLimit budget, SignSymmetry symmetry, NewtonBasis newton, Refiner refiner, Stop stop) {}

  final Tags tags;
  private final List<Obligation> obligations;
  private final SignSymmetry symmetry;
  private final Polynomial target;

  /** Those of the variables that the symmetry leaves. */
  private final List<Column> variables = new ArrayList<>();

  private final Stop stop;

  public SosPlanner(Problem problem, Stop stop) {
    Obligations all = Obligations.of(problem);
    Polynomial minimand = problem.objective().minimand();
    this.obligations = all.all();
    this.tags = new Tags(all.symbols().size());
    this.symmetry = new SignSymmetry(obligations, minimand);
    this.stop = stop;
    Polynomial.Builder constants = new Polynomial.Builder();
    List<Polynomial.Builder> sums =
        problem.variables().stream().map(variable -> new Polynomial.Builder()).toList();
    for (int o = 0; o < obligations.size(); o++) {
      Monomial tag = tags.of(o);
      AffinePolynomial body = obligations.get(o).body();
      constants.addProduct(Rational.ONE, tag, body.constant());
      body.factors().forEach((k, p) -> sums.get(k).addProduct(Rational.of(-1), tag, p));
    }
    this.target = constants.build();
    for (int k = 0; k < sums.size(); k++) {
      Polynomial column = sums.get(k).build();
      Rational gain = minimand.coefficientOf(Monomial.of(k, 1)).negate();
      if (column.isZero()
          ? !gain.isZero()
          : symmetry.keeps(tags.untagged(column.leadingMonomial()))) {
        variables.add(new Column(column, gain, k, -1, Monomial.ONE));
      }
    }
  }

  /**
   * Decides the blocks and estimates their cost.
   *
   * @throws InputException if the recipe does not suit an SOS program
   * @throws TooLargeException if the cost passes the budget
   */
  public SosPlan plan(Recipe asked, Shape.Cost limit) {
    Recipe recipe = checked(asked);
    CostLimit budget = new CostLimit(limit, recipe);
    Refiner refiner = new Refiner(recipe, new Reductions(), stop);
    Tools tools = new Tools(budget, symmetry, new NewtonBasis(budget, stop), refiner, stop);
    List<Column> columns =
        new ArrayList<>(recipe.basis() == Recipe.Basis.SUPPORT ? grown(recipe.step()) : variables);
    Set<Integer> kept = columns.stream().map(Column::variable).collect(Collectors.toSet());
    List<SosCut> cuts = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    int list = 1;
    for (Obligation obligation : obligations) {
      List<Polynomial> parts = new ArrayList<>(List.of(obligation.body().constant()));
      obligation.body().factors().entrySet().stream()
          .filter(factor -> kept.contains(factor.getKey()))
          .forEach(factor -> parts.add(factor.getValue()));
      SosCut cut = new SosCut(obligation, parts, list, tools);
      add(cuts.size(), cut, blocks, columns);
      cuts.add(cut);
      list += lists(obligation);
    }
    GramProgram program =
        DiagonalFaces.of(
            new GramProgram(target, columns, blocks, SosCut.isWhole(recipe) ? List.of() : null),
            stop);
    Shape shape = shape(recipe, cuts, estimate(program), refiner);
    if (!budget.allows(shape.cost())) {
      throw budget.refusal(CostLimit.number(shape.moments()) + " moments", shape.cost());
    }
    Comparator<SosCut.Piece> bySize = Comparator.comparingInt(piece -> piece.matrix().size());
    SosCut widest =
        cuts.stream()
            .filter(cut -> !cut.pieces.isEmpty())
            .max(Comparator.comparing(cut -> Collections.max(cut.pieces, bySize), bySize))
            .orElseThrow();
    return new SosPlan(
        program,
        shape,
        until -> widest.pattern(Collections.max(widest.pieces, bySize), until),
        this);
  }

  /** How much work it is to lay out the whole program: the terms in its matrices' entries. */
  double wholeTerms() {
    return obligations.stream().mapToDouble(SosCut::fullTerms).sum();
  }

  Units units(GramProgram program, boolean ofSymbols) {
    return Units.fitted(program, tags, obligations.size(), ofSymbols);
  }

  private Recipe checked(Recipe recipe) {
    int order = Math.max(1, obligations.stream().mapToInt(Obligation::degree).max().orElse(0) / 2);
    if (recipe.order() != Recipe.LOWEST_ORDER && recipe.order() != order) {
      throw new InputException(
          "the degrees of this SOS program fix its order at " + order + "; leave out --order");
    }
    if (!recipe.extras().equals(Recipe.DEFAULT.extras())) {
      throw new InputException(
          "--first-order, --raised and --homogenise do not apply to an SOS program");
    }
    Relaxer.check(recipe, 1 + obligations.stream().mapToInt(SosPlanner::lists).sum());
    return recipe.withOrder(order);
  }

  private static int lists(Obligation obligation) {
    return Math.max(0, obligation.multipliers().size() - 1);
  }

  /**
   * The variables of the objective and those whose factors meet the constant terms; with each step,
   * also those that meet the factors so far, or if none does, those that hold a square. Compare
   * Wang, Schlosser, Korda and Magron, Exploiting term sparsity in moment-SOS hierarchy for
   * dynamical systems, 2023.
   */
  private List<Column> grown(int steps) {
    Set<Monomial> support = new HashSet<>(target.support());
    List<Column> chosen = List.of();
    for (int step = 0; step < steps && chosen.size() < variables.size(); step++) {
      List<Column> next = meeting(support::contains);
      chosen =
          next.size() > chosen.size()
              ? next
              : meeting(m -> support.contains(m) || tags.untagged(m).isSquare());
      chosen.forEach(column -> support.addAll(column.polynomial().support()));
    }
    return chosen;
  }

  private List<Column> meeting(Predicate<Monomial> support) {
    stop.check();
    return variables.stream()
        .filter(c -> !c.gain().isZero() || c.polynomial().support().stream().anyMatch(support))
        .toList();
  }

  private void add(int o, SosCut cut, List<Block> blocks, List<Column> columns) {
    Obligation obligation = obligations.get(o);
    for (SosCut.Piece piece : cut.pieces) {
      Polynomial g = tags.tagged(o, obligation.multipliers().get(piece.position()));
      for (int[] rows : piece.blocks()) {
        List<Polynomial> basis =
            Arrays.stream(rows)
                .mapToObj(row -> Polynomial.term(Rational.ONE, piece.matrix().basis().get(row)))
                .toList();
        blocks.add(new Block(piece.position(), g, basis));
      }
    }
    for (SosCut.Shift shift : cut.shifts) {
      Monomial tagged = shift.monomial().times(tags.of(o));
      Polynomial h = obligation.equalities().get(shift.equality());
      columns.add(
          new Column(
              h.times(Polynomial.term(Rational.ONE, tagged)),
              Rational.ZERO,
              -1,
              shift.equality(),
              tagged));
    }
  }

  private Estimate estimate(GramProgram program) {
    return Estimate.of(
        program.blocks().stream()
            .map(
                block ->
                    new GramBlock(
                        List.of(),
                        block.multiplier(),
                        block.basis().stream().map(Polynomial::leadingMonomial).toList()))
            .toList(),
        program.columns().stream()
            .filter(column -> !column.polynomial().isZero())
            .map(c -> new MomentEquation(new Equality(List.of(), c.polynomial()), Monomial.ONE))
            .toList(),
        new Reductions(),
        stop);
  }

  /** The first list of blocks is that of every σ₀; then comes one for each inequality. */
  private Shape shape(Recipe recipe, List<SosCut> cuts, Estimate estimate, Refiner refiner) {
    List<List<Integer>> sizes = new ArrayList<>(List.of(new ArrayList<>()));
    List<Integer> cliques = new ArrayList<>();
    int rows = 0;
    for (int o = 0; o < cuts.size(); o++) {
      int before = sizes.size() - 1;
      IntStream.range(0, lists(obligations.get(o))).forEach(i -> sizes.add(new ArrayList<>()));
      for (SosCut.Piece piece : cuts.get(o).pieces) {
        List<Integer> list = sizes.get(piece.position() == 0 ? 0 : before + piece.position());
        piece.blocks().forEach(block -> list.add(block.length));
        rows += piece.position() == 0 ? piece.matrix().size() : 0;
      }
      cuts.get(o).groups.groups().stream()
          .filter(group -> recipe.cliques() && group.length > 0)
          .forEach(group -> cliques.add(group.length));
    }
    sizes.forEach(list -> list.sort(Comparator.reverseOrder()));
    cliques.sort(Comparator.reverseOrder());
    return new Shape(
        recipe,
        // The estimate counts an untagged 1.
        estimate.moments() - 1,
        rows,
        sizes,
        cliques,
        refiner.programs(),
        estimate.cost(),
        SosCut.isWhole(recipe) ? List.of() : List.of(RESTRICTS));
  }
}
