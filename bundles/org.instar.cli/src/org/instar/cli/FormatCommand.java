package org.instar.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.io.TextFiles;
import org.instar.language.ide.formatting.Formatter;
import org.instar.runner.Runner;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar format}: lays models out, or checks their layout. */
@Command(
    name = "format",
    description = "Lay models out in the standard way. Only white space changes.")
final class FormatCommand implements Callable<Integer> {
  @ParentCommand InstarCommand instar;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE|FOLDER",
      description = "Models, or folders of them.")
  List<String> paths;

  @Option(names = "--check", description = "Change nothing, and fail if a file is not formatted.")
  boolean check;

  @Override
  public Integer call() {
    List<String> names = ModelFiles.expand(paths);
    names.stream()
        .filter(name -> !Files.exists(InstarCommand.path(name)))
        .findFirst()
        .ifPresent(
            name -> {
              throw new RequestException(
                  "There is no file '%s'. Name a model, or a folder of models.".formatted(name));
            });
    int changed = 0;
    int failed = 0;
    for (String name : names) {
      try {
        if (format(InstarCommand.path(name))) {
          changed++;
          instar.terminal().out().println((check ? "Not formatted: " : "Formatted ") + name);
        }
      } catch (ModelException e) {
        failed++;
        instar.terminal().report(e.problems());
      }
    }
    instar
        .terminal()
        .out()
        .println(
            "%s: %s %s%s."
                .formatted(
                    Terminal.count(names.size(), "file"),
                    changed,
                    check ? "to format" : "changed",
                    failed == 0 ? "" : ", " + failed + " left alone because of errors"));
    return failed > 0 || check && changed > 0 ? InstarCommand.FAILED : InstarCommand.DONE;
  }

  /** Says whether the file needed it. */
  private boolean format(Path file) {
    Runner runner = instar.runner();
    Sources sources = Sources.of(file);
    Formatter formatter = new Formatter(sources.root());
    if (!formatter.isSound()) {
      throw new ModelException(runner.read(sources).problems());
    }
    String text = formatter.text();
    boolean differs = !text.equals(sources.root().text());
    if (differs && !check) {
      try {
        InPlaceWriter.inPlace(file, text);
      } catch (IOException e) {
        throw new ModelException(
            "'%s' cannot be written: %s.".formatted(file, TextFiles.reason(e)));
      }
    }
    return differs;
  }
}
