package org.rtssos.internal.relaxation;

import java.util.List;
import org.rtssos.internal.model.Localizer;
import org.rtssos.internal.model.Monomial;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Premise;

/**
 * One term (mᵀ G m) · g of a relaxation's identity, with m the basis and G ⪰ 0. Where g is a
 * matrix, as a {@link Localizer} has it, each member of the basis holds one of its units.
 *
 * @param factors the inequalities whose product g stands for; none for the moment matrix
 * @param multiplier g, exactly: a positive multiple of that product, modulo the reductions
 */
public record GramBlock(List<Premise> factors, Polynomial multiplier, List<Monomial> basis) {}
