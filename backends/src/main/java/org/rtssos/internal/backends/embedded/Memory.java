package org.rtssos.internal.backends.embedded;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.rtssos.internal.backends.SdpSettings;
import org.rtssos.internal.sdp.Sdp;
import org.rtssos.internal.sdp.SdpBlock;

/** Estimates what a solve needs, before it is taken. */
final class Memory {
  /** The iterate, its factors, inverse and residual, three directions, the best point, 2 spares. */
  private static final int MATRICES = 16;

  private static final int SCRATCH_MATRICES = 8;
  private static final int VECTORS = 50;
  private static final int BYTES_PER_ENTRY = 40;
  private static final int BYTES_PER_ARRAY = 32;

  /** A need below this is not worth the time it takes to ask the machine. */
  private static final double SMALL = 5e8;

  private Memory() {}

  /** The bytes for all but the Schur complement's factor. Most of them lie on the heap. */
  static double withoutFactor(Sdp sdp, int threads) {
    double bytes = (double) Double.BYTES * VECTORS * (sdp.variables() + sdp.equations().size());
    double largest = 0;
    for (SdpBlock block : sdp.blocks()) {
      double length = block.diagonal() ? block.size() : (double) block.size() * block.size();
      largest = Math.max(largest, length);
      bytes += MATRICES * (Double.BYTES * length + BYTES_PER_ARRAY);
      bytes += (double) BYTES_PER_ENTRY * block.entries();
    }
    return bytes + largest * Double.BYTES * SCRATCH_MATRICES * threads;
  }

  /** The bytes that a solve may take, as far as they matter for the given need. */
  static double allowed(double need, SdpSettings settings) {
    double allowed = (double) settings.memoryBytes();
    if (need > SMALL
        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean machine) {
      allowed = Math.min(allowed, 0.85 * machine.getTotalMemorySize());
    }
    return allowed;
  }
}
