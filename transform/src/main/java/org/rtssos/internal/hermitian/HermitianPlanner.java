package org.rtssos.internal.hermitian;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rtssos.internal.collections.IntList;
import org.rtssos.internal.collections.LongIndex;
import org.rtssos.internal.conjugate.ConjugatePolynomial;
import org.rtssos.internal.conjugate.ConjugateRing;
import org.rtssos.internal.conjugate.PhaseLattice;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.refinement.Refiner;
import org.rtssos.internal.relaxation.CostLimit;
import org.rtssos.internal.relaxation.Equality;
import org.rtssos.internal.relaxation.HermitianTerms.Zero;
import org.rtssos.internal.relaxation.MomentEquation;
import org.rtssos.internal.relaxation.MomentPattern;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.relaxation.Recipe.Method;
import org.rtssos.internal.relaxation.Shape;
import org.rtssos.internal.sparsity.ChordalExtension;
import org.rtssos.internal.sparsity.Edges;

/**
 * Cuts the matrices of a real relaxation into Hermitian blocks. Read in z and z̄, each falls into
 * one <i>sector</i> for each {@linkplain PhaseLattice charge}, at no loss. The recipe's method then
 * cuts the sectors by term sparsity (Wang and Magron, J. Optim. Theory Appl. 192, 2022). The
 * holomorphic basis keeps only the rows without conjugates (Josz and Molzahn, SIAM J. Optim. 28,
 * 2018).
 */
public final class HermitianPlanner {
  /** Beyond so many terms in the sectors, their number alone may refuse a plan, or always does. */
  private static final double MOST_TERMS_COUNTED_FIRST = 2e5;

  private static final double MOST_TERMS = 1e8;

  /** The least that a term costs: to look at it, or to keep it in the SDP. */
  private static final double SECONDS_PER_TERM = 2e-7;

  private static final double SECONDS_PER_KEPT_TERM = 2e-6;
  private static final double BYTES_PER_TERM = 20;

  private final ConjugateForm form;
  private final ConjugateRing ring;
  private final CostLimit budget;
  private final Recipe recipe;
  private final Stop stop;
  private final boolean holomorphic;
  private final BitSet epigraphs;
  private final Refiner refiner;
  private final RedundantRows redundant;
  private final List<HermitianMatrix> sectors = new ArrayList<>();
  private final List<Shifted> multiples = new ArrayList<>();
  private final LongIndex support = new LongIndex();

  /** A multiple of an equality. */
  record Shifted(Zero zero, Monomial shift, List<Monomial> terms) {
    void visit(ConjugateForm form, HermitianMatrix.Visitor visitor) {
      terms.forEach(term -> form.visit(shift.times(term), visitor));
    }
  }

  /** For the given matrices and equations of the real relaxation. */
  public HermitianPlanner(
      ConjugateForm form,
      List<WholeMatrix> matrices,
      List<MomentEquation> equations,
      CostLimit budget,
      Stop stop) {
    this.form = form;
    this.ring = form.ring();
    this.budget = budget;
    this.recipe = budget.recipe();
    this.stop = stop;
    holomorphic = recipe.basis() == Recipe.Basis.HOLOMORPHIC;
    epigraphs = form.epigraphs();
    refiner = new Refiner(recipe, form.presolved().reductions(), stop);
    redundant = new RedundantRows(form, stop);
    matrices.forEach(this::addSectors);
    Map<Equality, List<Monomial>> shifts =
        equations.stream()
            .collect(
                Collectors.groupingBy(
                    MomentEquation::equality,
                    Collectors.mapping(MomentEquation::shift, Collectors.toList())));
    form.zeros().forEach(zero -> addMultiples(zero, shifts));
  }

