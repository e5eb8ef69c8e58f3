package org.instar.numerics.events;

/** Functions along a path, each of which signals an event by becoming negative. */
public interface SwitchingFunctions {
  int count();

  /** A function's margin at any position: positive before its event, and negative beyond it. */
  double margin(int function, double position);

  /**
   * Writes a function's margins at the locator's positions. Override it where they are known
   * already. All but the first and the last may be approximate, like those at the stages of a
   * Runge-Kutta step, as the locator confirms what they suggest.
   */
  default void sample(int function, double[] positions, double[] margins) {
    for (int i = 0; i < positions.length; i++) {
      margins[i] = margin(function, positions[i]);
    }
  }

  /** Whether a quick bound shows that a function has no event, so that it need not be sampled. */
  default boolean isClear(int function) {
    return false;
  }

  /** How far below 0 a margin may be through rounding alone. */
  default double noise(int function) {
    return 0;
  }
}
