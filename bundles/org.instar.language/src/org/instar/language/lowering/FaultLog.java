package org.instar.language.lowering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.core.Location;
import org.instar.core.model.Expr;

/** Collects faults. It keeps the first at each place, as all the elements of an array share one. */
final class FaultLog {

  /** Ends the work after a fault that leaves no way on. */
  static final class Abort extends RuntimeException {}

  private final Map<Location, Fault> faults = new LinkedHashMap<>();
  private int count;

  /** Returns 0 to go on with, so that the other faults are found too. */
  Expr add(Fault fault) {
    faults.putIfAbsent(fault.location(), fault);
    count++;
    return Expr.ZERO;
  }

  /** Returns the exception to throw. */
  Abort abort(Fault fault) {
    add(fault);
    return new Abort();
  }

  /** How many have been added, whether or not they were kept. */
  int count() {
    return count;
  }

  List<Fault> all() {
    return List.copyOf(faults.values());
  }
}
