package org.rtssos.internal.sdp;

import java.util.function.DoubleUnaryOperator;

/** One row of an interior-point method's log. The infeasibilities and the gap are relative. */
public record SdpIteration(
    int number,
    double primal,
    double dual,
    double primalInfeasibility,
    double dualInfeasibility,
    double gap,
    double seconds) {

  /** With the primal and the dual value in other units. */
  public SdpIteration mapValues(DoubleUnaryOperator image) {
    return new SdpIteration(
        number,
        image.applyAsDouble(primal),
        image.applyAsDouble(dual),
        primalInfeasibility,
        dualInfeasibility,
        gap,
        seconds);
  }
}
