package org.instar.runner.tuning;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.instar.core.Numbers;
import org.instar.core.Progress;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.runner.Runner;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunInputs;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;

/**
 * An experiment with the values and settings that the user has tuned, which win over its text. The
 * text is read once, however often those change. A tuning never changes, so threads can share it.
 */
public final class Tuning {
  private final Runner runner;
  private final Document document;
  private final Plan written;
  private final Map<String, String> values;

  private Tuning(Runner runner, Document document, Plan written, Map<String, String> values) {
    this.runner = runner;
    this.document = document;
    this.written = written;
    Map<String, String> kept = new LinkedHashMap<>(values);
    Set<String> settings =
        settingsWith(values).stream().map(Setting::name).collect(Collectors.toSet());
    kept.keySet().removeIf(name -> !isInModel(name) && !settings.contains(name));
    this.values = Collections.unmodifiableMap(kept);
  }

  /** An experiment as it is written. Throws as {@link Runner#plan} does. */
  public static Tuning open(Runner runner, Document document, Request request) {
    return open(runner, document, request, Progress.NONE);
  }

  /** Likewise, with a way to cancel the experiments whose values it reads. */
  public static Tuning open(
      Runner runner, Document document, Request request, Progress feedProgress) {
    return new Tuning(runner, document, runner.plan(document, request, feedProgress), Map.of());
  }

  public ExperimentId experimentId() {
    return new ExperimentId(written.sources().root().name(), written.experiment().name());
  }

  /** The names of all the file's experiments. */
  public List<String> experiments() {
    return document.experiments().stream().map(Experiment::name).toList();
  }

  /** The text of the model's own file. */
  public String source() {
    return written.sources().root().text();
  }

  /** What has been tuned, by name, as a model would write it. */
  public Map<String, String> values() {
    return values;
  }

