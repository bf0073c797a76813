package org.rtssos.internal.relaxation;

import org.rtssos.internal.model.Stop;

/** What can be shown of a relaxation that has been planned. */
public interface Outline {
  Shape shape();

  /** The pattern of the moment matrix; of the largest, where there are several. */
  MomentPattern pattern(Stop stop);
}
