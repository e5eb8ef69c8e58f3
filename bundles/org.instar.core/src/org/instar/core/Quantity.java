package org.instar.core;

/** What a number is called. The unit and the description may be empty. */
public record Quantity(String name, String unit, String description) {
  public static Quantity named(String name) {
    return new Quantity(name, "", "");
  }

  /** The name with its unit, for an axis. */
  public String axisTitle() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** The name with its description, for a heading. */
  public String heading() {
    return description.isEmpty() ? name : name + ": " + description;
  }
}
