/**
 * Internal, and free to change in any release: the Hermitian blocks into which a problem's phase
 * symmetries split its moment matrices.
 */
@NullMarked
package org.rtssos.internal.hermitian;

import org.jspecify.annotations.NullMarked;
