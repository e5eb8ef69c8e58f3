package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.fixtures.tests.Models;
import org.instar.language.ide.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models at and just past the limits in docs/limits.md, on a thread with Java's usual stack. */
class LimitsTest {
  private static final long STACK_BYTES = 1 << 20;
  private static final String X = "env x = 1\n";
  private static final String RUN = "\nexperiment e0: simulate { until = 1 }\n";

  /** A model of one size is sound, and one of the next is refused on a line. */
  private record Limit(String message, int size, int line, IntFunction<String> model) {
    @Override
    public String toString() {
      return message;
    }
  }

  /** So many lines, in each of which @ is its number, from 1, and $ is the one before. */
  private static String lines(int count, String line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> line.replace("@", "" + i).replace("$", "" + (i - 1)) + "\n")
        .collect(Collectors.joining());
  }

  static Stream<Limit> limits() {
    return Stream.of(
        new Limit(
            "nested more than 50",
            50,
            2,
            n -> X + "x' = " + "sin(".repeat(n) + "x" + ")".repeat(n)),
        new Limit("more than 400 operators", 400, 2, n -> X + "x' = " + "x^".repeat(n) + "x"),
        new Limit(
            "more than 400 operators",
            400,
            2,
            n -> X + "x' = " + "if x then t else ".repeat(n) + "x"),
        new Limit("at most 200 characters", 200, 1, n -> "param " + "a".repeat(n) + " = 1"),
        new Limit(
            "more than 500 operations deep",
            500,
            502,
            n -> "param a0 = 1\n" + lines(n, "param a@ = a$")),
        new Limit(
            "more than 600 operations deep",
            599,
            603,
            n ->
                "param a0 = 1\n"
                    + lines(600, "param a@ = 1")
                    + "experiment e: simulate { until = 1\n"
                    + lines(n, "set a$ = a@")
                    + "}"),
        new Limit(
            "more than 1000 operations deep",
            9,
            12,
            n ->
                X
                    + "function f0(y) = sin(y)\n"
                    + lines(n, "function f@(y) = f$(f$(y))").replaceAll("\n$", "")
                    + " x' = f"
                    + n
                    + "(x)"),
        new Limit(
            "at most 10000 elements", 10_000, 2, n -> "index i = 1.." + n + "\nparam a[i] = 1"),
        new Limit("at most 3000 envs", 3000, 2, n -> "index i = 1.." + n + "\nenv a[i] = 1" + RUN),
        new Limit(
            "More than 25 experiments",
            24,
            4,
            n -> X + RUN + lines(n, "experiment e@: simulate { until = 1  start = e$ }")),
        new Limit(
            "More than 25 experiments",
            24,
            4,
            n ->
                X
                    + "env y = 1"
                    + RUN
                    + lines(
                        n, "experiment e@: simulate { until = 1  set x = e$.x  set y = e$.y }")),
        new Limit(
            "wraps more than 6",
            6,
            10,
            n ->
                X
                    + RUN
                    + lines(
                        n,
                        "param p@ = 1  experiment e@: optimum { of = e$  vary p@ in 0..1  maximize = x }")));
  }

  private static List<Problem> problems(InMemoryWorkspace workspace) throws Exception {
    FutureTask<List<Problem>> task =
        new FutureTask<>(() -> Models.RUNNER.check(workspace.sources(InMemoryWorkspace.MAIN)));
    Thread.ofPlatform().stackSize(STACK_BYTES).daemon().start(task);
    return task.get(2, TimeUnit.MINUTES);
  }

  private static void assertRefused(InMemoryWorkspace workspace, String message, int line)
      throws Exception {
    Problem problem = problems(workspace).getFirst();
    Models.assertContains(problem.message(), message);
    assertEquals(line, problem.location().orElseThrow().line());
  }

  @ParameterizedTest
  @MethodSource("limits")
  void modelWorksUpToItsLimit(Limit limit) throws Exception {
    assertEquals(List.of(), problems(new InMemoryWorkspace(limit.model().apply(limit.size()))));
    assertRefused(
        new InMemoryWorkspace(limit.model().apply(limit.size() + 1)),
        limit.message(),
        limit.line());
  }

  @Test
  void editorFollowsTheDeepestExpression() throws Exception {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace(
            X + "x'=" + "sin(".repeat(50) + "x^".repeat(400) + "x|" + ")".repeat(50));
    FutureTask<List<Integer>> task =
        new FutureTask<>(
            () ->
                List.of(
                    workspace.ask(workspace.services::occurrences).size(),
                    workspace.services.format(InMemoryWorkspace.MAIN).size(),
                    workspace.services.outline(InMemoryWorkspace.MAIN).size()));
    Thread.ofPlatform().stackSize(STACK_BYTES).daemon().start(task);
    assertEquals(List.of(403, 3, 2), task.get(2, TimeUnit.MINUTES));
  }

  @Test
  void whatMultipliesAtEachLevelIsRefused() throws Exception {
    String doubling = "function f0(y) = y\n" + lines(60, "function f@(y) = f$(y + 1) * f$(2 * y)");
    assertRefused(new InMemoryWorkspace(doubling + "param p = f60(1)"), "20000000 operations", 62);
    assertRefused(new InMemoryWorkspace(doubling + X + "x' = f60(x)"), "500000 operations", 63);
    assertRefused(
        new InMemoryWorkspace(
            X
                + "every 1 { set x = "
                + "random_uniform(".repeat(40)
                + "x"
                + ", 2)".repeat(40)
                + " }"),
        "2000000 operations",
        2);
    assertRefused(
        new InMemoryWorkspace("index i = 1..10000\n" + lines(5000, "param a@[i] = 1")),
        "100000 values",
        12);
  }

  @Test
  void letThatIsUsedTwiceIsWorkedOutOnce() {
    String model = X + "let a0 = x\n" + lines(100, "let a@ = (a$ + a$) / 2") + "x' = -a100";
    assertEquals(Math.exp(-1), Models.value(Models.simulate(model, "until = 1"), "x"), 1e-6);
  }

  @Test
  void longestSumRuns() {
    String model =
        "index i = 1..10000\nparam a[k in i] = k\n" + X + "x' = -sum(k in i, a[k] * x) / 50005000";
    assertEquals(Math.exp(-1), Models.value(Models.simulate(model, "until = 1"), "x"), 1e-6);
  }

  @Test
  void longTextIsRefusedByEveryService() throws Exception {
    String wordy = "#\n".repeat(200_000);
    assertEquals(List.of(), problems(new InMemoryWorkspace(wordy)));
    assertRefused(new InMemoryWorkspace(wordy + X), "200000 words", 200_001);
    InMemoryWorkspace workspace = new InMemoryWorkspace(X + "#" + " ".repeat(2_000_000));
    assertRefused(workspace, "2000000 characters", 2);
    assertThrows(ModelException.class, () -> workspace.services.format(InMemoryWorkspace.MAIN));
    assertThrows(
        ModelException.class,
        () -> workspace.services.hover(InMemoryWorkspace.MAIN, new TextPosition(0, 4)));

    InMemoryWorkspace importing =
        new InMemoryWorkspace("import \"long.pop\"").with("long.pop", workspace.text("main.pop"));
    Models.assertContains(
        importing.services.check(InMemoryWorkspace.MAIN).getFirst().message(),
        "2000000 characters");
  }

  @Test
  void modelHasUpTo200Files() throws Exception {
    InMemoryWorkspace workspace = new InMemoryWorkspace("import \"1.pop\"\nimport \"199.pop\"");
    IntStream.range(1, 199)
        .forEach(i -> workspace.with(i + ".pop", "import \"" + (i + 1) + ".pop\""));
    assertEquals(List.of(), problems(workspace.with("199.pop", X)));
    assertRefused(
        workspace.with("199.pop", "import \"200.pop\"").with("200.pop", X), "at most 200 files", 1);
  }
}
