package org.rtssos.internal.transform;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.model.ComplexUnknown;
import org.rtssos.internal.model.Constraint;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;
import org.rtssos.internal.model.Problem;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.presolve.Inequality;
import org.rtssos.internal.presolve.Presolved;
import org.rtssos.internal.relaxation.GramBlock;
import org.rtssos.internal.relaxation.Recipe;
import org.rtssos.internal.sparsity.Matrix;
import org.rtssos.internal.sparsity.VariableGroups;
import org.rtssos.internal.transform.Layout.Placed;

/**
 * The next order for the {@link Cores} of some constraints, after the multi-order hierarchy of
 * Molzahn and Hiskens. Each core gets a moment matrix of that order, and every constraint whose own
 * core lies inside it gets multipliers in its variables. In an even problem, only the rows of the
 * top degree's parity are taken.
 */
final class RaisedCliques {
  private final Presolved presolved;
  private final Cores cores;
  private final int order;
  private final List<int[]> cliques = new ArrayList<>();
  private final List<Placed> matrices = new ArrayList<>();
  private final Map<Polynomial, Set<Monomial>> shifts = new HashMap<>();

  RaisedCliques(Problem problem, Presolved presolved, Recipe recipe) {
    this.presolved = presolved;
    this.cores = new Cores(problem);
    this.order = recipe.order() + 1;
    Map<String, Constraint> byName = new HashMap<>();
    problem.constraints().forEach(constraint -> byName.put(constraint.name(), constraint));
    for (String name : recipe.extras().raised()) {
      Constraint constraint = byName.get(name);
      if (constraint == null) {
        throw new InputException("--raised names '" + name + "', but no constraint has that name");
      }
      int[] core = core(constraint.body());
      if (core.length > 0) {
        cliques.add(core);
      }
    }
  }

  /** The sets of variables that are raised. */
  List<int[]> cliques() {
    return cliques;
  }

  /** Works out the matrices and the shifts, and returns the matrices. */
  List<Placed> layOut(
      VariableGroups groups,
      List<ComplexUnknown> complexes,
      List<Inequality> inequalities,
      Bases bases) {
    Map<Integer, List<Polynomial>> equalitiesAt = new HashMap<>();
    presolved.equalities().forEach(h -> file(equalitiesAt, h.polynomial(), h.polynomial()));
    Map<Integer, List<Inequality>> inequalitiesAt = new HashMap<>();
    inequalities.forEach(g -> file(inequalitiesAt, terms(g.polynomial()), g));
    for (int[] clique : widened(groups, complexes)) {
      int group = groups.home(clique);
      int place = group < 0 ? Integer.MAX_VALUE : group;
      add(List.of(), Polynomial.ONE, monomials(bases, clique, order, 1, true), 0, place);
      Set<Integer> reached =
          Arrays.stream(clique).boxed().collect(Collectors.toCollection(TreeSet::new));
      for (Polynomial h : filed(equalitiesAt, reached)) {
        if (isInside(h, clique)) {
          multiply(h, clique, bases);
          cores.dependents(h).forEach(reached::add);
        }
      }
      for (Inequality inequality : filed(inequalitiesAt, reached)) {
        Polynomial g = inequality.polynomial();
        int degree = order - Presolved.halfOf(cores.degree(terms(g)));
        if (degree > 0 && isInside(terms(g), clique)) {
          List<Monomial> basis =
              Localizer.basis(g, monomials(bases, clique, degree, g.size(), true));
          add(inequality.factors(), g, basis, inequality.position(), place);
        }
      }
    }
    return matrices;
  }

  /** A complex variable gains nothing by itself, so it stands for the groups that hold it. */
  private List<int[]> widened(VariableGroups groups, List<ComplexUnknown> complexes) {
    Set<List<Integer>> pairs =
        complexes.stream().map(z -> List.of(z.real(), z.imaginary())).collect(Collectors.toSet());
    Map<Boolean, List<int[]>> single =
        cliques.stream()
            .collect(
                Collectors.partitioningBy(
                    core -> pairs.contains(Arrays.stream(core).boxed().toList())));
    List<int[]> all = new ArrayList<>(requireNonNull(single.get(false)));
    List<List<int[]>> held = groups.inside(requireNonNull(single.get(true)), core -> core);
    IntStream.range(0, held.size())
        .filter(group -> !held.get(group).isEmpty())
        .forEach(group -> all.add(groups.groups().get(group)));
    return all;
  }

  /** The shifts of an equality, with those that the raised cliques add. */
  List<Monomial> shifts(Polynomial h, List<Monomial> own) {
    Set<Monomial> all = new TreeSet<>(own);
    all.addAll(shifts.getOrDefault(h, all));
    return List.copyOf(all);
  }

  private void multiply(Polynomial h, int[] clique, Bases bases) {
    int degree = 2 * order - cores.degree(h);
    Set<Monomial> all = shifts.computeIfAbsent(h, unused -> new TreeSet<>());
    if (degree >= 0) {
      all.addAll(monomials(bases, clique, degree, h.size(), false));
    }
    int[] dependents = cores.dependents(h).toArray();
    if (dependents.length == 1 && degree >= 2) {
      // This ties the square of a defined variable to the moments of the core.
      monomials(bases, clique, degree - 2, h.size(), false).stream()
          .map(Monomial.of(dependents[0], 1)::times)
          .filter(presolved.reductions()::isReduced)
          .forEach(all::add);
    }
  }

  private void add(List<Premise> factors, Polynomial g, List<Monomial> basis, int at, int group) {
    if (!basis.isEmpty()) {
      GramBlock block = new GramBlock(factors, g, basis);
      matrices.add(new Placed(new Matrix(block, presolved.reductions()), at, group));
    }
  }

  private List<Monomial> monomials(
      Bases bases, int[] clique, int degree, int terms, boolean square) {
    return bases.ofVariables(clique, degree, terms, square).stream()
        .filter(monomial -> !cores.isEven() || (degree - monomial.degree()) % 2 == 0)
        .toList();
  }

  /** A polynomial with the terms of a scalar, or of all a matrix's entries. */
  private static Polynomial terms(Polynomial g) {
    Polynomial.Builder sum = new Polynomial.Builder();
    Localizer.support(g).forEach(term -> sum.add(Rational.ONE, term));
    return sum.build();
  }

  private boolean isInside(Polynomial polynomial, int[] clique) {
    return (!cores.isEven() || cores.isEven(polynomial))
        && Arrays.stream(core(polynomial)).allMatch(j -> Arrays.binarySearch(clique, j) >= 0);
  }

  private int[] core(Polynomial polynomial) {
    return Arrays.stream(cores.of(polynomial))
        .filter(j -> Arrays.binarySearch(presolved.variables(), j) >= 0)
        .toArray();
  }

  /** Files an item under the first variable of its core, or else under its own first. */
  private <T> void file(Map<Integer, List<T>> index, Polynomial polynomial, T item) {
    IntStream.concat(Arrays.stream(core(polynomial)), Arrays.stream(polynomial.variables()))
        .findFirst()
        .ifPresent(j -> index.computeIfAbsent(j, unused -> new ArrayList<>()).add(item));
  }

  private static <T> List<T> filed(Map<Integer, List<T>> index, Set<Integer> variables) {
    return variables.stream().flatMap(j -> index.getOrDefault(j, List.of()).stream()).toList();
  }
}
