/**
 * Solves sum-of-squares programs. {@link org.rtssos.internal.sos.SosLadder} is the search's part;
 * it offers only points and bounds that the checker has accepted in exact arithmetic.
 */
@NullMarked
package org.rtssos.internal.sos;

import org.jspecify.annotations.NullMarked;
