package org.instar.analysis.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.instar.analysis.nested.ValueNames;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Spelling;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/** The analysis {@code sweep}: another experiment's values at many points. */
public final class SweepAnalysis implements Analysis {
  private static final int MOST_NAMES = 100;
  private static final int MOST_POINTS = 1_000_000;
  private static final int MOST_NUMBERS = 50_000_000;

  @Override
  public int fewestVariations() {
    return 1;
  }

  @Override
  public int mostVariations() {
    return MOST_NAMES;
  }

  @Override
  public List<String> prepare(Job job) {
    for (Variation variation : job.variations()) {
      if (SweepTable.OWN.contains(variation.name())) {
        throw new ModelException(
            variation.location(),
            "A sweep's table has a column '%s' of its own. Rename the model's."
                .formatted(variation.name()));
      }
    }
    Design design = new DesignReader(job).design();
    List<String> kept = kept(job);
    if (design.size() > MOST_POINTS) {
      throw new ModelException(
          job.places().of("points"),
          "This sweep would take %s runs, and %s is the most. Lower 'points'%s."
              .formatted(
                  Numbers.rounded(design.size(), 9),
                  MOST_POINTS,
                  design instanceof Design.Grid ? ", or use a sample: design = sobol" : ""));
    }
    if (design.size() * (kept.size() + job.variations().size()) > MOST_NUMBERS) {
      throw new ModelException(
          job.places().of("points"),
          "This would keep more than %s numbers. Lower 'points', or keep one value with 'only = NAME'."
              .formatted(MOST_NUMBERS));
    }
    ValueNames names = ValueNames.of(job, SweepTable.OWN);
    List<String> values = new ArrayList<>(SweepTable.COUNTS);
    kept.forEach(name -> values.addAll(summaries(job, names.outside(name))));
    return values;
  }

  private static List<String> summaries(Job job, String value) {
    List<String> names =
        new ArrayList<>(SweepTable.SUMMARIES.stream().map(prefix -> prefix + value).toList());
    if (job.settings().isOn("indices")) {
      job.variations().forEach(range -> names.addAll(SobolIndices.names(value, range.name())));
    }
    return names;
  }

  @Override
  public boolean gives(Job job, String name) {
    return !job.settings().has("only")
        && SweepTable.SUMMARIES.stream()
            .anyMatch(
                prefix ->
                    name.startsWith(prefix)
                        && job.inner()
                            .orElseThrow()
                            .analysis()
                            .gives(
                                job.inner().orElseThrow().example(),
                                name.substring(prefix.length())));
  }

  /** The values that are asked of the inner experiment, as it calls them. */
  private static List<String> kept(Job job) {
    InnerExperiment inner = job.inner().orElseThrow();
    Optional<String> only =
        job.settings().name("only").map(ValueNames.of(job, SweepTable.OWN)::inside);
    if (only.isPresent() && !inner.gives(only.get())) {
      throw new ModelException(
          job.places().of("only"),
          "The experiment '%s' gives no value '%s'. %s"
              .formatted(inner.name(), only.get(), Spelling.offer(only.get(), inner.valueNames())));
    }
    return only.map(List::of).orElse(inner.valueNames());
  }

  @Override
  public Optional<Batch> batch(Job job) {
    return Optional.of(batch(job, new DesignReader(job).design().coordinates()));
  }

  private static Batch batch(Job job, double[][] coordinates) {
    Set<String> wanted = Set.copyOf(kept(job));
    boolean all = !job.settings().has("only");
    return new Batch(
        coordinates[0].length,
        (point, progress) -> {
          Map<String, Double> varied = new LinkedHashMap<>();
          for (int name = 0; name < coordinates.length; name++) {
            varied.put(job.variations().get(name).name(), coordinates[name][point]);
          }
          Result result = attempt(job.inner().orElseThrow(), varied, wanted, progress);
          return new Result(
              result.status(),
              result.values().stream()
                  .filter(value -> all || wanted.contains(value.quantity().name()))
                  .toList(),
              Map.of(),
              List.of(),
              List.of(),
              result.problems());
        });
  }

  /** A fault of Instar's own at one point must not cost the others. */
  private static Result attempt(
      InnerExperiment inner, Map<String, Double> varied, Set<String> wanted, Progress progress) {
    try {
      return inner.run(varied, wanted, progress);
    } catch (RuntimeException | StackOverflowError fault) {
      return Result.failed(List.of(Problem.internal(fault)));
    }
  }

  @Override
  public Result run(Job job, Progress progress) {
    Design design = new DesignReader(job).design();
    double[][] coordinates = design.coordinates();
    SweepTable rows = new SweepTable(job, coordinates, kept(job));
    boolean ended =
        progress
            .workers()
            .run(
                batch(job, coordinates),
                progress,
                (point, result) -> {
                  rows.add(point, result);
                  progress.offer(() -> result(job, design, rows, Result.Status.CANCELLED));
                  return true;
                });
    return result(
        job,
        design,
        rows,
        !ended
            ? Result.Status.CANCELLED
            : rows.allFailed() ? Result.Status.FAILED : Result.Status.DONE);
  }

  private static Result result(Job job, Design design, SweepTable rows, Result.Status status) {
    List<Result.Value> values = new ArrayList<>();
    List<Table> tables = new ArrayList<>(List.of(rows.table()));
    List<Chart> charts = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    if (status == Result.Status.FAILED) {
      problems.add(
          Problem.error(
              job.places().of("of"),
              "The experiment '%s' failed at every point. Run it by itself, and mend that first."
                  .formatted(job.inner().orElseThrow().name())));
    }
    problems.addAll(rows.remarks());
    problems.addAll(new DesignReader(job).warnings());
    if (status == Result.Status.DONE) {
      values.addAll(rows.summaries());
      chance(job).ifPresent(problems::add);
      if (design instanceof Design.Crossed crossed) {
        SobolIndices indices = new SobolIndices(job, crossed, rows.outcomes());
        values.addAll(indices.values());
        tables.add(indices.table());
        charts.addAll(indices.charts());
        problems.addAll(indices.warnings());
      }
    }
    if (job.wanted().isEmpty()) {
      charts.addAll(new SweepCharts(design, rows.varied()).of(rows.outcomes()));
    }
    return new Result(status, values, Map.of(), tables, charts, problems);
  }

  private static Optional<Problem> chance(Job job) {
    InnerExperiment inner = job.inner().orElseThrow();
    Settings settings = inner.example().settings();
    boolean random = settings.find("seed").isPresent() && settings.has("seed");
    boolean averaged = inner.analysis().batch(inner.example()).isPresent();
    return random && !averaged
        ? Optional.of(
            Problem.warning(
                job.places().of("of"),
                "The experiment '%s' is random, and every point has its one seed. Try other seeds or 'replicates' there, to see how much the values move."
                    .formatted(inner.name())))
        : Optional.empty();
  }
}
