import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.language.Language;
import org.instar.runner.Runner;
import org.instar.runner.plugins.PluginRegistry;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/** Runs an experiment for each row of the peers' tables, and compares the numbers. */
public final class Fisheries {
  private static final String HAKE =
      "length = d.midLength F = d.F price = d.valuePerKg Linf = 130 K = 0.1 M = 0.28 weight_coefficient = 1e-5";
  private static final String SHRIMPS =
      "age = d.ageMonths / 12 F = d.F weight = d.meanWeight price = d.meanValue M = 3";
  private static final String GOATFISH =
      "length = d.midLength catch = d.catch Linf = 23.1 K = 0.59";

  private final Runner runner =
      new Runner(PluginRegistry.onClassPath(Fisheries.class.getClassLoader()), new Language());
  private final Map<String, Result> results = new HashMap<>();
  private final Path folder;

  /** A row's cells by their headers. */
  private record Row(int index, Map<String, String> cells) {
    String text(String header) {
      return cells.get(header);
    }

    /** NaN for a blank. */
    double number(String header) {
      return text(header).isEmpty() ? Double.NaN : Double.parseDouble(text(header));
    }

    /** Lines that set each of these settings to the cell of its name. */
    String lines(String... headers) {
      return String.join(
          "", Stream.of(headers).map(name -> " " + name + " = " + text(name)).toList());
    }
  }