  /**
   * This tuning with one more value, or without it if the text is blank. Throws {@link
   * RequestException} if the name does not take that.
   */
  public Tuning with(String name, String text) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.remove(name);
    if (!text.isBlank()) {
      String value = checked(name, text.strip());
      if (!value.equals(writtenText(name)) || !staysAsWritten(name, changed)) {
        changed.put(name, value);
      }
    }
    return withValues(changed);
  }

  /** The experiment as it is written. */
  public Tuning reset() {
    return withValues(Map.of());
  }

  /**
   * Takes over the values that were tuned on an earlier text of the same experiment. Where the
   * text's own value has changed since, the text wins.
   */
  public Tuning after(Tuning earlier) {
    Map<String, String> carried = new LinkedHashMap<>(earlier.values);
    carried
        .keySet()
        .removeIf(
            name ->
                isInModel(name) != earlier.isInModel(name)
                    || !writtenText(name).equals(earlier.writtenText(name)));
    return withValues(carried);
  }

  /** This experiment with the values and settings of a run, as far as it still has them. */
  public Tuning restoring(RunInputs inputs) {
    Map<String, String> wanted = new LinkedHashMap<>(inputs.settings());
    wanted.keySet().removeIf(this::isInModel);
    inputs
        .values()
        .forEach(
            (name, value) -> {
              if (isInModel(name)) {
                wanted.put(name, Numbers.exact(value));
              }
            });
    // Plain numbers go first: a formula that then gives the right value stays a formula.
    Tuning restored = reset();
    for (Predicate<String> pass :
        List.<Predicate<String>>of(
            this::isPlainNumber, this::isInModel, name -> true, name -> true)) {
      Map<String, String> changed = new LinkedHashMap<>(restored.values);
      Job job = restored.plan().job();
      wanted.forEach(
          (name, value) -> {
            if (pass.test(name) && !value.equals(currentText(name, job))) {
              changed.put(name, value);
            }
          });
      restored = withValues(changed);
    }
    return restored;
  }

  /** What to run. */
  public ParsedRequest toRequest() {
    Experiment own = written.experiment();
    List<Experiment.Entry> lines =
        own.settings().stream().filter(line -> !unusedSolverLines().contains(line)).toList();
    List<Experiment> experiments =
        document.experiments().stream()
            .map(other -> other.name().equals(own.name()) ? own.with(lines) : other)
            .toList();
    return new ParsedRequest(
        new Document(document.model(), experiments, document.tables(), document.problems()),
        Request.of(written.sources()).experiment(own.name()).overriding(values),
        values);
  }

  /** Throws as {@link Runner#plan} does. */
  public RunInputs inputs() {
    return RunInputs.of(document, plan());
  }

  Plan plan() {
    ParsedRequest parsed = toRequest();
    return values.isEmpty() ? written : runner.plan(parsed.document(), parsed.request());
  }

  Plan written() {
    return written;
  }

  Model declared() {
    return document.model().orElseThrow();
  }

  /** The same experiment in another text, with nothing tuned. */
  Tuning reread(String text) {
    Sources sources = written.sources().withText(text);
    return open(
        runner, runner.read(sources), Request.of(sources).experiment(written.experiment().name()));
  }

  /** The experiment's lines for a solver that is no longer the chosen one. */
  List<Experiment.Entry> unusedSolverLines() {
    List<String> names = settingsWith(values).stream().map(Setting::name).toList();
    return written.experiment().settings().stream()
        .filter(line -> !names.contains(line.name()))
        .toList();
  }

  /** Whether a name is that of a parameter or an initial value, which hides a setting's. */
  boolean isInModel(String name) {
    Variable variable = written.job().model().variables().get(name);
    return variable instanceof Variable.Parameter || variable instanceof Variable.Env;
  }

  /** A setting's value; empty if the job has none. A truth value that is not given is false. */
  static String text(String name, Job job) {
    Settings settings = job.settings();
    return settings
        .find(name)
        .filter(
            setting ->
                settings.has(name)
                    || setting.feature().getEType().getInstanceClass() == boolean.class)
        .map(setting -> settings.text(name, job.catalog()))
        .orElse("");
  }

  private Tuning withValues(Map<String, String> others) {
    return new Tuning(runner, document, written, others);
  }

  private String writtenText(String name) {
    return currentText(name, written.job());
  }

  private String currentText(String name, Job job) {
    if (!isInModel(name)) {
      return text(name, job);
    }
    Variable variable = job.model().variables().get(name);
    return RunInputs.isInherited(variable, job)
        ? ""
        : Numbers.exact(new Evaluator(job.model()).value(variable.definition()));
  }

  /** Whether a name keeps its written value by itself, whatever these others are. */
  private boolean staysAsWritten(String name, Map<String, String> others) {
    return others.isEmpty()
        || isPlainNumber(name)
        || !isInModel(name) && !setting(name).isNumeric();
  }

  private boolean isPlainNumber(String name) {
    return isInModel(name)
        && written.job().model().variables().get(name).definition().value()
            instanceof Expr.Constant;
  }

  private String checked(String name, String text) {
    if (isInModel(name)) {
      return Numbers.exact(Request.number(name, text));
    }
    Setting setting = setting(name);
    List<String> choices = setting.choices(runner.catalog());
    boolean admitted =
        setting.isNumeric()
            ? setting.admits(Request.number(name, text))
            : choices.isEmpty() || choices.contains(text);
    if (!admitted) {
      throw new RequestException(
          "'%s' must be %s, but is %s.".formatted(name, setting.domain(runner.catalog()), text));
    }
    return setting.isNumeric() ? Numbers.exact(Request.number(name, text)) : text;
  }

  private Setting setting(String name) {
    return settingsWith(values).stream()
        .filter(setting -> setting.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new RequestException("This experiment has no '%s'.".formatted(name)));
  }

  /** The settings in force, which depend on the choice of a solver. */
  private List<Setting> settingsWith(Map<String, String> tuned) {
    Settings settings = written.job().settings().copy();
    settings.all().stream()
        .filter(setting -> setting.choosesSolver() && !isInModel(setting.name()))
        .filter(
            setting ->
                setting.choices(runner.catalog()).contains(tuned.getOrDefault(setting.name(), "")))
        .forEach(setting -> settings.choose(setting, tuned.get(setting.name()), runner.catalog()));
    return settings.all();
  }
}
