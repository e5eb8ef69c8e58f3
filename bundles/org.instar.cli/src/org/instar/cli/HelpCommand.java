package org.instar.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.core.Spelling;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.core.model.PluginFunction;
import org.instar.runner.request.RequestException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code instar help}: explains a command, or an extension from its declaration. */
@Command(
    name = "help",
    description = "Explain a command, a kind of experiment, a solver or a plugin's function.")
final class HelpCommand implements Callable<Integer> {
  /** The characters in a line of a terminal. */
  private static final int WIDTH = 80;

  @ParentCommand InstarCommand instar;
  @Spec CommandSpec self;

  @Parameters(arity = "0..1", paramLabel = "TOPIC", description = "Such as run or simulate.")
  Optional<String> topic = Optional.empty();

  @Override
  public Integer call() {
    PrintWriter out = instar.terminal().out();
    CommandLine top = self.parent().commandLine();
    if (topic.filter(top.getSubcommands()::containsKey).isPresent()) {
      top.getSubcommands().get(topic.get()).usage(out);
      return InstarCommand.DONE;
    }
    Catalog catalog = instar.runner().catalog();
    List<String> functions = catalog.functions().stream().map(PluginFunction::name).toList();
    if (topic.isEmpty()) {
      top.usage(out);
      out.println();
      paragraph("", "Kinds of experiment: " + String.join(", ", Catalog.names(catalog.analyses())));
      out.println("Solvers: " + String.join(", ", Catalog.names(catalog.solvers())));
      paragraph("", "Functions from plugins: " + String.join(", ", functions));
      out.println("'instar help NAME' lists the settings or the arguments of each.");
      return InstarCommand.DONE;
    }
    Optional<PluginFunction> function = catalog.function(topic.get());
    if (function.isPresent()) {
      out.println(function.get().signature());
      paragraph("  ", function.get().summary());
      return InstarCommand.DONE;
    }
    List<Catalog.Entry<?>> entries = new ArrayList<>(catalog.analyses());
    entries.addAll(catalog.solvers());
    List<String> topics =
        Stream.of(top.getSubcommands().keySet(), Catalog.names(entries), functions)
            .flatMap(names -> names.stream())
            .toList();
    describe(
        entries.stream()
            .filter(entry -> entry.name().equals(topic.get()))
            .findFirst()
            .orElseThrow(
                () ->
                    new RequestException(
                        "There is no help on '%s'. %s"
                            .formatted(topic.get(), Spelling.offer(topic.get(), topics)))),
        catalog);
    return InstarCommand.DONE;
  }

  private void describe(Catalog.Entry<?> entry, Catalog catalog) {
    paragraph("", entry.name() + ": " + entry.documentation());
    instar.terminal().out().println();
    for (Setting setting : Setting.of(entry.settings())) {
      String given =
          setting.isRequired()
              ? "; required"
              : setting.defaultValue().map(value -> "; by default " + value).orElse("");
      paragraph("  ", setting.name() + ": " + setting.domain(catalog) + given);
      paragraph("      ", setting.documentation());
    }
    if (Setting.of(entry.settings()).stream().anyMatch(Setting::choosesSolver)) {
      for (Catalog.Entry<?> solver : catalog.solvers()) {
        instar.terminal().out().print("\nWith the solver ");
        describe(solver, catalog);
      }
    }
  }

  private void paragraph(String indent, String text) {
    Pattern.compile("\\S.{0," + (WIDTH - indent.length() - 1) + "}(?=\\s|$)|\\S+")
        .matcher(text)
        .results()
        .forEach(line -> instar.terminal().out().println(indent + line.group()));
  }
}
