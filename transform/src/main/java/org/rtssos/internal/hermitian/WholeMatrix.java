package org.rtssos.internal.hermitian;

import java.util.List;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Premise;

/**
 * A moment or localizing matrix at full size.
 *
 * @param factors the inequalities whose product it localizes; none for a moment matrix
 * @param basis that of the real relaxation, which spans the same when x and y are read as z and z̄
 * @param order half the degree of its entries, rounded up
 * @param position 0 for a moment matrix, else its inequality's
 * @param group of variables, by which the blocks are ordered
 */
public record WholeMatrix(
    List<Premise> factors, List<Monomial> basis, int order, int position, int group) {}
