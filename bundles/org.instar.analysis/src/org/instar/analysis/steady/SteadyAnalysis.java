package org.instar.analysis.steady;

import java.util.List;
import java.util.Optional;
import org.instar.analysis.fault.ModelFault;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.Spelling;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.core.result.Result;
import org.instar.numerics.UndefinedException;

/** An analysis that follows lives through a fixed environment. */
public abstract class SteadyAnalysis implements Analysis {
  /** Checks that the analysis applies, and gives the names of its values. */
  protected abstract List<String> names(Job job);

  /** Does the work. It may throw {@link UndefinedException} or {@link ModelException}. */
  protected abstract void analyse(Job job, CheckedResult result);

  @Override
  public final List<String> prepare(Job job) {
    try {
      return names(job);
    } catch (UndefinedException fault) {
      throw new ModelException(ModelFault.problem(fault));
    }
  }

  @Override
  public final Result run(Job job, Progress progress) {
    CheckedResult result = new CheckedResult(job, progress);
    return result.attempt(
        () -> {
          try {
            analyse(job, result);
            return result.done();
          } catch (UndefinedException fault) {
            throw new ModelException(ModelFault.problem(fault));
          }
        });
  }

  /** The one of some populations that the setting {@code population} names, or the only one. */
  protected static String chosen(Job job, List<String> populations) {
    Optional<String> named = job.settings().name("population");
    if (named.isPresent() && !populations.contains(named.get())) {
      throw Messages.error(
          job.places().of("population"),
          "The model has no population '%s'. %s",
          named.get(),
          Spelling.offer(named.get(), populations));
    }
    if (named.isEmpty() && populations.size() > 1) {
      throw new ModelException(
          "This analysis is of one population, and there are %s. Add a line such as: population = %s"
              .formatted(String.join(" and ", populations), populations.getFirst()));
    }
    return named.orElse(populations.getFirst());
  }

  /** Refuses a model that has a recorded value of the same name as one of the analysis's own. */
  protected static void requireFree(Model model, List<String> own) {
    for (Variable.Let let : model.recorded()) {
      if (own.contains(let.name())) {
        throw Messages.error(
            let.definition().location(),
            "This analysis has a value '%s' of its own. Rename the model's.",
            let.name());
      }
    }
  }
}
