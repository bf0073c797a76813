/**
 * Internal, and free to change in any release: polynomials in complex variables and their
 * conjugates.
 */
@NullMarked
package org.rtssos.internal.conjugate;

import org.jspecify.annotations.NullMarked;
