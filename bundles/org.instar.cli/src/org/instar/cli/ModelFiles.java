package org.instar.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.runner.Runner;
import org.instar.runner.request.RequestException;

/** Finds the models that command-line arguments name. */
final class ModelFiles {
  private ModelFiles() {}

  /** Each argument as it is, but a folder as the models below it. */
  static List<String> expand(List<String> arguments) {
    List<String> names = new ArrayList<>();
    for (String argument : arguments) {
      Path path = InstarCommand.path(argument);
      boolean folder = Files.isDirectory(path) && !Files.exists(path.resolve(Runner.SAVED_RUN));
      List<String> found = folder ? below(path, Integer.MAX_VALUE) : List.of(argument);
      if (found.isEmpty()) {
        throw new RequestException("The folder '%s' has no .pop files.".formatted(argument));
      }
      names.addAll(found);
    }
    return names;
  }

  /** The models in the folder where a file would be. */
  static List<String> beside(Path file) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return Files.isDirectory(folder) && Files.isReadable(folder) ? below(folder, 1) : List.of();
  }

  private static List<String> below(Path folder, int depth) {
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && file.getFileName().toString().matches("(?i)[^.].*\\.pop"))
          .map(Path::toString)
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new ModelException(
          "The folder '%s' cannot be read in full. Name its files one by one.".formatted(folder));
    }
  }
}
