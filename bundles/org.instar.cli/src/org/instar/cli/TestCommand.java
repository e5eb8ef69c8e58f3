package org.instar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.instar.cli.console.ProgressLine;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.runner.Run;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar test}: runs every experiment, and compares its {@code expect} lines. */
@Command(name = "test", description = "Run every experiment, and compare its expect lines.")
final class TestCommand implements Callable<Integer> {
  @ParentCommand InstarCommand instar;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE|FOLDER",
      description = "Models, or folders of them.")
  List<String> paths;

  private int passed;
  private int failed;

  @Override
  public Integer call() {
    for (String name : ModelFiles.expand(paths)) {
      try {
        testFile(name);
      } catch (ModelException e) {
        record(name, "", e.problems());
      }
    }
    if (passed + failed == 0) {
      instar
          .terminal()
          .report(
              List.of(
                  Problem.error(
                      "There is no experiment to test. Add one, such as: experiment main: simulate { until = 100 }")));
    }
    instar.terminal().out().println(passed + " passed, " + failed + " failed");
    return failed == 0 && passed > 0 ? InstarCommand.DONE : InstarCommand.FAILED;
  }

  private void testFile(String name) {
    Request request = instar.open(name);
    Document document = instar.runner().read(request.sources());
    if (document.model().isEmpty()) {
      throw new ModelException(document.problems());
    }
    for (String experiment :
        request
            .experiment()
            .map(List::of)
            .orElse(document.experiments().stream().map(Experiment::name).toList())) {
      try {
        test(name + " " + experiment, instar.runner().plan(request.experiment(experiment)));
      } catch (ModelException e) {
        record(name + " " + experiment, "", e.problems());
      } catch (RuntimeException e) {
        record(name + " " + experiment, "", List.of(Problem.internal(e)));
      }
    }
  }

  private void test(String title, Plan plan) {
    Run run;
    try (ProgressLine progress = new ProgressLine(instar.terminal(), () -> false, false)) {
      run = instar.runner().run(plan, progress);
    }
    List<Problem> problems = new ArrayList<>(run.result().problems());
    if (run.result().status() == Result.Status.DONE) {
      problems.addAll(run.unmetExpectations());
    }
    record(
        title,
        " ("
            + Terminal.count(plan.expectations().size(), "expectation")
            + ", "
            + Numbers.rounded(run.seconds(), 2)
            + " s)",
        problems);
  }

  private void record(String title, String detail, List<Problem> problems) {
    boolean fails = problems.stream().anyMatch(Problem::isError);
    passed += fails ? 0 : 1;
    failed += fails ? 1 : 0;
    instar.terminal().out().println((fails ? "FAIL  " : "ok    ") + title + detail);
    instar.terminal().report(problems);
  }
}
