package org.instar.core.model;

import org.instar.core.Location;

/**
 * An expression with its place in the text, so that a fault in it can be named.
 *
 * @param label what it is, to go in a sentence: "the mortality of fish"
 */
public record Equation(Expr value, String label, Location location) {
  /** Another expression with the same label and place. */
  public Equation with(Expr other) {
    return new Equation(other, label, location);
  }
}
