package org.rtssos.internal.proof;

import java.util.SortedMap;
import org.rtssos.internal.model.Polynomial;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.proof.SosProof.Subject;

/**
 * Shows that two obligations ask for a Lyapunov function of a linear system that has none. The
 * functionals that would show it lie along the unstable eigenvectors, so at a saddle there may be
 * no rational one. This argument by inertia needs no eigenvector.
 *
 * @param positive the obligation that makes a quadratic form P positive
 * @param falling the one that makes its change along the system negative
 * @param discrete whether the system is x → Ax, and not ẋ = Ax
 * @param images the linear forms Ax, by symbol
 * @param shift δ ≥ 0
 * @param witness a form W that is somewhere negative, though δW less its change is definite
 */
public record Instability(
    Subject positive,
    Subject falling,
    boolean discrete,
    SortedMap<Integer, Polynomial> images,
    Rational shift,
    Polynomial witness) {}
