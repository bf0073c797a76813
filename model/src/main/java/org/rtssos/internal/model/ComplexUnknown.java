package org.rtssos.internal.model;

/**
 * A complex variable of the user's, which the problem holds as two real ones.
 *
 * @param real the place of its real part among the problem's variables
 * @param imaginary the place of its imaginary part
 */
public record ComplexUnknown(String name, int real, int imaginary) {}
