package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.language.api.Experiment;
import org.instar.language.api.Language;
import org.instar.runner.Plugins;
import org.instar.runner.Request;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.Sources;

/** Runs models for the tests of every bundle. */
public final class Models {
  public static final Runner RUNNER = new Runner(Plugins.installed(), new Language());

  /** The top folder of the project. */
  public static final Path ROOT = Path.of(System.getProperty("instar.root"));

  private Models() {}

  public static Request request(String text) {
    return Request.of(Sources.of(Path.of("test.pop"), text));
  }

  public static Request library(String name) {
    return Request.of(Sources.of(RUNNER.catalog().model(name).orElseThrow()));
  }

  /** Runs a request with overrides, given as names and values in turn. */
  public static Run run(Request request, String... overrides) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < overrides.length; i += 2) {
      values.put(overrides[i], overrides[i + 1]);
    }
    return RUNNER.run(RUNNER.plan(request.overriding(values)), Progress.NONE);
  }

  /** Simulates a model that has no experiment, with these settings. */
  public static Result simulate(String model, String settings) {
    return run(request(model + "\nexperiment e: simulate { " + settings + " }")).result();
  }

  public static double value(Result result, String name) {
    assertEquals(Result.Status.DONE, result.status(), result.problems().toString());
    return value(result.values(), name);
  }

  public static double value(List<Result.Value> values, String name) {
    return values.stream()
        .filter(value -> value.quantity().name().equals(name))
        .findFirst()
        .orElseThrow()
        .number();
  }

  public static double[] series(Result result, String name) {
    return result.table("series").orElseThrow().column(name).values();
  }

  /** Runs every experiment of a model, and checks its expect lines. Returns how many those are. */
  public static int assertPasses(Request request) {
    assertEquals(List.of(), RUNNER.check(request.sources()));
    int expectations = 0;
    for (Experiment experiment : RUNNER.read(request.sources()).experiments()) {
      Run run = run(request.experiment(experiment.name()));
      assertEquals(Result.Status.DONE, run.result().status(), run.result().problems().toString());
      assertEquals(List.of(), run.unmetExpectations());
      expectations += run.plan().expectations().size();
    }
    return expectations;
  }

  public static void assertContains(String text, String part) {
    assertTrue(text.contains(part), () -> "'" + part + "' is not in: " + text);
  }
}
