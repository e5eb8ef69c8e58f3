import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import org.instar.core.experiment.Catalog;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/**
 * Times the first experiment of each library model in a warm JVM, from its text to its result. It
 * counts the CPU time of all threads, which other work on the machine changes little.
 */
public final class LibraryBenchmark {
  private static final double LIMIT_SECONDS = 2;
  private static final int WARM_UPS = 2;
  private static final int REPEATS = 3;

  private LibraryBenchmark() {}

  /** Runs them all, and marks each that is too slow for a first experiment. */
  public static void main(String[] arguments) {
    Bench bench = new Bench();
    Bench.heading("first experiment of        median CPU ms");
    for (Catalog.LibraryModel model : bench.runner().catalog().models()) {
      double[] seconds = new double[WARM_UPS + REPEATS];
      Arrays.setAll(seconds, repeat -> cpuSeconds(bench, model));
      double median = Bench.median(Arrays.copyOfRange(seconds, WARM_UPS, seconds.length));
      System.out.printf(
          Locale.ROOT,
          "%-26s %13.0f%s%n",
          model.name(),
          1000 * median,
          median < LIMIT_SECONDS ? "" : "  too slow");
    }
  }

  private static double cpuSeconds(Bench bench, Catalog.LibraryModel model) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = system.getProcessCpuTime();
    bench.run(bench.runner().plan(Request.of(Sources.of(model))));
    return (system.getProcessCpuTime() - before) / 1e9;
  }
}
