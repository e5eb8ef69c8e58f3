package org.instar.solvers.stepping;

import java.util.Optional;
import java.util.function.Supplier;
import org.instar.core.Problem;

/**
 * A step could not be completed. A shorter one may succeed; the fault is real only if it remains as
 * the step shrinks to nothing, and by then its time is known exactly.
 */
public final class StepFailure extends RuntimeException {
  private final transient Supplier<Optional<Problem>> fault;
  private final boolean mayBeFault;

  /** A failure that may be a fault in the model. The supplier is asked only if it is real. */
  public StepFailure(Supplier<Optional<Problem>> fault) {
    this(fault, true);
  }

  private StepFailure(Supplier<Optional<Problem>> fault, boolean mayBeFault) {
    super(null, null, false, false);
    this.fault = fault;
    this.mayBeFault = mayBeFault;
  }

  /** The step is too long for an iteration or a refinement to settle. */
  public static StepFailure unsettled() {
    return new StepFailure(Optional::empty, false);
  }

  public Optional<Problem> fault() {
    return fault.get();
  }

  boolean mayBeFault() {
    return mayBeFault;
  }
}
