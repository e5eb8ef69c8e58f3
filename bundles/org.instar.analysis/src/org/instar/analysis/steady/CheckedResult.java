package org.instar.analysis.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.instar.analysis.fault.ModelFault;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.ValueWithError;

/** Gathers a result, and lets no number into it that is not known to be right. */
public final class CheckedResult extends ResultBuilder {
  /** A value with a larger relative error has not converged. */
  private static final double USELESS = 1e-3;

  private final List<String> rough = new ArrayList<>();
  private final List<String> unconverged = new ArrayList<>();
  private double roughest;

  public CheckedResult(Job job, Progress progress) {
    super(job, progress);
  }

  /**
   * Adds a value, with its error if that is above the tolerance. It is left out, with a warning, if
   * it has not converged.
   *
   * @param scale the error is measured against this, if the value is smaller
   * @param best the least relative error that can be asked of such a value
   */
  public void add(Quantity quantity, ValueWithError estimate, double scale, double best) {
    double size = Math.max(Math.abs(estimate.value()), scale);
    double relative = estimate.error() == 0 ? 0 : estimate.error() / size;
    double tolerance = Math.max(best, job().settings().number("tolerance"));
    if (!Double.isFinite(estimate.value()) || !(relative <= Math.max(USELESS, tolerance))) {
      unconverged.add(quantity.name());
    } else if (relative <= tolerance) {
      value(quantity, estimate.value() + 0.0);
    } else {
      add(new Value(quantity, estimate.value(), OptionalDouble.of(estimate.error())));
      rough.add(quantity.name());
      roughest = Math.max(roughest, relative);
    }
  }

  /** The same for a value that a finer calculation has given again. */
  public void add(Quantity quantity, double value, double again, double scale) {
    add(quantity, ValueWithError.of(value, again), scale, 0);
  }

  /** Warns that something is missing, because of a fault. */
  public void warn(String missing, UndefinedException fault) {
    Problem reason = ModelFault.problem(fault);
    warn(reason.location().orElse(job().places().experiment()), missing + " " + reason.message());
  }

  /** The unit of a rate in the model's time; empty if time has none. */
  public String rateUnit() {
    String unit = job().model().timeUnit();
    return unit.isEmpty() ? "" : "1/" + unit;
  }

  Result done() {
    if (!rough.isEmpty()) {
      warnAt(
          "tolerance",
          "The tolerance was not met for %s: the relative error is up to about %s. Each has its estimated error beside it. Ask for a tolerance above that if it will do.",
          Messages.list(rough),
          Numbers.rounded(roughest, 1));
    }
    if (!unconverged.isEmpty()) {
      warn(
          "No value is given for %s, as two calculations of different fineness disagree. Smooth any sharp switch in the rates, or simulate the model.",
          Messages.list(unconverged));
    }
    return build(Status.DONE, List.of());
  }
}
