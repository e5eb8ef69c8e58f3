package org.instar.runner.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.result.Table;
import org.instar.language.api.Experiment;
import org.instar.runner.request.Sources;

/**
 * An experiment that has passed every check, and is ready to run.
 *
 * @param assignments the parameters and initial values that were set from outside the text
 * @param skipped counts the rows that were left out of the model's tables, if any were
 */
public record Plan(
    Sources sources,
    Experiment experiment,
    Catalog.Entry<Analysis> analysis,
    Job job,
    Map<String, Double> assignments,
    List<Expectation> expectations,
    Optional<Table> skipped,
    List<Problem> warnings) {
  /** Every setting that has a value, as a model would write it. */
  public Map<String, String> settingTexts() {
    Settings settings = job.settings();
    Map<String, String> texts = new LinkedHashMap<>();
    settings.all().stream()
        .map(Setting::name)
        .filter(settings::has)
        .forEach(name -> texts.put(name, settings.text(name, job.catalog())));
    return texts;
  }

  /** The independent runs that it consists of, if it does. */
  public Optional<Batch> batch() {
    return analysis.implementation().batch(job);
  }
}
