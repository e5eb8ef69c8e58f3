package org.instar.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.instar.core.ModelException;

/**
 * A folder of results. It keeps a list of the files that it wrote, so that a later run replaces
 * exactly those: no stale table stays, and no other file is touched.
 */
public final class OutputFolder {
  private static final String LIST = ".instar-files";

  private OutputFolder() {}

  /** Makes the folder, or throws {@link ModelException} if results could not be written there. */
  public static void prepare(Path folder, Collection<String> names) {
    try {
      Files.createDirectories(folder);
      if (!Files.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
      List<String> own = written(folder);
      for (String name : names) {
        if (!own.contains(name) && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
          throw new ModelException(
              "'%s' exists, and Instar did not write it. Move it, or choose another folder."
                  .formatted(folder.resolve(name)));
        }
      }
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  /** Replaces the folder's results by these files, or throws {@link ModelException}. */
  public static void write(
      Path folder, Map<String, TextFiles.Content> files, Map<String, byte[]> binaries) {
    Set<String> names = new LinkedHashSet<>(files.keySet());
    names.addAll(binaries.keySet());
    prepare(folder, names);
    try {
      Set<String> stale = new LinkedHashSet<>(written(folder));
      stale.removeAll(names);
      list(folder, Stream.concat(stale.stream(), names.stream()).toList());
      for (Map.Entry<String, TextFiles.Content> file : files.entrySet()) {
        TextFiles.write(folder.resolve(file.getKey()), file.getValue());
      }
      for (Map.Entry<String, byte[]> file : binaries.entrySet()) {
        TextFiles.write(folder.resolve(file.getKey()), file.getValue());
      }
      for (String name : stale) {
        Files.deleteIfExists(folder.resolve(name));
      }
      list(folder, names);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  private static List<String> written(Path folder) throws IOException {
    Path list = folder.resolve(LIST);
    return Files.exists(list)
        ? Files.readAllLines(list).stream()
            .filter(name -> name.matches("[^./\\\\][^/\\\\]*"))
            .toList()
        : List.of();
  }

  private static void list(Path folder, Collection<String> names) throws IOException {
    TextFiles.write(folder.resolve(LIST), writer -> writer.write(String.join("\n", names) + "\n"));
  }

  private static ModelException unwritable(Path folder, IOException fault) {
    return new ModelException(
        "Results cannot be written to '%s': %s. Choose another folder."
            .formatted(folder, TextFiles.reason(fault)));
  }
}
