import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.runner.Run;
import org.instar.runner.batch.ResumableRun;
import org.instar.runner.planning.Plan;

/**
 * Times sweeps, replicates and a fit in a warm JVM, with their journals: on one thread against two,
 * and for ten times the points.
 */
public final class SweepBenchmark {
  private static final double WARM_UP_SECONDS = 8;
  private static final int REPEATS = 5;

  private static final String DAPHNIA =
      """
      import "daphnia"
      every 5 { set S = S * random_lognormal(0, 0.1) }
      experiment replicates: simulate { until = 30  replicates = 48 }
      experiment sweep: sweep { of = one  vary mu in 0.05..0.3  vary K in 2..4  points = 7 }
      experiment one: simulate { until = 30 }
      """;

  private static final String LOGISTIC =
      """
      param r = 1
      param K = 300
      env B = 5
      B' = r * B * (1 - B / K)
      experiment one: simulate { until = 12 }
      experiment sweep: sweep { of = one  vary r in 0.1..2  points = 2000 }
      experiment fit: fit {
        of = one  vary r in 0..3  vary K in 10..1000  vary B in 1..20  starts = 32
        time = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
        observed = [9.1, 16.1, 25, 32.2, 56.3, 68.8, 73.8, 91.7, 95.5, 98.4, 97.8, 104.1]
        predicted = B
      }
      """;

  private final Bench bench = new Bench();
  private final Path journals;

  private SweepBenchmark(Path journals) {
    this.journals = journals;
  }

  public static void main(String[] arguments) throws IOException {
    SweepBenchmark benchmark = new SweepBenchmark(Files.createTempDirectory("journals"));
    Bench.heading("work                          1 thread s  2 threads s  speed-up");
    benchmark.compare("sweep, daphnia, 49 points", DAPHNIA, "sweep");
    benchmark.compare("sweep, logistic, 2000 points", LOGISTIC, "sweep");
    benchmark.compare("48 replicates, daphnia", DAPHNIA, "replicates");
    benchmark.compare("fit, logistic, 32 starts", LOGISTIC, "fit");
    benchmark.scale();
    Files.delete(benchmark.journals);
  }

  /** The two alternate, so that a change in the machine's load falls on both. */
  private void compare(String name, String model, String experiment) {
    Plan plan = bench.plan(model, experiment, Map.of());
    Bench.repeat(WARM_UP_SECONDS, () -> seconds(plan, 1, Progress.NONE));
    double[][] seconds = new double[2][REPEATS];
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      seconds[0][repeat] = seconds(plan, 1, Progress.NONE);
      seconds[1][repeat] = seconds(plan, 2, Progress.NONE);
    }
    double one = Bench.median(seconds[0]);
    double two = Bench.median(seconds[1]);
    System.out.printf(Locale.ROOT, "%-29s %10.3f %12.3f %9.2f%n", name, one, two, one / two);
  }

  private void scale() {
    Bench.heading("points, logistic  2 threads s  ratio  live heap MB");
    double before = Double.NaN;
    for (int points = 1000; points <= 100_000; points *= 10) {
      Plan plan = bench.plan(LOGISTIC, "sweep", Map.of("points", Integer.toString(points)));
      double[] seconds = new double[points < 100_000 ? REPEATS : 1];
      Arrays.setAll(seconds, repeat -> seconds(plan, 2, Progress.NONE));
      double now = Bench.median(seconds);
      String ratio = Double.isNaN(before) ? "" : String.format(Locale.ROOT, "%.1f", now / before);
      System.out.printf(
          Locale.ROOT, "%16d %12.3f %6s %13.1f%n", points, now, ratio, liveBytes(plan) / 1e6);
      before = now;
    }
  }

  /** The heap that is in use when a run has nearly ended. */
  private long liveBytes(Plan plan) {
    AtomicLong bytes = new AtomicLong();
    seconds(
        plan,
        2,
        fraction -> {
          if (fraction > 0.99 && bytes.get() == 0) {
            System.gc();
            bytes.set(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
          }
          return true;
        });
    return bytes.get();
  }

  private double seconds(Plan plan, int threads, Progress progress) {
    ResumableRun resumable = new ResumableRun(bench.runner(), plan, journals);
    Run run = resumable.run(threads, progress, (finished, all) -> {});
    resumable.discardJournal();
    if (run.result().status() != Result.Status.DONE) {
      throw new IllegalStateException(run.result().problems().toString());
    }
    return run.seconds();
  }
}
