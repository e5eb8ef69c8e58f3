package org.instar.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.experiment.Catalog;
import org.instar.runner.Runner;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The top command. It holds what the others share, and turns every failure into a message and a
 * status.
 */
@Command(
    name = "instar",
    description = "Simulates structured population models.",
    customSynopsis = {"instar [FILE | FOLDER]    open the IDE", "       instar COMMAND ..."},
    subcommands = {
      RunCommand.class,
      ClusterCommand.class,
      CheckCommand.class,
      TestCommand.class,
      FormatCommand.class,
      DataCommand.class,
      LibraryCommand.class,
      PluginCommand.class,
      LspCommand.class,
      CompletionCommand.class,
      HelpCommand.class
    },
    footer = {
      "",
      "Try: instar run daphnia",
      "Exit status: 0 done, 1 the model or the run failed, 2 wrong usage."
    })
public final class InstarCommand {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private final Terminal terminal;
  private final Supplier<Runner> factory;
  private Runner runner;

  private InstarCommand(Terminal terminal, Supplier<Runner> factory) {
    this.terminal = terminal;
    this.factory = factory;
  }

  /** Does one command, and returns its exit status. The runner is made only if it is needed. */
  public static int execute(Terminal terminal, Supplier<Runner> runner, String... arguments) {
    InstarCommand instar = new InstarCommand(terminal, runner);
    CommandLine line =
        new CommandLine(instar)
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExpandAtFiles(false);
    line.getCommandSpec().version("Instar " + Runner.version());
    line.setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    line.setParameterExceptionHandler((fault, given) -> instar.wrongUsage(fault));
    line.setExecutionExceptionHandler((fault, command, parsed) -> instar.failure(fault));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError fault) {
      terminal.report(List.of(Problem.internal(fault)));
      return FAILED;
    } catch (StackOverflowError fault) {
      terminal.report(
          List.of(
              Problem.error(
                  "This model is too large for the memory at hand. Simplify it, or record less.")));
      return FAILED;
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  Terminal terminal() {
    return terminal;
  }

  Runner runner() {
    if (runner == null) {
      runner = factory.get();
      terminal.report(runner.skippedPlugins());
    }
    return runner;
  }

  /**
   * Opens a file, a saved run or a library model. A file wins over a library model of the same
   * name.
   */
  Request open(String name) {
    Path path = path(name);
    Optional<Catalog.LibraryModel> model = runner().catalog().model(name);
    if (model.isPresent() && !Files.isRegularFile(path)) {
      return Request.of(Sources.of(model.get()));
    }
    if (!Files.exists(path)) {
      List<String> known =
          new ArrayList<>(
              runner().catalog().models().stream().map(Catalog.LibraryModel::name).toList());
      known.addAll(ModelFiles.beside(path));
      throw new RequestException(
          "There is no file or library model '%s'. %s"
              .formatted(
                  name,
                  Spelling.nearest(name, known)
                      .or(() -> Spelling.nearest(name + ".pop", known))
                      .map(best -> "Did you mean '" + best + "'?")
                      .orElse("'instar library' lists the library.")));
    }
    return runner().open(path);
  }

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new RequestException(
          "'%s' is not a file name that this system can use. Rename the file, or use a UTF-8 locale."
              .formatted(name));
    }
  }

  private int wrongUsage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    String message =
        fault instanceof UnmatchedArgumentException unmatched
            ? unmatched(unmatched.getUnmatched().getFirst(), command)
            : fault.getMessage() + ".";
    terminal.report(List.of(Problem.error(message)));
    terminal.err().print("Usage: " + command.getHelp().synopsis("Usage: ".length()));
    return WRONG_USAGE;
  }

  /** The message for an argument that a command has no use for. */
  private static String unmatched(String word, CommandLine command) {
    if (word.startsWith("-")) {
      return "Unknown option '%s'. %s"
          .formatted(word, Spelling.offer(word, command.getCommandSpec().optionsMap().keySet()));
    }
    if (command.getSubcommands().isEmpty()) {
      return "'%s' is one argument too many.".formatted(word);
    }
    String expected = command.getParent() == null ? "a command, a file or a folder" : "a command";
    return "'%s' is not %s. %s"
        .formatted(word, expected, Spelling.offer(word, command.getSubcommands().keySet()));
  }

  private int failure(Exception fault) {
    terminal.report(
        switch (fault) {
          case ModelException model -> model.problems();
          case RequestException request -> List.of(Problem.error(request.getMessage()));
          default -> List.of(Problem.internal(fault));
        });
    return fault instanceof RequestException ? WRONG_USAGE : FAILED;
  }
}
