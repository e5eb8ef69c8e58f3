package org.instar.runner.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Setting;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Variable;
import org.instar.runner.history.RunInputs;
import org.instar.runner.request.RequestException;

/**
 * All that can be tuned in an experiment, with its present state.
 *
 * @param sliders the parameters and then the initial values
 * @param fields the settings
 */
public record TuningForm(List<Slider> sliders, List<Field> fields) {
  /**
   * A parameter or an initial value.
   *
   * @param written its value in the text
   * @param scale the positions of its slider
   * @param remark why its value may not be the one that counts, or empty
   */
  public record Slider(
      Quantity quantity,
      boolean initial,
      double written,
      double value,
      SliderScale scale,
      boolean tuned,
      String remark) {}

  /**
   * A setting.
   *
   * @param value as a model would write it; empty if it has none
   * @param choices empty if it takes any number or name
   * @param help what it does and what it takes
   * @param locked whether only the text can change it, as it takes data or a name in the model
   *     hides it
   */
  public record Field(
      String name,
      String value,
      List<String> choices,
      String help,
      boolean tuned,
      boolean locked) {}

  /** The form of a tuning. If its values cannot be run together, they are shown all the same. */
  public static TuningForm of(Tuning tuning) {
    try {
      return of(tuning, tuning.plan().job());
    } catch (ModelException | RequestException unsound) {
      return of(tuning, tuning.written().job());
    }
  }

  private static TuningForm of(Tuning tuning, Job job) {
    Job written = tuning.written().job();
    Evaluator before = new Evaluator(written.model());
    Evaluator now = new Evaluator(job.model());
    List<Slider> sliders = new ArrayList<>();
    for (String name : written.model().settable()) {
      Variable variable = job.model().variables().get(name);
      double original = before.value(written.model().variables().get(name).definition());
      Optional<Double> tuned = Optional.ofNullable(tuning.values().get(name)).map(Double::valueOf);
      sliders.add(
          new Slider(
              variable.quantity(),
              variable instanceof Variable.Env,
              original,
              tuned.orElseGet(() -> now.value(variable.definition())),
              scale(variable, original, before),
              tuned.isPresent(),
              remark(variable, job)));
    }
    sliders.sort(Comparator.comparing(Slider::initial));
    return new TuningForm(
        sliders,
        job.settings().all().stream().map(setting -> field(setting, tuning, job)).toList());
  }

  private static SliderScale scale(Variable variable, double written, Evaluator evaluator) {
    if (variable instanceof Variable.Parameter parameter && parameter.range().isPresent()) {
      try {
        double[] ends = evaluator.ends(parameter.range().get());
        return SliderScale.between(ends[0], ends[1]).including(written);
      } catch (ModelException noRange) {
        return SliderScale.around(written);
      }
    }
    return SliderScale.around(written);
  }

  private static String remark(Variable variable, Job job) {
    return job.variations().stream()
        .filter(varied -> varied.name().equals(variable.name()))
        .map(
            varied ->
                "varied in " + Numbers.brief(varied.low()) + ".." + Numbers.brief(varied.high()))
        .findFirst()
        .orElse(RunInputs.isInherited(variable, job) ? "from 'start' until set" : "");
  }

  private static Field field(Setting setting, Tuning tuning, Job job) {
    String name = setting.name();
    boolean data = setting.takesColumn() || setting.takesTable();
    boolean locked = tuning.isInModel(name) || data;
    boolean tuned = !locked && tuning.values().containsKey(name);
    List<String> choices =
        setting.namesExperiment()
            ? tuning.experiments().stream()
                .filter(other -> !other.equals(tuning.experimentId().experiment()))
                .toList()
            : setting.choices(job.catalog());
    String help =
        tuning.isInModel(name)
            ? "The model has a '%s' too, so change this setting in the text.".formatted(name)
            : "It takes %s.%s"
                .formatted(setting.domain(job.catalog()), data ? " Change it in the text." : "");
    return new Field(
        name,
        tuned ? tuning.values().get(name) : Tuning.text(name, job),
        choices,
        (setting.documentation() + " " + help).strip(),
        tuned,
        locked);
  }
}
