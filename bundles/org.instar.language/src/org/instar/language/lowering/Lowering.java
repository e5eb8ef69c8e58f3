package org.instar.language.lowering;

import java.util.List;
import java.util.Optional;
import org.instar.core.model.Model;
import org.instar.language.api.Experiment;
import org.instar.language.semantics.LinkedModel;

/**
 * The outcome of translating a model that has passed the rules on its syntax tree.
 *
 * @param result absent if a fault has left a value without a translation, or too deep to analyse
 */
public record Lowering(Optional<Result> result, List<Fault> faults) {

  /** The core's model and the experiments, with what each of their equations depends on. */
  public record Result(
      Model model, List<Experiment> experiments, DependencyAnalysis dependencies) {}

  public static Lowering of(LinkedModel linked) {
    FaultLog faults = new FaultLog();
    try {
      return new Lowering(lower(linked, faults), faults.all());
    } catch (FaultLog.Abort beyondLimit) {
      return new Lowering(Optional.empty(), faults.all());
    }
  }

  private static Optional<Result> lower(LinkedModel linked, FaultLog faults) {
    ExpressionLowering expressions = new ExpressionLowering(linked, faults);
    Model declared = new ModelLowering(linked, expressions, faults).lower();
    List<Experiment> experiments =
        new ExperimentLowering(linked, declared, expressions, faults).lower();
    if (faults.count() > 0) {
      return Optional.empty();
    }
    Model model = expressions.withExperimentValues(declared);
    DependencyAnalysis dependencies = new DependencyAnalysis(model, experiments, faults);
    return Optional.of(
        new Result(
            model,
            experiments.stream()
                .map(
                    experiment ->
                        ExperimentLowering.withChangingNamesAsWords(experiment, dependencies))
                .toList(),
            dependencies));
  }

  /** The faults of one kind. */
  public <F extends Fault> List<F> faults(Class<F> kind) {
    return faults.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
