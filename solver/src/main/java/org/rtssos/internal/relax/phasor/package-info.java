/**
 * Bounds problems whose variables pair up into phasors z = x + iy that may all be turned by one
 * angle, as the voltages of a power network do. The relaxation is in the moments of z and z̄ alone,
 * of order 1 everywhere and of order 2 on a few small regions (after Josz and Molzahn, SIAM J.
 * Optim. 28, 2018).
 */
@NullMarked
package org.rtssos.internal.relax.phasor;

import org.jspecify.annotations.NullMarked;
