package org.rtssos.internal.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.branch.BlameBranching;
import org.rtssos.internal.branch.PseudocostBranching;
import org.rtssos.internal.domain.Box;
import org.rtssos.internal.evidence.Rigour;
import org.rtssos.internal.heuristic.BestCase;
import org.rtssos.internal.heuristic.FlipSearch;
import org.rtssos.internal.heuristic.Multistart;
import org.rtssos.internal.heuristic.Polish;
import org.rtssos.internal.lift.Lift;
import org.rtssos.internal.local.LocalSearch;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Unknown;
import org.rtssos.internal.part.BranchingRule;
import org.rtssos.internal.part.Heuristic;
import org.rtssos.internal.part.Relaxator;
import org.rtssos.internal.part.Separator;
import org.rtssos.internal.propagate.IntervalPropagator;
import org.rtssos.internal.propagate.Probing;
import org.rtssos.internal.relax.circuit.CircuitRelaxator;
import org.rtssos.internal.relax.lp.BoundTightener;
import org.rtssos.internal.relax.lp.ConeSeparator;
import org.rtssos.internal.relax.lp.EigenvectorSeparator;
import org.rtssos.internal.relax.lp.Envelopes;
import org.rtssos.internal.relax.lp.LpRelaxator;
import org.rtssos.internal.relax.lp.MeanRows;
import org.rtssos.internal.relax.lp.MinorSeparator;
import org.rtssos.internal.relax.lp.MipRelaxator;
import org.rtssos.internal.relax.lp.PerspectiveSeparator;
import org.rtssos.internal.relax.lp.RltSeparator;
import org.rtssos.internal.relax.moment.BoxRelaxator;
import org.rtssos.internal.relax.moment.LadderRelaxator;
import org.rtssos.internal.relax.moment.MomentSolver;
import org.rtssos.internal.relax.moment.PlaneRelaxator;
import org.rtssos.internal.relax.moment.RadiusRelaxator;
import org.rtssos.internal.relax.phasor.PhasorRelaxator;
import org.rtssos.internal.relax.quadratic.QuadraticRelaxator;
import org.rtssos.internal.transform.Relaxer;
import org.rtssos.internal.tree.NodeParts;
import org.rtssos.internal.tree.SearchLoop;

/** Lists the parts of {@code auto}, each with its weight in the schedule. */
final class Parts {

  private final Lift lift;
  private final Problem problem;
  private final Request request;
  private final Box implied;
  private final @Nullable Problem exact;

  /** One for each thread, made when first needed. */
  private final Map<Integer, LocalSearch> searches = new HashMap<>();

  private final Map<Integer, FlipSearch> flips = new HashMap<>();

  Parts(Run run) {
    this.lift = run.request.keepsEvidence() ? run.lift : MeanRows.addedTo(run.lift, run.implied);
    this.problem = run.problem;
    this.request = run.request;
    this.implied = run.implied;
    this.exact = run.exact;
    searches.put(0, run.search);
  }

