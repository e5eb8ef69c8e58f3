import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.language.api.Language;
import org.instar.runner.Plan;
import org.instar.runner.Plugins;
import org.instar.runner.Request;
import org.instar.runner.Runner;
import org.instar.runner.Sources;

/** Times the analyses of library models in a warm JVM, with all their tables and charts. */
public final class AnalysisBenchmark {
  private static final long WARM_UP_NANOSECONDS = 6_000_000_000L;
  private static final int REPEATS = 11;

  private record Case(String model, String experiment) {}

  private AnalysisBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Runner runner =
        new Runner(Plugins.onClassPath(AnalysisBenchmark.class.getClassLoader()), new Language());
    System.out.println("model            experiment                               median ms");
    for (Case work :
        List.of(
            new Case("daphnia", "demography {}"),
            new Case("tritrophic", "demography {}"),
            new Case("daphnia", "equilibrium {}"),
            new Case("tritrophic", "equilibrium {}"),
            new Case("tritrophic", "bifurcation { vary Rmax in 1e-6..4e-4 }"))) {
      Plan plan = runner.plan(request(runner, work));
      for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOSECONDS; ) {
        if (runner.run(plan, Progress.NONE).result().status() != Result.Status.DONE) {
          throw new IllegalStateException(work + " failed");
        }
      }
      double[] seconds = new double[REPEATS];
      Arrays.setAll(seconds, repeat -> runner.run(plan, Progress.NONE).seconds());
      Arrays.sort(seconds);
      System.out.printf(
          Locale.ROOT,
          "%-16s %-40s %9.1f%n",
          work.model(),
          work.experiment(),
          1000 * seconds[REPEATS / 2]);
    }
  }

  private static Request request(Runner runner, Case work) throws IOException {
    try (InputStream model =
        runner.catalog().model(work.model()).orElseThrow().text().openStream()) {
      String text = new String(model.readAllBytes(), StandardCharsets.UTF_8);
      return Request.of(
              Sources.of(Path.of("timed.pop"), text + "\nexperiment timed: " + work.experiment()))
          .experiment("timed");
    }
  }
}
