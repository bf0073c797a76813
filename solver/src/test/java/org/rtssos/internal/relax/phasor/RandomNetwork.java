package org.rtssos.internal.relax.phasor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The text of an optimal power flow on a ring with chords, built around a feasible point. */
final class RandomNetwork {
  /** Ways to write the same model. */
  enum Style {
    FLOW_VARIABLES,
    QUARTIC_LIMITS,
    /** Every other bus declares its imaginary part first. */
    MIXED_PARTS,
    /** The reference bus has no imaginary part. */
    REAL_REFERENCE
  }

  private final SplittableRandom random;
  private final Style style;
  private final StringBuilder variables = new StringBuilder();
  private final StringBuilder rows = new StringBuilder();
  private final double[] moduli;
  private final double[] angles;
  private final double[][] outflows;
  private final List<List<String>> flows = new ArrayList<>();
  private int names;

  private RandomNetwork(int buses, Style style, long seed) {
    this.style = style;
    random = new SplittableRandom(seed);
    moduli = random.doubles(buses, 0.95, 1.05).toArray();
    angles = random.doubles(buses, -0.15, 0.15).toArray();
    angles[0] = 0;
    outflows = new double[buses][2];
    for (int k = 0; k < 2 * buses; k++) {
      flows.add(new ArrayList<>());
    }
  }

  static String text(int buses, Style style, long seed) {
    return new RandomNetwork(buses, style, seed).write();
  }

  private String write() {
    int buses = moduli.length;
    for (int i = 0; i < buses; i++) {
      String real =
          String.format(Locale.ROOT, "var e%d >= %s, <= 1.1, := 1;\n", i, i == 0 ? "0.9" : "-1.1");
      String imaginary =
          String.format(
              Locale.ROOT, i == 0 ? "var f%d >= 0, <= 0;\n" : "var f%d >= -1.1, <= 1.1;\n", i);
      imaginary = i == 0 && style == Style.REAL_REFERENCE ? "param f0 := 0;\n" : imaginary;
      variables.append(
          style == Style.MIXED_PARTS && i % 2 == 1 ? imaginary + real : real + imaginary);
      row("0.81 <= " + real(i, i) + " <= 1.21");
      line(i, (i + 1) % buses);
      if (i % 3 == 0 && i + 2 < buses && buses > 3) {
        line(i, i + 2);
      }
    }
    List<String> costs = new ArrayList<>();
    for (int i = 0; i < buses; i++) {
      for (int part = 0; part < 2; part++) {
        // Buses have no generator, one or two; each runs at 1 in the feasible point.
        int generators = (i + 2) % 3;
        StringBuilder made = new StringBuilder("0");
        for (int g = 0; g < generators; g++) {
          String name = "g" + names++;
          variables.append(
              String.format(
                  Locale.ROOT, "var %s >= 0, <= %.2f;\n", name, random.nextDouble(1.2, 4)));
          made.append(" + ").append(name);
          if (part == 0) {
            costs.add(
                String.format(
                    Locale.ROOT,
                    "%.2f*%s^2 + %.1f*%2$s",
                    random.nextDouble(),
                    name,
                    random.nextDouble(5, 40)));
          }
        }
        row(
            String.format(
                Locale.ROOT,
                "%s - (%.12f) = %s",
                made,
                generators - outflows[i][part],
                String.join(" + ", flows.get(2 * i + part))));
      }
    }
    return variables + "minimize cost: " + String.join(" + ", costs) + ";\n" + rows;
  }

  private void line(int i, int j) {
    double g = random.nextInt(1, 4);
    double b = random.nextInt(5, 20);
    end(i, j, g, b);
    end(j, i, g, b);
    double slope = Math.tan(Math.abs(angles[i] - angles[j]) + random.nextDouble(0.01, 0.2));
    row(String.format(Locale.ROOT, "%s <= %.4f*%s", imaginary(i, j), slope, real(i, j)));
    row(String.format(Locale.ROOT, "%s <= %.4f*%s", imaginary(j, i), slope, real(i, j)));
  }

  private void end(int i, int j, double g, double b) {
    double drop = moduli[i] * (moduli[i] - moduli[j] * Math.cos(angles[i] - angles[j]));
    double turn = moduli[i] * moduli[j] * Math.sin(angles[i] - angles[j]);
    double[] values = {g * drop + b * turn, b * drop - g * turn};
    double[][] factors = {{g, b}, {b, -g}};
    double limit = Math.hypot(values[0], values[1]) * random.nextDouble(1.05, 1.5) + 0.05;
    String[] parts = new String[2];
    Arrays.setAll(
        parts,
        k ->
            String.format(
                Locale.ROOT,
                "(%.0f*(%s - %s) + (%.0f)*%s)",
                factors[k][0],
                real(i, i),
                real(i, j),
                factors[k][1],
                imaginary(i, j)));
    for (int k = 0; k < 2; k++) {
      if (style != Style.QUARTIC_LIMITS) {
        String name = "s" + names++;
        variables.append("var ").append(name).append(";\n");
        row(name + " = " + parts[k]);
        parts[k] = name;
      }
      flows.get(2 * i + k).add(parts[k]);
      outflows[i][k] += values[k];
    }
    row(String.format(Locale.ROOT, "%s^2 + %s^2 <= %.4f", parts[0], parts[1], limit * limit));
  }

  private static String real(int i, int j) {
    return String.format(Locale.ROOT, "(e%1$d*e%2$d + f%1$d*f%2$d)", i, j);
  }

  private static String imaginary(int i, int j) {
    return String.format(Locale.ROOT, "(f%1$d*e%2$d - e%1$d*f%2$d)", i, j);
  }

  private void row(String text) {
    rows.append("subject to c").append(names++).append(": ").append(text).append(";\n");
  }
}
