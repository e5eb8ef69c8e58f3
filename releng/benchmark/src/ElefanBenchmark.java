import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/** Times ELEFAN's search, and its surface of 30 by 30 points with the best anchor at each. */
public final class ElefanBenchmark {
  private static final double SECONDS = 3;

  private record Search(String data, String settings) {}

  private ElefanBenchmark() {}

  /** The argument is a folder that has the peers' length frequencies in fisheries/data. */
  public static void main(String[] arguments) {
    Bench bench = new Bench();
    Bench.heading("elefan                                                     score          ms");
    for (Search work :
        List.of(
            new Search("alba", "window = 5 Linf = 8.98..13.7 K = 1..4"),
            new Search("alba", "window = 7 Linf = 8.98..13.7 K = 1..4"),
            new Search("alba", "window = 7 Linf = 8.98..13.7 K = 1..4 C = 0..1"),
            new Search("synLFQ4", "window = 11 Linf = 70..110 K = 0.1..1 C = 0..1"))) {
      String text =
          "data d = \"fisheries/data/lfq_%s.csv\" experiment e: elefan { frequencies = d %s }"
              .formatted(work.data(), work.settings());
      Plan plan = bench.runner().plan(Request.of(Sources.of(Path.of(arguments[0], "e.pop"), text)));
      System.out.printf(
          Locale.ROOT,
          "%-8s %-49s %.7f %7.1f%n",
          work.data(),
          work.settings(),
          bench.run(plan).values().getFirst().number(),
          bench.warm(plan, SECONDS));
    }
  }
}