  /** Chooses the blocks and equations. */
  public HermitianLayout plan() {
    refuseBySizes();
    form.polynomials().forEach(p -> p.support().forEach(term -> form.visit(term, into(support))));
    for (HermitianMatrix sector : sectors) {
      for (int i = 0; i < sector.size() && sector.isMomentMatrix(); i++) {
        sector.visit(i, i, into(support));
      }
    }
    for (int step = 1; step < recipe.step() && recipe.method() != Method.DENSE; step++) {
      if (!advance()) {
        break;
      }
    }
    Map<HermitianMatrix, List<int[]>> cuts = new LinkedHashMap<>();
    sectors.forEach(
        sector -> cuts.put(sector, withFirstOrder(sector, cut(sector, recipe.method()))));
    List<HermitianMatrix> blocks = redundant.outermost(blocks(cuts));
    List<Shifted> equations = equations(blocks);
    LongIndex given = new LongIndex();
    form.rewritten(form.presolved().objective()).support().forEach(t -> form.visit(t, into(given)));
    equations.forEach(equation -> equation.visit(form, into(given)));
    List<HermitianMatrix> live = new ArrayList<>(redundant.produced(blocks, given));
    // This order is a good one to eliminate moments in, which the estimate relies on.
    live.sort(
        Comparator.<HermitianMatrix>comparingInt(block -> block.whole.group())
            .thenComparingInt(HermitianMatrix::size));
    int rows =
        sectors.stream()
            .filter(HermitianMatrix::isMomentMatrix)
            .mapToInt(HermitianMatrix::size)
            .sum();
    return new HermitianLayout(form, live, equations, rows, refiner.programs(), pattern(cuts));
  }

  private void refuseBySizes() {
    double terms = sectors.stream().mapToDouble(HermitianMatrix::weight).sum();
    double perTerm = recipe.method() == Method.DENSE ? SECONDS_PER_KEPT_TERM : SECONDS_PER_TERM;
    Shape.Cost least = new Shape.Cost(BYTES_PER_TERM * terms, perTerm * terms);
    if (terms > MOST_TERMS || (terms > MOST_TERMS_COUNTED_FIRST && !budget.allows(least))) {
      throw budget.refusal(CostLimit.number(terms) + " terms in its matrices", least);
    }
  }

  private void addSectors(WholeMatrix whole) {
    ConjugatePolynomial weight = form.weight(whole.factors());
    List<Monomial> terms = weight.support();
    boolean isTrue =
        terms.stream().allMatch(Monomial::isOne) && weight.real().constantTerm().signum() >= 0;
    if (isTrue && !whole.factors().isEmpty()) {
      return;
    }
    int degree = Math.max(0, whole.order() - form.holomorphicOrder(weight));
    Map<PhaseLattice.Charge, List<Monomial>> byCharge = new LinkedHashMap<>();
    for (Monomial row : whole.basis()) {
      stop.check();
      if (isRow(row) && (!holomorphic || (ring.conjugates(row) == 0 && row.degree() <= degree))) {
        byCharge.computeIfAbsent(form.lattice().of(row), key -> new ArrayList<>()).add(row);
      }
    }
    byCharge.values().forEach(rows -> sectors.add(new HermitianMatrix(form, whole, rows, terms)));
  }

  private boolean isRow(Monomial monomial) {
    return ring.cancelled(monomial).equals(monomial)
        && Arrays.stream(monomial.variables()).noneMatch(epigraphs::get);
  }

  private void addMultiples(Zero zero, Map<Equality, List<Monomial>> shifts) {
    List<Monomial> terms = zero.polynomial().support();
    Set<Monomial> all = new TreeSet<>();
    for (Equality part : List.of(zero.first(), zero.second())) {
      for (Monomial shift : shifts.getOrDefault(part, List.of())) {
        // A real equality says the same with the conjugate shift.
        all.add(zero.ratio().isZero() && ring.isImaginary(shift) ? ring.conjugate(shift) : shift);
      }
    }
    stop.check();
    for (Monomial shift : all) {
      if (!terms.isEmpty()
          && isRow(shift)
          && form.lattice().of(shift.times(terms.get(0))).isNeutral()
          && (!holomorphic
              || terms.stream().map(shift::times).allMatch(this::isHolomorphicMoment))) {
        multiples.add(new Shifted(zero, shift, terms));
      }
    }
  }

  private boolean isHolomorphicMoment(Monomial monomial) {
    return ring.holomorphicOrder(ring.cancelled(monomial))
        <= Math.max(recipe.order(), Presolved.halfOf(monomial.degree()));
  }

  /** One step of TSSOS; false if the support stays as it is. */
  private boolean advance() {
    Method closure = recipe.method() == Method.CHORDAL ? Method.CHORDAL : Method.BLOCK;
    Map<HermitianMatrix, List<int[]>> cuts = new LinkedHashMap<>();
    sectors.forEach(sector -> cuts.put(sector, cut(sector, closure)));
    List<HermitianMatrix> blocks = blocks(cuts);
    int before = support.size();
    equations(blocks).forEach(equation -> equation.visit(form, into(support)));
    blocks.forEach(block -> block.visit(stop, into(support)));
    return support.size() > before;
  }

