package org.instar.cli;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar check}: reports the problems of models without running them. */
@Command(name = "check", description = "Report the problems in models, without running them.")
final class CheckCommand implements Callable<Integer> {
  @ParentCommand InstarCommand instar;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE|FOLDER",
      description = "Models, or folders of them.")
  List<String> paths;

  @Override
  public Integer call() {
    List<String> names = ModelFiles.expand(paths);
    Set<Problem> problems = new LinkedHashSet<>();
    for (String name : names) {
      try {
        problems.addAll(instar.runner().check(instar.open(name).sources()));
      } catch (ModelException e) {
        problems.addAll(e.problems());
      }
    }
    instar.terminal().report(problems);
    long errors = problems.stream().filter(Problem::isError).count();
    String found =
        problems.isEmpty()
            ? "no problems"
            : Terminal.count(errors, "error")
                + ", "
                + Terminal.count(problems.size() - errors, "warning");
    instar
        .terminal()
        .out()
        .println("Checked " + Terminal.count(names.size(), "file") + ": " + found + ".");
    return errors == 0 ? InstarCommand.DONE : InstarCommand.FAILED;
  }
}
