import java.nio.file.Path;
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
  private static final String[][] ELEFAN = {
    {"alba 5", "window = 5 Linf = 8.98..13.7 K = 1..4"},
    {"alba 7", "window = 7 Linf = 8.98..13.7 K = 1..4"},
    {"alba 7 seasonal", "window = 7 Linf = 8.98..13.7 K = 1..4 C = 0..1"},
    {"synLFQ4 seasonal", "window = 11 Linf = 70..110 K = 0.1..1 C = 0..1"}
  };

  private record Case(String model, String until, String tolerance) {}

  private Benchmark() {}

  /** The argument, if any, is a folder that has the peers' length frequencies in data/. */
  public static void main(String[] arguments) {
    Runner runner =
        new Runner(Plugins.onClassPath(Benchmark.class.getClassLoader()), new Language());
    simulations(runner);
    System.out.println("\nelefan           score      first ms  median ms");
    elefan(
        "stock-assessment",
        Sources.of(runner.catalog().model("stock-assessment").orElseThrow()),
        runner);
    for (String folder : arguments) {
      for (String[] work : ELEFAN) {
        String text = "data d = \"data/lfq_%s.csv\" experiment e: elefan { frequencies = d %s }";
        elefan(
            work[0],
            Sources.of(Path.of(folder, "e.pop"), text.formatted(work[0].split(" ")[0], work[1])),
            runner);
      }
    }
  }

  /**
   * The time includes the search, and a surface of 30 by 30 points with the best anchor at each.
   */
  private static void elefan(String name, Sources sources, Runner runner) {
    Plan plan = runner.plan(Request.of(sources));
    Run first = runner.run(plan, Progress.NONE);
    double[] seconds = new double[first.seconds() > 1 ? 3 : REPEATS];
    Arrays.setAll(seconds, repeat -> runner.run(plan, Progress.NONE).seconds());
    Arrays.sort(seconds);
    System.out.printf(
        Locale.ROOT,
        "%-16s %.7f  %8.1f  %9.1f%n",
        name,
        first.result().values().getFirst().number(),
        1000 * first.seconds(),
        1000 * seconds[seconds.length / 2]);
  }

  private static void simulations(Runner runner) {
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