  void addTo(SearchLoop loop) {
    PhasorRelaxator phasors =
        request.keepsEvidence()
            ? null
            : PhasorRelaxator.of(
                problem, implied, Engine.solver(request.backend()), request.threads());
    double others = phasors != null && phasors.isLarge() && !hasIntegers() ? 0.03 : 1;
    // A tree must cover each circle of equal points, and its real relaxations are the dearer ones.
    double trees = Relaxer.isHermitian(problem) ? 0.1 : 1;
    double linear = others * trees * linearWeight();
    double moment = others * momentWeight();
    loop.addHeuristic(new Multistart(problem, search(0)), 1);
    if (exact != null) {
      loop.addHeuristic(new Multistart(problem, LocalSearch.forgiving(exact, request.seed())), 1);
    }
    if (exact == null && flips(0).applies()) {
      loop.addHeuristic(flips(0), 2);
    }
    if (phasors != null) {
      loop.addRootRelaxator(phasors, polishers(0), 2);
    }
    loop.addRootRelaxator(new BestCase(lift), polishers(0), 1);
    loop.addTree(this::linearNode, linear);
    loop.addRootRelaxator(new Probing(lift), List.of(), others * 0.3);
    loop.addRootRelaxator(
        new BoundTightener(lift, separators(), new IntervalPropagator(lift)), polishers(0), linear);
    loop.addRootRelaxator(
        new LadderRelaxator(problem, implied, moments(request.threads()), request.seed()),
        polishers(0),
        moment);
    loop.addTree(
        thread ->
            node(
                thread,
                new BoxRelaxator(problem, moments(1), request.seed() + thread),
                new PseudocostBranching(lift, implied)),
        trees * moment);
    QuadraticRelaxator quadratic = new QuadraticRelaxator(problem);
    double promise = others * trees * quadratic.promise();
    if (promise > 0) {
      loop.addTree(
          thread ->
              node(
                  thread,
                  quadratic,
                  new BlameBranching(problem, new PseudocostBranching(lift, implied))),
          promise);
    }
    CircuitRelaxator circuits = request.keepsEvidence() ? null : CircuitRelaxator.of(lift);
    if (circuits != null) {
      // Propagation would take longer than the relaxation.
      loop.addTree(
          thread -> new NodeParts((box, rows) -> 0, circuits, circuits, polishers(thread)),
          circuits.promise());
    }
    if (!request.keepsEvidence()) {
      loop.addRootRelaxator(new RadiusRelaxator(problem, moments(1)), List.of(), 1);
    }
    loop.addRootRelaxator(new PlaneRelaxator(problem, request.keepsEvidence()), List.of(), 1);
    if (request.leastRigour() == Rigour.TOLERANCE
        && problem.ownVariables().stream().anyMatch(Unknown::integer)) {
      loop.addRootRelaxator(new MipRelaxator(lift, separators()), polishers(0), 2);
    }
  }

  /** Envelopes of many products of a high degree are weak. */
  private double linearWeight() {
    long high =
        IntStream.range(0, lift.linearColumns())
            .filter(column -> lift.columns().monomial(column).degree() > 2)
            .count();
    return high > 2L * problem.variables().size() && !hasIntegers() ? 0.2 : 1;
  }

  /** Moments seldom pay where most variables are linear, or where integers meet constraints. */
  private double momentWeight() {
    if (!problem.matrices().isEmpty()) {
      // Cuts come near a matrix's cone only slowly.
      return 2;
    }
    int products = lift.linearColumns() - lift.columns().variables();
    boolean mostlyLinear = problem.variables().size() > 12 && products < problem.variables().size();
    boolean combinatorial = hasIntegers() && problem.constraints().size() > 1;
    return (mostlyLinear ? 0.3 : 1) * (combinatorial ? 0.15 : 1);
  }

  private boolean hasIntegers() {
    return problem.variables().stream().anyMatch(Unknown::integer);
  }

  private List<Separator> separators() {
    return List.of(
        new Envelopes(lift),
        new RltSeparator(lift),
        new ConeSeparator(lift),
        new PerspectiveSeparator(lift),
        new MinorSeparator(lift),
        new EigenvectorSeparator(lift));
  }

  /** The heuristics that start from relaxed points. */
  private List<Heuristic> polishers(int thread) {
    Heuristic polish = new Polish(search(thread));
    if (exact != null) {
      return List.of(new Polish(LocalSearch.forgiving(exact, request.seed())), polish);
    }
    return flips(thread).applies() ? List.of(flips(thread), polish) : List.of(polish);
  }

  private NodeParts node(int thread, Relaxator relaxator, BranchingRule branching) {
    return new NodeParts(new IntervalPropagator(lift), relaxator, branching, polishers(thread));
  }

  private NodeParts linearNode(int thread) {
    LpRelaxator relaxator = new LpRelaxator(lift, separators());
    return node(thread, relaxator, new PseudocostBranching(lift, implied, relaxator));
  }

  private FlipSearch flips(int thread) {
    return flips.computeIfAbsent(
        thread, unused -> new FlipSearch(problem, search(thread), request.seed() + thread));
  }

  private MomentSolver moments(int threads) {
    return new MomentSolver(Engine.solver(request.backend()), threads, unused -> {});
  }

  private LocalSearch search(int thread) {
    return searches.computeIfAbsent(
        thread, unused -> new LocalSearch(problem, request.seed() + thread));
  }
}
