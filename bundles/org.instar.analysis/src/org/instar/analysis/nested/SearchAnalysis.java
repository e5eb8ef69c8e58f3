package org.instar.analysis.nested;

import java.util.List;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.Spelling;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Variable;
import org.instar.core.result.Result;

/** What root and optimum share: they run another experiment many times, for one of its values. */
abstract class SearchAnalysis implements Analysis {
  private static final int REFINING_RUNS = 35;

  /** The setting that names the value. Throws {@link ModelException} if that is not clear. */
  abstract String targetSetting(Job job);

  /** The names of its values, beside the varied names and the inner ones. */
  abstract List<String> ownValues();

  /** Does the search. Throws {@link ModelException} if there is no answer. */
  abstract Result search(Objective objective, SearchReport report);

  final String target(Job job) {
    return job.settings().name(targetSetting(job)).orElseThrow();
  }

  @Override
  public final int fewestVariations() {
    return 1;
  }

  @Override
  public final List<String> prepare(Job job) {
    InnerExperiment inner = job.inner().orElseThrow();
    String target = target(job);
    if (!inner.gives(target)) {
      throw new ModelException(
          job.places().of(targetSetting(job)),
          "The experiment '%s' gives no value '%s'. %s"
              .formatted(
                  inner.name(),
                  target,
                  job.model().variables().get(target) instanceof Variable.Let let && !let.recorded()
                      ? "Declare it with 'output' instead of 'let'."
                      : Spelling.offer(target, inner.valueNames())));
    }
    for (Variation variation : job.variations()) {
      if (ownValues().contains(variation.name())) {
        throw new ModelException(
            variation.location(),
            "This experiment has a value '%s' of its own. Rename the model's."
                .formatted(variation.name()));
      }
    }
    return ValueNames.of(job, ownValues()).all();
  }

  @Override
  public final boolean gives(Job job, String name) {
    return job.inner().orElseThrow().gives(ValueNames.of(job, ownValues()).inside(name));
  }

  @Override
  public final Result run(Job job, Progress progress) {
    int names = job.variations().size();
    int runs =
        (job.settings().whole("points") + REFINING_RUNS) * (names == 1 ? 1 : 3 * names * names);
    Objective objective = new Objective(job, target(job), runs, progress);
    SearchReport report = new SearchReport(objective, ValueNames.of(job, ownValues()));
    try {
      return search(objective, report);
    } catch (Objective.Cancelled cancelled) {
      return report.stopped(Result.Status.CANCELLED, List.of());
    } catch (ModelException e) {
      return report.stopped(Result.Status.FAILED, e.problems());
    }
  }
}
