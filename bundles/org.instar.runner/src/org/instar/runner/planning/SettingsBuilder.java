package org.instar.runner.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.language.api.Experiment;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;

/** Turns an experiment's lines into an instance of its analysis's settings class. */
final class SettingsBuilder {

  private final Catalog catalog;
  private final Experiment experiment;
  private final Model model;
  private final Evaluator evaluator;
  private final Settings settings;
  private final List<Problem> problems = new ArrayList<>();
  private final Map<String, Column> columns = new HashMap<>();
  private final Map<String, DataTable> tables = new HashMap<>();

  /** The settings whose values cannot be worked out yet. */
  private final Set<String> deferred = new HashSet<>();

  /** Starts from settings that are new, or saved. */
  SettingsBuilder(Catalog catalog, Experiment experiment, Model model, Settings settings) {
    this.catalog = catalog;
    this.experiment = experiment;
    this.model = model;
    this.settings = settings;
    evaluator = new Evaluator(model);
  }

  Settings settings() {
    return settings;
  }

  Job.Data data() {
    return new Job.Data(Map.copyOf(columns), Map.copyOf(tables));
  }

  /** Checks the experiment's lines, but not the values that may come from other experiments. */
  void checkWithoutFeeds() {
    experiment.settings().stream()
        .filter(
            line ->
                line.equations()
                    .anyMatch(part -> !ExperimentDependencies.readsNoName(part.value())))
        .forEach(line -> deferred.add(line.name()));
    configure(experiment.settings(), Map.of());
  }

  /**
   * Applies the lines and then the overrides. The solver goes first, as it brings settings of its
   * own.
   */
  void configure(List<Experiment.Entry> lines, Map<String, String> given) {
    Map<String, String> overrides = savedNumbers();
    overrides.putAll(given);
    Optional<Setting> solver = settings.all().stream().filter(Setting::choosesSolver).findFirst();
    Predicate<String> isSolver = name -> solver.isPresent() && solver.get().name().equals(name);
    solver
        .filter(choice -> settings.solver().isEmpty())
        .ifPresent(choice -> settings.choose(choice, suitableSolver(), catalog));
    lines.stream().filter(line -> isSolver.test(line.name())).forEach(this::apply);
    overrides.keySet().stream()
        .filter(isSolver)
        .forEach(name -> override(name, overrides.get(name)));
    lines.stream().filter(line -> !isSolver.test(line.name())).forEach(this::apply);
    overrides.keySet().stream()
        .filter(isSolver.negate())
        .forEach(name -> override(name, overrides.get(name)));
    if (problems.isEmpty()) {
      settings.all().stream()
          .filter(
              setting ->
                  setting.isRequired()
                      && !settings.has(setting.name())
                      && !deferred.contains(setting.name()))
          .forEach(this::reportMissing);
    }
    if (!problems.isEmpty()) {
      throw new ModelException(problems);
    }
  }

  /** A saved run's column is read anew from its line, unless one number had taken its place. */
  private Map<String, String> savedNumbers() {
    Map<String, String> numbers = new LinkedHashMap<>();
    settings.all().stream()
        .filter(setting -> setting.takesColumn() && setting.defaultValue().isEmpty())
        .map(Setting::name)
        .filter(name -> settings.has(name) && Request.isNumber(settings.text(name, catalog)))
        .forEach(name -> numbers.put(name, settings.text(name, catalog)));
    return numbers;
  }

  /** The first solver with no objection. If all have one, the analysis reports the first's. */
  private String suitableSolver() {
    return catalog.solvers().stream()
        .filter(solver -> solver.implementation().objection(model).isEmpty())
        .findFirst()
        .orElse(catalog.solvers().getFirst())
        .name();
  }

  private void apply(Experiment.Entry line) {
    Optional<Setting> setting = settings.find(line.name());
    if (setting.isEmpty()) {
      String cure =
          model.settable().contains(line.name())
              ? "To change the model's %1$s, write: set %1$s = ...".formatted(line.name())
              : otherSolverAdvice(line.name()).orElse(Spelling.offer(line.name(), names()));
      problems.add(
          Problem.error(
              line.location(),
              "Unknown setting '%s' for %s. %s".formatted(line.name(), experiment.kind(), cure)));
      return;
    }
    try {
      if (!deferred.contains(line.name())) {
        setFromLine(setting.get(), line);
      }
    } catch (ModelException e) {
      e.problems().forEach(problem -> problems.add(problem.orAt(line.valueLocation())));
    }
  }

  private void setFromLine(Setting setting, Experiment.Entry line) {
    requireForm(setting, line);
    if (setting.takesTable()) {
      tables.put(line.name(), line.table().orElseThrow());
      settings.describe(setting, line.written());
    } else if (setting.takesColumn()) {
      columns.put(line.name(), ColumnSetting.of(setting, line, evaluator, catalog));
      settings.describe(setting, line.written());
    } else if (setting.takesRange()) {
      double low = evaluator.value(line.number().orElseThrow());
      settings.set(
          setting, new Interval(low, line.high().map(evaluator::value).orElse(low)), catalog);
    } else if (line.word().isPresent() && !setting.isNumeric()) {
      settings.choose(setting, line.word().get(), catalog);
    } else {
      settings.set(setting, evaluator.value(line.number().orElseThrow()), catalog);
    }
  }

