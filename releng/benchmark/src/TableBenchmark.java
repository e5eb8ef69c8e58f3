import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.instar.core.data.DataTable;
import org.instar.core.result.Result;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.instar.tables.TableReport;

/**
 * Times a CSV file of fish in a warm JVM: reading it, with its warnings and its two columns of
 * numbers, and then all the way from the file to the result of a growth_fit.
 */
public final class TableBenchmark {
  private static final int[] ROWS = {10_000, 100_000, 1_000_000};
  private static final int REPEATS = 3;
  private static final String MODEL =
      """
      data fish = "fish.csv"
      experiment growth: growth_fit { age = fish.age  length = fish.length }
      """;

  private TableBenchmark() {}

  /** Prints the median times, each with its ratio to that of a tenth of the rows. */
  public static void main(String[] arguments) throws IOException {
    Bench bench = new Bench();
    Path folder = Files.createTempDirectory("instar");
    Path file = folder.resolve("fish.csv");
    Runnable read = () -> read(file);
    Runnable fit = () -> fit(bench, folder.resolve("fish.pop"));
    try {
      Files.writeString(file, fish(ROWS[1]));
      milliseconds(read, 1);
      milliseconds(fit, 1);
      Bench.heading("     rows   reading ms  ratio   growth_fit ms  ratio");
      double[] before = {};
      for (int rows : ROWS) {
        Files.writeString(file, fish(rows));
        // Each sample handles as many rows, so that a small table pays its share of collecting
        // garbage.
        int times = ROWS[ROWS.length - 1] / rows;
        double[] now = {milliseconds(read, times), milliseconds(fit, times)};
        System.out.printf(
            Locale.ROOT,
            "%9d %12.1f %6s %15.1f %6s%n",
            rows,
            now[0],
            ratio(now, before, 0),
            now[1],
            ratio(now, before, 1));
        before = now;
      }
    } finally {
      Files.deleteIfExists(file);
      Files.delete(folder);
    }
  }

  private static String ratio(double[] now, double[] before, int index) {
    return before.length == 0 ? "" : String.format(Locale.ROOT, "%.1f", now[index] / before[index]);
  }

  /** Ages to two decimals, and lengths around a von Bertalanffy curve with Linf = 80. */
  private static String fish(int rows) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("sex,age,length\n");
    for (int row = 0; row < rows; row++) {
      double age = random.nextInt(100, 1500) / 100.0;
      double length = 80 * (1 - Math.exp(-0.3 * (age + 0.5))) + 2 * random.nextGaussian();
      text.append(random.nextBoolean() ? "F," : "M,")
          .append(age)
          .append(',')
          .append(Math.round(100 * length) / 100.0)
          .append('\n');
    }
    return text.toString();
  }

  private static void read(Path file) {
    TableReport report = Sources.table(file, Map.of());
    DataTable table = report.table();
    if (!report.doubts().isEmpty() || table.column("age").size() != table.column("length").size()) {
      throw new IllegalStateException("The table is misread: " + report.doubts());
    }
  }

  private static void fit(Bench bench, Path model) {
    Result result = bench.run(bench.runner().plan(Request.of(Sources.of(model, MODEL))));
    if (Math.abs(result.values().getFirst().number() - 80) > 1) {
      throw new IllegalStateException(
          "The fit misses Linf: " + result.values() + result.problems());
    }
  }

  /** The median, over samples, of the mean time of doing a task so many times. */
  private static double milliseconds(Runnable task, int times) {
    double[] samples = new double[REPEATS];
    for (int sample = 0; sample < REPEATS; sample++) {
      long start = System.nanoTime();
      for (int time = 0; time < times; time++) {
        task.run();
      }
      samples[sample] = (System.nanoTime() - start) / 1e6 / times;
    }
    return Bench.median(samples);
  }
}
