package org.instar.fisheries;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Job;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;

/** A kind of experiment that works on data and settings, and does not read the model. */
public abstract class AssessmentMethod implements Analysis {
  /** Checks which settings are given, and returns the names of the values that it can give. */
  protected abstract List<String> check(MethodInputs inputs);

  /** Does the work. What it has found before a {@link ModelException} is still shown. */
  protected abstract void assess(MethodInputs inputs, MethodReport report);

  @Override
  public final boolean usesModel() {
    return false;
  }

  @Override
  public final List<String> prepare(Job job) {
    return check(new MethodInputs(job));
  }

  @Override
  public final Result run(Job job, Progress progress) {
    MethodReport report = new MethodReport(job, progress);
    try {
      assess(new MethodInputs(job), report);
      return report.build(Status.DONE, List.of());
    } catch (CancellationException e) {
      return report.build(Status.CANCELLED, List.of());
    } catch (ModelException e) {
      e.problems().forEach(report::add);
      return report.build(Status.FAILED, List.of());
    }
  }
}
