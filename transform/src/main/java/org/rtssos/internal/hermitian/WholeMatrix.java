package org.rtssos.internal.hermitian;

import org.rtssos.internal.relaxation.GramBlock;

/**
 * A matrix of the real relaxation at full size. Its basis spans the same polynomials when each x
 * and y in it is read as z and z̄.
 *
 * @param position 0 for a moment matrix, else its inequality's
 * @param group of variables, by which the blocks are ordered
 */
public record WholeMatrix(GramBlock gram, int position, int group) {}
