package org.instar.analysis.fault;

import java.util.function.Supplier;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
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

  /** With a {@linkplain Messages#format format}. */
  public ModelFault(Location location, String format, Object... parts) {
    this(() -> Problem.error(location, Messages.format(format, parts)));
  }

  /** What to tell the user of any undefined value. */
  public static Problem problem(UndefinedException undefined) {
    return undefined instanceof ModelFault fault
        ? fault.diagnosis.get()
        : Problem.error(undefined.getMessage());
  }
}
