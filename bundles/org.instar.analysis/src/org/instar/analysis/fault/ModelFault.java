package org.instar.analysis.fault;

import java.util.function.Supplier;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.numerics.UndefinedException;

/**
 * A value that is undefined because of some line of the model. A search tries another point, so the
 * diagnosis is worked out only if somebody asks for it.
 */
public final class ModelFault extends UndefinedException {
  private final transient Supplier<Problem> diagnosis;

  public ModelFault(Supplier<Problem> diagnosis) {
    super("The model has no value there.");
    this.diagnosis = diagnosis;
  }

  public ModelFault(Location location, String message) {
    this(() -> Problem.error(location, message));
  }

  /** What to tell the user of any undefined value. */
  public static Problem problem(UndefinedException undefined) {
    return undefined instanceof ModelFault fault
        ? fault.diagnosis.get()
        : Problem.error(undefined.getMessage());
  }
}
