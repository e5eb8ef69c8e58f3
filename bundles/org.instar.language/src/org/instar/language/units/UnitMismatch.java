package org.instar.language.units;

import org.instar.core.Location;

/**
 * Two units that must agree in an equation, and surely differ. The label is what messages call it.
 */
public sealed interface UnitMismatch {

  /** The equation's unit is not the one that its place asks for. */
  record OfResult(Location location, String label, String wanted, String found)
      implements UnitMismatch {}

  /**
   * @param operands which two they are, to go in a sentence
   */
  record OfOperands(Location location, String label, String operands, String left, String right)
      implements UnitMismatch {}
}
