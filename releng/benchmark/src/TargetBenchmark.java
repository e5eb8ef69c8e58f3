import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.instar.runner.planning.Plan;

/** Times the work for which the peers' figures are known, in a warm JVM. */
public final class TargetBenchmark {
  private static final double SECONDS = 6;

  private record Simulation(String model, String until, String tolerance) {}

  private record Analysis(String model, String experiment) {}

  private TargetBenchmark() {}

  public static void main(String[] arguments) {
    Bench bench = new Bench();
    Bench.heading("simulation   until  tolerance  error    ms   with 100 snapshots");
    for (Simulation work :
        List.of(
            new Simulation("daphnia", "50", "1e-6"),
            new Simulation("daphnia", "50", "5e-5"),
            new Simulation("daphnia", "50", "1e-4"),
            new Simulation("tritrophic", "1000", "1e-6"),
            new Simulation("tritrophic", "1000", "1e-4"))) {
      Plan bare = plan(bench, work, "0");
      System.out.printf(
          Locale.ROOT,
          "%-12s %5s  %-9s  %.1e %6.1f %6.1f%n",
          work.model(),
          work.until(),
          work.tolerance(),
          Bench.error(bare, bench.run(bare)),
          bench.warm(bare, SECONDS),
          bench.warm(plan(bench, work, "100"), SECONDS / 2));
    }
    Bench.heading("analysis                                                  ms");
    for (Analysis work :
        List.of(
            new Analysis("daphnia", "demography {}"),
            new Analysis("tritrophic", "demography {}"),
            new Analysis("daphnia", "equilibrium {}"),
            new Analysis("tritrophic", "equilibrium {}"),
            new Analysis("tritrophic", "bifurcation { vary Rmax in 1e-6..4e-4 }"))) {
      String text = bench.library(work.model()) + "\nexperiment timed: " + work.experiment();
      System.out.printf(
          Locale.ROOT,
          "%-12s %-40s %6.1f%n",
          work.model(),
          work.experiment(),
          bench.warm(bench.plan(text, "timed", Map.of()), SECONDS));
    }
  }

  private static Plan plan(Bench bench, Simulation work, String snapshots) {
    return bench.plan(
        bench.library(work.model()),
        "main",
        Map.of("until", work.until(), "tolerance", work.tolerance(), "snapshots", snapshots));
  }
}
