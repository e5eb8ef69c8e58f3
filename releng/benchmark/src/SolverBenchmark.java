import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.result.Result;
import org.instar.runner.Run;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/**
 * Prints error against time for every solver on each acceptance problem. Each solver is refined
 * until a run takes too long. The last column is how many times longer ebt takes to be as accurate;
 * after a ">", ebt never was, and that is the time of its finest run.
 */
public final class SolverBenchmark {
  private static final double LAST_SECONDS = 0.7;
  private static final double CANCEL_SECONDS = 6;
  private static final double SECONDS = 0.25;

  /** A solver, and the values of the setting that refines it, from coarse to fine. */
  private record Ladder(String solver, String setting, List<Double> values) {}

  private record Point(String setting, double error, double seconds) {}

  private final Bench bench = new Bench();

  private SolverBenchmark() {}

  /** The argument is a folder that has the problems in acceptance/. */
  public static void main(String[] arguments) throws IOException {
    SolverBenchmark benchmark = new SolverBenchmark();
    for (String folder : List.of("simulation", "life-cycles")) {
      try (Stream<Path> files = Files.list(Path.of(arguments[0], "acceptance", folder))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".pop")).sorted().toList()) {
          benchmark.compare(file);
        }
      }
    }
  }

  private void compare(Path file) throws IOException {
    Request request = Request.of(Sources.of(file, Files.readString(file)));
    Plan plain = bench.runner().plan(request);
    Bench.heading("%-36s   error        ms  ebt takes".formatted(file.getFileName()));
    Bench.repeat(2, () -> bench.run(plain));
    List<Point> baseline = List.of();
    for (Ladder ladder : ladders(plain)) {
      List<Point> points = climb(request, ladder);
      for (Point point : points) {
        System.out.printf(
            Locale.ROOT,
            "%-15s %-20s %.1e %9.1f  %s%n",
            ladder.solver(),
            point.setting(),
            point.error(),
            1000 * point.seconds(),
            against(baseline, point));
      }
      baseline = ladder.solver().equals("ebt") ? points : baseline;
    }
  }

  /** With no population, the solvers are all the same. */
  private static List<Ladder> ladders(Plan plan) {
    Ladder standard = new Ladder("characteristics", "tolerance", List.of(1e-4, 1e-6, 1e-8));
    if (plan.job().model().populations().isEmpty()) {
      return List.of(standard);
    }
    double until = plan.job().settings().number("until");
    List<Double> intervals =
        DoubleStream.iterate(until / 100, step -> step / 4).limit(6).boxed().toList();
    return List.of(
        new Ladder("ebt", "interval", intervals),
        standard,
        new Ladder("grid", "tolerance", List.of(1e-2, 1e-3, 1e-4)),
        new Ladder("individuals", "refinement", List.of(1.0, 4.0)));
  }

  private List<Point> climb(Request request, Ladder ladder) {
    List<Point> points = new ArrayList<>();
    for (double value : ladder.values()) {
      Map<String, String> settings = new HashMap<>();
      settings.put("solver", ladder.solver());
      settings.put("snapshots", "0");
      settings.put(ladder.setting(), Numbers.exact(value));
      String label = ladder.setting() + " " + Numbers.rounded(value, 3);
      try {
        Plan plan = bench.runner().plan(request.overriding(settings));
        long limit = System.nanoTime() + (long) (CANCEL_SECONDS * 1e9);
        Run run = bench.runner().run(plan, fraction -> System.nanoTime() < limit);
        if (run.result().status() != Result.Status.DONE) {
          String why = run.result().status() == Result.Status.CANCELLED ? "too slow" : "fails";
          System.out.printf("%-15s %-20s %s%n", ladder.solver(), label, why);
          break;
        }
        boolean last = run.seconds() > LAST_SECONDS;
        double seconds = last ? run.seconds() : Bench.repeat(SECONDS, () -> bench.run(plan));
        points.add(new Point(label, Bench.error(plan, run.result()), seconds));
        if (last) {
          break;
        }
      } catch (ModelException e) {
        System.out.printf("%-15s cannot do this model%n", ladder.solver());
        break;
      }
    }
    return points;
  }

  private static String against(List<Point> baseline, Point point) {
    return baseline.stream()
        .filter(other -> other.error() <= point.error())
        .findFirst()
        .map(other -> ratio(other, point))
        .orElse(baseline.isEmpty() ? "" : "> " + ratio(baseline.getLast(), point));
  }

  private static String ratio(Point slow, Point fast) {
    return Numbers.rounded(slow.seconds() / fast.seconds(), 2);
  }
}