  private void requireForm(Setting setting, Experiment.Entry line) {
    Function<String, ModelException> fault =
        rest ->
            new ModelException(
                "'%s' must be %s, %s".formatted(line.name(), setting.domain(catalog), rest));
    if (line.high().isPresent() && !setting.takesRange()) {
      throw fault.apply("and cannot be a range.");
    }
    boolean named = setting.takesName() && line.word().isPresent();
    if (line.rows().isPresent() && !setting.takesColumn() && !named) {
      throw fault.apply("and cannot be a column or a list.");
    }
    if (setting.takesTable() && line.table().isEmpty()) {
      throw fault.apply(
          "but is '%s'. Declare one above, as in: data samples = \"FILE.csv\""
              .formatted(line.written()));
    }
    if (setting.takesFormula() && line.number().isEmpty() && line.rows().isEmpty()) {
      throw line.table()
          .map(
              table ->
                  fault.apply(
                      "but is a whole table. Its columns are named like this: %s.%s"
                          .formatted(line.written(), table.header().getLast())))
          .orElseGet(() -> new ModelException(notANumber(setting, line.word().orElseThrow())));
    }
    if (setting.takesName() && line.word().isEmpty()) {
      throw fault.apply("and cannot be a number or a formula.");
    }
  }

  private String notANumber(Setting setting, String word) {
    if (model.variables().containsKey(word)) {
      return "The setting '%s' must be constant, but %s can change in time. Use numbers and parameters only."
          .formatted(setting.name(), word);
    }
    List<String> parameters =
        model.all(Variable.Parameter.class).stream().map(Variable::name).toList();
    return "'%s' must be %s, but is '%s'.%s"
        .formatted(
            setting.name(),
            setting.domain(catalog),
            word,
            Spelling.nearest(word, parameters).map(" Did you mean '%s'?"::formatted).orElse(""));
  }

  private void override(String name, String value) {
    Setting setting =
        settings.find(name).orElseThrow(() -> new RequestException(unknownOverride(name)));
    try {
      if (setting.isNumeric()) {
        settings.set(setting, Request.number(name, value), catalog);
      } else if (setting.takesRange()) {
        String[] ends = value.split("\\.\\.", 2);
        settings.set(
            setting,
            new Interval(
                Request.number(name, ends[0].strip()),
                Request.number(name, ends[ends.length - 1].strip())),
            catalog);
      } else if (setting.takesColumn()
          && Request.isNumber(value)
          && setting.admits(Request.number(name, value))) {
        columns.put(name, Column.single(value, Request.number(name, value)));
        settings.describe(setting, value);
      } else if (setting.takesColumn() || setting.takesTable()) {
        throw new ModelException(
            "'%s' must be %s. Columns and tables can be chosen only in the model's text."
                .formatted(name, setting.domain(catalog)));
      } else {
        settings.choose(setting, value, catalog);
      }
    } catch (ModelException e) {
      throw new RequestException(e.problems().getFirst().message());
    }
  }

  private String unknownOverride(String name) {
    if (model.variables().containsKey(name)) {
      return "'%s' is computed by the model, and cannot be set. Set the parameters that it is made of."
          .formatted(name);
    }
    if (model.variables().keySet().stream().anyMatch(element -> element.startsWith(name + "["))) {
      return "'%1$s' is an array. Set one element at a time, as in --set '%1$s[1]=0.5'."
          .formatted(name);
    }
    boolean wraps = settings.all().stream().anyMatch(Setting::wraps);
    if (wraps
        && catalog.analyses().stream()
            .anyMatch(kind -> kind.settings().getEStructuralFeature(name) != null)) {
      return "'%s' is not a setting of %s. If it is one of the inner experiment, change it there."
          .formatted(name, experiment.kind());
    }
    return "'%s' is not a parameter, an env or a setting. %s"
        .formatted(
            name,
            otherSolverAdvice(name)
                .orElse(
                    Spelling.offer(
                        name,
                        Stream.concat(model.settable().stream(), names().stream()).toList())));
  }

  /** The advice for a setting of a solver that is not the chosen one. */
  private Optional<String> otherSolverAdvice(String name) {
    return catalog.solvers().stream()
        .filter(
            solver ->
                settings.solver().isPresent()
                    && solver.settings().getEStructuralFeature(name) != null)
        .findFirst()
        .map(solver -> "It belongs to another solver: add solver = %s.".formatted(solver.name()));
  }

  private void reportMissing(Setting setting) {
    problems.add(
        Problem.error(
            experiment.location(),
            "This experiment needs a line '%s = ...'. %s"
                .formatted(setting.name(), setting.documentation())));
  }

  private List<String> names() {
    return settings.all().stream().map(Setting::name).toList();
  }
}