  private Fisheries(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] arguments) throws IOException {
    Fisheries peers = new Fisheries(Path.of(arguments[0]));
    int passed = 0;
    int failed = 0;
    try (Stream<Path> files = Files.list(peers.folder.resolve("expected"))) {
      for (Path file : files.sorted().toList()) {
        for (Row row : rows(file)) {
          try {
            peers.check(file.getFileName().toString()).accept(row);
            passed++;
          } catch (RuntimeException e) {
            System.out.printf("FAIL  %s, line %s: %s%n", file, row.index() + 2, e.getMessage());
            failed++;
          }
        }
      }
    }
    System.out.printf("%s passed, %s failed%n", passed, failed);
    System.exit(failed == 0 && passed > 0 ? 0 : 1);
  }

  private Consumer<Row> check(String file) {
    return switch (file) {
      case "growth_fits.csv" -> this::growth;
      case "elefan_scores.csv" -> this::score;
      case "elefan_restructured_alba_MA5.csv" -> row -> restructured(row, 5);
      case "elefan_restructured_alba_MA7.csv" -> row -> restructured(row, 7);
      case "catchcurve_Z.csv" -> this::catchCurve;
      case "catchcurve_goatfish_points.csv" -> this::catchPoint;
      case "pauly_M.csv" -> this::pauly;
      case "ypr_curve.csv" -> this::yieldCurve;
      case "ypr_reference_points.csv" -> this::referencePoints;
      case "thompsonbell_totals.csv" -> this::totals;
      case "thompsonbell_hake_by_class_X1.csv" -> row -> byClass(row, "hake");
      case "thompsonbell_shrimps_by_class_X1.csv" -> row -> byClass(row, "shrimps");
      case "surplus_production_fits.csv" -> this::production;
      default -> throw new IllegalStateException("nothing checks this table");
    };
  }

  /**
   * R's nls stops at a relative change of 1e-5, so its estimates are good to a share of their
   * errors.
   */
  private void growth(Row row) {
    String[] data = row.text("data").split("_");
    String filter =
        data.length > 1 && !data[1].equals("all") ? " where sex == \"" + data[1] + "\"" : "";
    String columns =
        switch (data[0]) {
          case "Croaker2" -> "age = d.age length = d.tl";
          case "Bonito" -> "age = d.age length = d.fl";
          default -> "age = d.\"age.mon\" / 12 length = d.\"tl.cm\"";
        };
    String curve = row.text("model").replace("von", "").toLowerCase(Locale.ROOT);
    Result result =
        run(data("growth_" + data[0]) + filter, "growth_fit", columns + " curve = " + curve);
    String name = row.text("parameter");
    near(
        name,
        value(result, name),
        row.number("estimate"),
        1e-4 * row.number("se") / Math.abs(row.number("estimate")));
    compare(row, result, 1e-4, "se=se." + name);
    compare(row, result, 1e-8, "n", "RSS", "AIC");
  }

  private void score(Row row) {
    String settings =
        "frequencies = d window = %s anchor = %s".formatted(row.text("MA"), row.text("t_anchor"))
            + row.lines("Linf", "K", "C", "ts");
    compare(
        row,
        run(data("lfq_" + row.text("data")), "elefan", settings),
        1e-9,
        "ESP",
        "ASP",
        "Rn=score");
  }

  private void restructured(Row row, int window) {
    Result result = run(data("lfq_alba"), "elefan", "frequencies = d window = " + window);
    for (String header : row.cells().keySet()) {
      near(
          header,
          cell(result, "restructured", header.replace("midLength", "length"), row),
          row.number(header),
          1e-9);
    }
  }

  private void catchCurve(Row row) {
    Matcher ends =
        Pattern.compile("(?:mid|ages) ([\\d.]+)(?: to |-)([\\d.]+)").matcher(row.text("points"));
    String name = row.text("case");
    String use =
        ends.find() && !name.contains("auto")
            ? " use = " + ends.group(1) + ".." + ends.group(2)
            : "";
    String pick =
        name.contains("summed")
            ? "sum = true"
            : name.contains("cohort") ? "cohort = 1974" : "year = 1974";
    Result result =
        name.startsWith("goatfish")
            ? run(data("cc_goatfish"), "catch_curve", GOATFISH + use)
            : run(data("cc_whiting"), "catch_curve", "catches = d " + pick + use);
    compare(row, result, 1e-9, "n", "Z", "SE=se.Z", "CI_low=lower.Z", "CI_high=upper.Z", "r2");
    // For one year's or summed catches, the peer plots an age class half a year later.
    double shift = name.startsWith("whiting") && !name.contains("cohort") ? 0.5 : 0;
    near(
        "intercept",
        value(result, "intercept") + shift * value(result, "Z"),
        row.number("intercept"),
        1e-9);
  }

  private void catchPoint(Row row) {
    Result result = run(data("cc_goatfish"), "catch_curve", GOATFISH);
    near("t_mid", cell(result, "points", "age", row), row.number("t_mid"), 1e-8);
    near("lnC_dt", cell(result, "points", "log_catch", row), row.number("lnC_dt"), 1e-8);
  }

  /** TropFishR rounds M to three decimals before it corrects it. */
  private void pauly(Row row) {
    String settings = "temperature = " + row.text("T") + row.lines("Linf", "K");
    compare(row, run("", "natural_mortality", settings), 1e-12, "M_unrounded=M", "M_FSA=M");
    compare(
        row,
        run("", "natural_mortality", settings + " group = clupeid"),
        0.0005 / row.number("M_TropFishR"),
        "M_schooling=M");
  }

  private Result perRecruit(Row row, String more) {
    Row stock =
        rows(folder.resolve("data/ypr_parameters.csv")).stream()
            .filter(each -> each.text("name").equals(row.text("stock")))
            .findFirst()
            .orElseThrow();
    String ages =
        "recruitment_age = %s capture_age = %s".formatted(stock.text("tr"), row.text("tc"));
    return run("", "yield_per_recruit", ages + stock.lines("Winf", "K", "t0", "M") + more);
  }

  private void yieldCurve(Row row) {
    compare(
        row,
        perRecruit(row, row.lines("F")),
        1e-10,
        "YR=yield",
        "BR=biomass",
        "YR_rel=relative_yield");
  }

  /**
   * The peer's F05 is the first F at which the biomass rounds to 50.0%. A blank is a point that
   * must not be given.
   */
  private void referencePoints(Row row) {
    Result result = perRecruit(row, "");
    compare(
        row,
        result,
        1e-6,
        "exact_Fmax=Fmax",
        "YR_at_Fmax=yield.Fmax",
        "F_at_E01",
        "exact_F01=F01",
        "YR_at_F01=yield.F01");
    Result atTheirs = perRecruit(row, " F = " + row.text("tool_F05"));
    near("the biomass at tool_F05", value(atTheirs, "biomass_share"), 0.5, 0.0005 / 0.5);
    near(
        "the biomass at F05",
        value(result, "biomass.F05"),
        value(perRecruit(row, " F = 0"), "biomass") / 2,
        1e-10);
  }

  private Result thompsonBell(String stock, String more) {
    return run(
        data("tb_" + stock), "thompson_bell", (stock.equals("hake") ? HAKE : SHRIMPS) + more);
  }

  private void totals(Row row) {
    Result result = thompsonBell(row.text("stock"), " multiplier = " + row.text("X"));
    compare(row, result, 1e-10, "catch_numbers=catch", "yield", "value", "biomass");
  }

  /**
   * By age, the peer gives the mean biomass while in a class, and then the survivors of the last.
   */
  private void byClass(Row row, String stock) {
    Result result = thompsonBell(stock, "");
    if (row.text("C").isEmpty()) {
      near("N", value(result, "survivors"), row.number("N"), 1e-8);
      return;
    }
    Map.of("N", "number", "C", "catch", "Y", "yield", "V", "value")
        .forEach(
            (theirs, ours) ->
                near(theirs, cell(result, "classes", ours, row), row.number(theirs), 1e-8));
    double time = stock.equals("hake") ? 1 : cell(result, "classes", "duration", row);
    near("B", cell(result, "classes", "biomass", row) / time, row.number("B"), 1e-8);
  }

  /** Where the shape runs to 0, MSY must not be given. */
  private void production(Row row) {
    String curve = row.text("model").split(",")[0].replace('-', '_').toLowerCase(Locale.ROOT);
    String settings = "year = d.year catch = d.catch index = d.index curve = %s fit_initial = %s";
    Result result =
        run(
            data("spm_" + row.text("data")),
            "production_fit",
            settings.formatted(curve, row.text("model").contains("B1")));
    compare(row, result, 1e-7, "NLL=negative_log_likelihood", "sigma");
    compare(row, result, 1e-4, "K=Binf");
    near(
        "B1",
        result.table("years").orElseThrow().column("biomass").values()[0],
        row.number("B1"),
        1e-4);
    if (row.number("n") < 1e-6) {
      near("MSY", value(result, "MSY"), Double.NaN, 0);
    } else {
      compare(row, result, 1e-4, "r", "q", "MSY", "Bmsy=B_MSY", "B_end");
    }
  }

  private static String data(String name) {
    return "data d = \"data/" + name + ".csv\"";
  }

  private Result run(String data, String kind, String settings) {
    Result result =
        results.computeIfAbsent(
            "%s\nexperiment e: %s { %s }".formatted(data, kind, settings),
            text ->
                runner
                    .run(
                        runner.plan(Request.of(Sources.of(folder.resolve("peers.pop"), text))),
                        Progress.NONE)
                    .result());
    if (result.status() != Result.Status.DONE) {
      throw new IllegalStateException(result.problems().getLast().message());
    }
    return result;
  }

  /** NaN if there is none. */
  private static double value(Result result, String name) {
    return result.values().stream()
        .filter(value -> value.quantity().name().equals(name))
        .mapToDouble(Result.Value::number)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double cell(Result result, String table, String column, Row row) {
    return result.table(table).orElseThrow().column(column).values()[row.index()];
  }

  /** Each pair is "their name=our name", or the one name that both use. */
  private static void compare(Row row, Result result, double tolerance, String... pairs) {
    for (String pair : pairs) {
      String[] names = pair.split("=");
      near(pair, value(result, names[names.length - 1]), row.number(names[0]), tolerance);
    }
  }

  private static void near(String what, double ours, double theirs, double tolerance) {
    boolean agrees =
        Double.isNaN(theirs)
            ? Double.isNaN(ours)
            : Math.abs(ours - theirs) <= tolerance * (theirs == 0 ? 1 : Math.abs(theirs));
    if (!agrees) {
      throw new IllegalStateException(
          "%s is %s, and the peer has %s".formatted(what, ours, theirs));
    }
  }

  /** These tables have no quotes. A comma with a space after it is part of a text. */
  private static List<Row> rows(Path file) {
    try {
      List<String[]> lines =
          Files.readAllLines(file).stream().map(line -> line.split(",(?! )", -1)).toList();
      Row[] rows = new Row[lines.size() - 1];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = new Row(i, new LinkedHashMap<>());
        for (int j = 0; j < lines.getFirst().length; j++) {
          rows[i].cells().put(lines.getFirst()[j], lines.get(i + 1)[j]);
        }
      }
      return Arrays.asList(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
