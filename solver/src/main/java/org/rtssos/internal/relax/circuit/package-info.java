/**
 * Bounds polynomials with few terms that pure powers outgrow. In yⱼ = xⱼ^Dⱼ a term that may be
 * negative is convex, so the relaxation is a small convex program, and exact unless a term is
 * positive. The solver only proposes a point; {@code Tangents} alone makes a bound of it.
 */
@NullMarked
package org.rtssos.internal.relax.circuit;

import org.jspecify.annotations.NullMarked;
