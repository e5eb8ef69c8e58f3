import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.instar.runner.planning.Plan;

/** Times simulations that run ten times as long, with as many rows. Start it with a small heap. */
public final class ScalingBenchmark {
  private static final double SECONDS = 3;

  private record Series(String model, int until) {}

  private ScalingBenchmark() {}

  public static void main(String[] arguments) {
    Bench bench = new Bench();
    Bench.heading(
        "in a heap of %s MB      until         ms  ratio"
            .formatted(Math.round(Runtime.getRuntime().maxMemory() / 1048576.0)));
    for (Series work : List.of(new Series("daphnia", 150), new Series("tritrophic", 1000))) {
      double before = Double.NaN;
      for (int until = work.until(); until <= 100 * work.until(); until *= 10) {
        Plan plan =
            bench.plan(
                bench.library(work.model()),
                "main",
                Map.of("until", Integer.toString(until), "tolerance", "1e-6"));
        double now = bench.warm(plan, SECONDS);
        String ratio = Double.isNaN(before) ? "" : String.format(Locale.ROOT, "%.1f", now / before);
        System.out.printf(Locale.ROOT, "%-22s %7d %10.1f %6s%n", work.model(), until, now, ratio);
        before = now;
      }
    }
  }
}
