package org.rtssos.internal.part;

/** What branching on each variable has gained so far, for each unit of distance. */
public final class Pseudocosts {
  /** Smaller shares of the gap tell nothing about a variable. */
  private static final double NOISE = 1e-5;

  /** At 2·variable for the lower case and 2·variable + 1 for the upper; the last is for all. */
  private final double[] gain;

  private final double[] count;

  public Pseudocosts(int variables) {
    this(new double[2 * variables + 1], new double[2 * variables + 1]);
  }

  private Pseudocosts(double[] gain, double[] count) {
    this.gain = gain;
    this.count = count;
  }

  public Pseudocosts copy() {
    return new Pseudocosts(gain.clone(), count.clone());
  }

  /** Credits one case of a split with the share of the gap by which it raised a finite bound. */
  public void record(Branch branch, boolean above, double before, double after, Goal goal) {
    double gap =
        goal.incumbent() == null ? 0.1 * Math.max(1, Math.abs(before)) : goal.value() - before;
    double distance = Math.max(0.05, above ? branch.aboveDistance() : branch.belowDistance());
    double gainPerUnit = Math.max(0, Math.min(1, (after - before) / gap)) / distance;
    if (!(gap > 0) || !Double.isFinite(gainPerUnit)) {
      return;
    }
    for (int place : new int[] {2 * branch.variable() + (above ? 1 : 0), gain.length - 1}) {
      gain[place] += gainPerUnit;
      count[place]++;
    }
  }

  /** Adds what another has learnt since both were copies of the third. */
  public void add(Pseudocosts other, Pseudocosts since) {
    for (int place = 0; place < gain.length; place++) {
      gain[place] += Math.max(0, other.gain[place] - since.gain[place]);
      count[place] += other.count[place] - since.count[place];
    }
  }

  /** How often the rarer of a variable's two cases has been seen. */
  public double timesSeen(int variable) {
    return Math.min(count[2 * variable], count[2 * variable + 1]);
  }

  /** The mean gain beside that of all variables. An untried one is hoped to be good. */
  public double relativeGain(int variable, boolean above) {
    int place = 2 * variable + (above ? 1 : 0);
    int all = gain.length - 1;
    double mean = gain[all] > 0 ? Math.max(NOISE, gain[all] / count[all]) : 1;
    return (gain[place] / mean + 0.5) / (count[place] + 0.25);
  }
}
