package org.instar.runner.background;

import java.lang.ref.SoftReference;

/**
 * Lets a run be the one that runs out of memory. Otherwise that strikes whichever thread asks next,
 * which may be the window's. Java gives the reserve up when nothing else is left, so the other
 * threads have room until the run finds it gone.
 */
final class MemoryReserve {
  /** Enough for the window to go on working, but only a small part of a small heap. */
  private static final int BYTES = (int) Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 12);

  private SoftReference<byte[]> reserve = new SoftReference<>(null);
  private boolean held;

  /** Throws {@link OutOfMemoryError} if the reserve is gone, and there is no room for a new one. */
  void check() {
    if (reserve.get() == null) {
      Runtime java = Runtime.getRuntime();
      if (held && java.maxMemory() - java.totalMemory() + java.freeMemory() < 3L * BYTES) {
        throw new OutOfMemoryError("The reserve is spent");
      }
      reserve = new SoftReference<>(new byte[BYTES]);
      held = true;
    }
  }
}
