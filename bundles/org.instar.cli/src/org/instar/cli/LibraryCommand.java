package org.instar.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.instar.core.Spelling;
import org.instar.core.experiment.Catalog;
import org.instar.io.export.TextColumns;
import org.instar.language.api.Source;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar library}: lists the library's models, or prints one. */
@Command(name = "library", description = "List the library's models, or print one.")
final class LibraryCommand implements Callable<Integer> {
  @ParentCommand InstarCommand instar;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NAME",
      description = "The model to print. Send it to a file to start from it.")
  Optional<String> name = Optional.empty();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "A file that the model reads, to print in its place.")
  Optional<String> file = Optional.empty();

  @Override
  public Integer call() {
    Catalog catalog = instar.runner().catalog();
    if (name.isEmpty()) {
      TextColumns.align(
              catalog.models().stream()
                  .map(model -> List.of(model.name(), model.summary()))
                  .toList())
          .forEach(instar.terminal().out()::println);
      return InstarCommand.DONE;
    }
    List<String> names = catalog.models().stream().map(Catalog.LibraryModel::name).toList();
    Catalog.LibraryModel model =
        catalog
            .model(name.get())
            .orElseThrow(
                () ->
                    new RequestException(
                        "The library has no model '%s'. %s"
                            .formatted(name.get(), Spelling.offer(name.get(), names))));
    Source chosen =
        file.map(own -> Sources.file(model, own)).orElseGet(() -> Sources.of(model).root());
    instar.terminal().out().print(chosen.text());
    for (String own : file.isEmpty() ? model.files().keySet() : List.<String>of()) {
      instar
          .terminal()
          .err()
          .println(
              "A copy needs %2$s beside it: instar library %1$s %2$s > %2$s"
                  .formatted(model.name(), own));
    }
    return InstarCommand.DONE;
  }
}
