package org.instar.analysis.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.analysis.nested.ValueNames;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;

/** The analysis {@code sweep}: another experiment's values at many points. */
public final class SweepAnalysis implements Analysis {
  /** More names than any design can explore. */
  private static final int MOST_NAMES = 100;

  /** The table stays in memory, and these limits keep it to some hundreds of megabytes. */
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
        throw Messages.error(
            variation.location(),
            "A sweep's table has a column '%s' of its own. Rename the model's.",
            variation.name());
      }
    }
    Design design = new DesignReader(job).design();
    List<String> kept = kept(job);
    if (design.size() > MOST_POINTS) {
      throw job.error(
          "points",
          "This sweep would take %s runs, and %s is the most. Lower 'points'%s.",
          Numbers.rounded(design.size(), 9),
          MOST_POINTS,
          design instanceof Design.Grid ? ", or use a sample: design = sobol" : "");
    }
    if (design.size() * (kept.size() + job.variations().size()) > MOST_NUMBERS) {
      throw job.error(
          "points",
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
    InnerExperiment inner = job.inner().orElseThrow();
    return !job.settings().has("only")
        && SweepTable.SUMMARIES.stream()
            .filter(name::startsWith)
            .anyMatch(
                prefix -> inner.analysis().gives(inner.example(), name.substring(prefix.length())));
  }

  /** The values that are asked of the inner experiment, as it calls them. */
  private static List<String> kept(Job job) {
    Optional<String> only =
        job.settings().name("only").map(ValueNames.of(job, SweepTable.OWN)::inside);
    only.ifPresent(name -> InnerExperiments.requireValue(job, "only", name));
    return only.map(List::of).orElse(job.inner().orElseThrow().valueNames());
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
          Map<String, Double> varied =
              InnerExperiments.assign(job.variations(), name -> coordinates[name][point]);
          Result result = attempt(job.inner().orElseThrow(), varied, wanted, progress);
          List<Value> values =
              result.values().stream()
                  .filter(value -> all || wanted.contains(value.quantity().name()))
                  .toList();
          return new Result(
              result.status(), values, Map.of(), List.of(), List.of(), result.problems());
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
    SweepTable table = new SweepTable(job, coordinates, kept(job));
    Workers.Sink<Result> sink =
        (point, result) -> {
          table.add(point, result);
          progress.offer(() -> result(job, design, table, Status.CANCELLED));
          return true;
        };
    boolean ended = progress.workers().run(batch(job, coordinates), progress, sink);
    Status status = table.allFailed() ? Status.FAILED : Status.DONE;
    return result(job, design, table, ended ? status : Status.CANCELLED);
  }

  private static Result result(Job job, Design design, SweepTable table, Status status) {
    InnerExperiment inner = job.inner().orElseThrow();
    ResultBuilder report = new ResultBuilder(job, Progress.NONE);
    table.addTable(report);
    if (status == Status.FAILED) {
      String fault =
          "The experiment '%s' failed at every point. Run it by itself, and mend that first.";
      report.add(Problem.error(job.places().of("of"), fault.formatted(inner.name())));
    }
    table.problems().addSummary(report);
    new DesignReader(job).warnOfUnusedColumns(report);
    if (status == Status.DONE) {
      table.addSummaries(report);
      boolean averaged = inner.analysis().batch(inner.example()).isPresent();
      if (InnerExperiments.has(inner.example(), "seed") && !averaged) {
        report.warnAt(
            "of",
            "The experiment '%s' is random, and every point has its one seed. Try other seeds or 'replicates' there, to see how much the values move.",
            inner.name());
      }
      if (design instanceof Design.Saltelli saltelli) {
        new SobolIndices(job, saltelli, table.outcomes()).addTo(report);
      }
    }
    if (report.isFull()) {
      new SweepCharts(design, table.varied()).of(table.outcomes()).forEach(report::add);
    }
    return report.build(status, List.of());
  }
}