  private List<int[]> cut(HermitianMatrix sector, Method method) {
    if (method == Method.DENSE || sector.size() == 1) {
      return List.of(IntStream.range(0, sector.size()).toArray());
    }
    Edges graph = sector.graph(support, stop);
    if (method == Method.CHORDAL) {
      return ChordalExtension.cliques(graph, budget, stop);
    }
    List<int[]> components = graph.components();
    if (method == Method.BLOCK) {
      return components;
    }
    List<int[]> refined = refiner.refine(sector.whole.position(), sector.rows, components, graph);
    return method == Method.REFINED
        ? refined
        : ChordalExtension.cliques(graph.inside(refined), budget, stop);
  }

  private List<int[]> withFirstOrder(HermitianMatrix sector, List<int[]> blocks) {
    int[] low =
        IntStream.range(0, sector.size()).filter(i -> sector.rows.get(i).degree() <= 1).toArray();
    return recipe.extras().firstOrder() && sector.isMomentMatrix() && low.length > 1
        ? Stream.concat(blocks.stream(), Stream.of(low)).toList()
        : blocks;
  }

  private static List<HermitianMatrix> blocks(Map<HermitianMatrix, List<int[]>> cuts) {
    List<HermitianMatrix> blocks = new ArrayList<>();
    cuts.forEach((sector, cut) -> cut.forEach(rows -> blocks.add(sector.block(rows))));
    return blocks;
  }

  /** Under term sparsity, the multiples that hold a moment of the support or of the blocks. */
  private List<Shifted> equations(List<HermitianMatrix> blocks) {
    if (recipe.method() == Method.DENSE || multiples.isEmpty()) {
      return multiples;
    }
    LongIndex moments = support.copy();
    blocks.forEach(block -> block.visit(stop, into(moments)));
    BitSet meeting = new BitSet();
    for (int k = 0; k < multiples.size(); k++) {
      int number = k;
      multiples
          .get(k)
          .visit(
              form,
              (monomial, conjugate) ->
                  meeting.set(number, meeting.get(number) || moments.contains(monomial)));
    }
    return meeting.stream().mapToObj(multiples::get).toList();
  }

  /** The pattern of the largest moment matrix, sector after sector. */
  private Function<Stop, MomentPattern> pattern(Map<HermitianMatrix, List<int[]>> cuts) {
    WholeMatrix largest =
        sectors.stream()
            .map(sector -> sector.whole)
            .max(Comparator.comparingInt(whole -> whole.basis().size()))
            .orElseThrow();
    return drawing -> {
      List<Monomial> basis = new ArrayList<>();
      List<int[]> blocks = new ArrayList<>();
      List<int[]> enclosing = new ArrayList<>();
      List<int[]> joined = new ArrayList<>();
      for (HermitianMatrix sector :
          sectors.stream().filter(s -> s.whole.equals(largest)).toList()) {
        int offset = basis.size();
        Function<int[], int[]> placed =
            rows -> Arrays.stream(rows).map(i -> i + offset).sorted().toArray();
        Edges graph = sector.graph(support, drawing);
        IntList[] neighbours = IntList.array(sector.size());
        IntStream.range(0, sector.size()).forEach(i -> neighbours[i].add(i));
        for (int edge = 0; edge < graph.size(); edge++) {
          neighbours[graph.first(edge)].add(graph.second(edge));
          neighbours[graph.second(edge)].add(graph.first(edge));
        }
        basis.addAll(sector.rows);
        requireNonNull(cuts.get(sector)).stream().map(placed).forEach(blocks::add);
        graph.components().stream().map(placed).forEach(enclosing::add);
        Arrays.stream(neighbours).map(IntList::toArray).map(placed).forEach(joined::add);
      }
      return new MomentPattern(basis, blocks, enclosing, joined);
    };
  }

  private static HermitianMatrix.Visitor into(LongIndex monomials) {
    return (monomial, conjugate) -> {
      monomials.add(monomial);
      monomials.add(conjugate);
    };
  }
}
