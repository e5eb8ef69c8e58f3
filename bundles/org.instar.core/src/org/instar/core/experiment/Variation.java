package org.instar.core.experiment;

import org.instar.core.Location;
import org.instar.core.Quantity;

/**
 * A {@code vary} line, for one parameter or initial value. The low end is below the high one.
 *
 * @param location the place of the name in that line
 */
public record Variation(Quantity quantity, double low, double high, Location location) {
  public String name() {
    return quantity.name();
  }
}
