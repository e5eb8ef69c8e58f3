package org.instar.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.instar.core.Spelling;
import org.instar.core.experiment.Catalog;
import org.instar.io.Columns;
import org.instar.runner.RequestException;
import org.instar.runner.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "library", description = "List the library's models, or print one.")
final class LibraryCommand implements Callable<Integer> {
  @ParentCommand Instar instar;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "The model to print. Send it to a file to start from it.")
  Optional<String> name = Optional.empty();

  @Override
  public Integer call() {
    Catalog catalog = instar.runner().catalog();
    if (name.isEmpty()) {
      Columns.align(
              catalog.models().stream()
                  .map(model -> List.of(model.name(), model.summary()))
                  .toList())
          .forEach(instar.terminal().out()::println);
      return Instar.DONE;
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
    instar.terminal().out().print(Sources.of(model).root().text());
    return Instar.DONE;
  }
}
