package org.instar.runner.history;

import java.util.regex.Pattern;
import org.instar.core.Location;

/** Tells a number that is written out from a formula. */
public final class NumberLiterals {
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\s*[\\d.]+([eE][+-]?\\d+)?");

  private NumberLiterals() {}

  /** Whether the text at a place is one number. */
  public static boolean isNumber(Location place) {
    int from = place.column() - 1;
    return NUMBER.matcher(place.lineText()).region(from, from + place.length()).matches();
  }
}
