import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.language.Language;
import org.instar.runner.Runner;
import org.instar.runner.planning.Expectation;
import org.instar.runner.planning.Plan;
import org.instar.runner.plugins.PluginRegistry;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/** What the benchmarks share: planning a run, timing it, and measuring its error. */
final class Bench {
  private final Runner runner =
      new Runner(PluginRegistry.onClassPath(Bench.class.getClassLoader()), new Language());

  Runner runner() {
    return runner;
  }

  /** The text of a library model. */
  String library(String name) {
    return Sources.of(runner.catalog().model(name).orElseThrow()).root().text();
  }

  Plan plan(String model, String experiment, Map<String, String> overrides) {
    return runner.plan(
        Request.of(Sources.of(Path.of("timed.pop"), model))
            .experiment(experiment)
            .overriding(overrides));
  }

  /** Throws unless the run succeeds, as the time of a failure means nothing. */
  Result run(Plan plan) {
    Result result = runner.run(plan, Progress.NONE).result();
    if (result.status() != Result.Status.DONE) {
      throw new IllegalStateException(result.problems().toString());
    }
    return result;
  }

  /** Repeats a task for about so long, and at least once. Gives its median time, in seconds. */
  static double repeat(double seconds, Runnable task) {
    List<Double> times = new ArrayList<>();
    long start = System.nanoTime();
    do {
      long before = System.nanoTime();
      task.run();
      times.add((System.nanoTime() - before) / 1e9);
    } while (System.nanoTime() - start < seconds * 1e9);
    return median(times.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** The median time of a run in milliseconds, over the last third of so many seconds. */
  double warm(Plan plan, double seconds) {
    repeat(seconds * 2 / 3, () -> run(plan));
    return 1000 * repeat(seconds / 3, () -> run(plan));
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElseThrow();
  }

  /** The largest relative error of the expected values that lie within the run; NaN if none do. */
  static double error(Plan plan, Result result) {
    return plan.expectations().stream()
        .filter(line -> line.relation().equals("=") && line.value() != 0)
        .flatMapToDouble(
            line ->
                values(result, line).stream()
                    .filter(value -> value.quantity().name().equals(line.name()))
                    .mapToDouble(value -> Math.abs(value.number() / line.value() - 1)))
        .max()
        .orElse(Double.NaN);
  }

  private static List<Result.Value> values(Result result, Expectation line) {
    return line.time()
        .map(time -> result.valuesAt().getOrDefault(time, List.of()))
        .orElse(result.values());
  }

  static void heading(String text) {
    System.out.println("\n" + text);
  }
}
