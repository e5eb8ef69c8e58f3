import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.language.api.Language;
import org.instar.runner.Expectation;
import org.instar.runner.Plan;
import org.instar.runner.Plugins;
import org.instar.runner.Request;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.Sources;

/** Times library models in a warm JVM, and gives their errors against their expect lines. */
public final class Benchmark {
  private static final long WARM_UP_NANOSECONDS = 6_000_000_000L;
  private static final int REPEATS = 21;

  private record Case(String model, String until, String tolerance) {}

  private Benchmark() {}

  public static void main(String[] arguments) {
    Runner runner =
        new Runner(Plugins.onClassPath(Benchmark.class.getClassLoader()), new Language());
    System.out.println("model            until  tolerance  error     median ms");
    for (Case work :
        List.of(
            new Case("daphnia", "50", "1e-6"),
            new Case("daphnia", "50", "1e-4"),
            new Case("tritrophic", "1000", "1e-6"),
            new Case("egg-cannibalism", "30", "1e-7"))) {
      Sources sources = Sources.of(runner.catalog().model(work.model()).orElseThrow());
      Plan plan =
          runner.plan(
              Request.of(sources)
                  .overriding(Map.of("until", work.until(), "tolerance", work.tolerance())));
      Run run = runner.run(plan, Progress.NONE);
      for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOSECONDS; ) {
        run = runner.run(plan, Progress.NONE);
      }
      double[] seconds = new double[REPEATS];
      Arrays.setAll(seconds, repeat -> runner.run(plan, Progress.NONE).seconds());
      Arrays.sort(seconds);
      System.out.printf(
          Locale.ROOT,
          "%-16s %5s  %-9s  %.1e  %6.1f%n",
          work.model(),
          work.until(),
          work.tolerance(),
          error(run),
          1000 * seconds[REPEATS / 2]);
    }
  }

  /** The largest relative error of the expected values that lie within the run. */
  private static double error(Run run) {
    double error = 0;
    for (Expectation expected : run.plan().expectations()) {
      for (Result.Value value :
          run.result().valuesAt().getOrDefault(expected.time().orElseThrow(), List.of())) {
        if (value.quantity().name().equals(expected.name())) {
          error = Math.max(error, Math.abs(value.number() / expected.value() - 1));
        }
      }
    }
    return error;
  }
}
