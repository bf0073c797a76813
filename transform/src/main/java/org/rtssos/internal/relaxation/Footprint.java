package org.rtssos.internal.relaxation;

import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * What an estimate needs to know of a block or an equation.
 *
 * @param size the block's rows
 * @param moments gives the fingerprint of each moment in each entry of one triangle
 */
public record Footprint(int size, Consumer<LongConsumer> moments) {}
