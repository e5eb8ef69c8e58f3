package org.instar.runner.request;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.instar.core.ModelException;
import org.instar.core.Spelling;
import org.instar.core.experiment.Catalog;
import org.instar.io.TableFiles;
import org.instar.io.TextFiles;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.tables.TableOptions;
import org.instar.tables.TablePath;
import org.instar.tables.TableReport;
import org.instar.tables.TextTable;

/**
 * A model's file with its imports and tables. It keeps each as first read, so a run can be saved
 * exactly.
 */
public final class Sources implements SourceResolver {
  /** Starts the name of each file that an import takes from the library: "(library)/MODEL/FILE". */
  private static final String LIBRARY = "(library)/";

  /** All files together, which a saved run must hold and still be read again. */
  private static final int MOST_CHARACTERS = 40_000_000;

  private final Source root;
  private final SourceResolver finder;
  private final Map<Source, Map<String, Source>> links = new LinkedHashMap<>();

  public Sources(Source root, SourceResolver finder) {
    this.root = root;
    this.finder = finder;
    links.put(root, new LinkedHashMap<>());
  }

  /** A file on disk. Throws {@link ModelException} if it cannot be read. */
  public static Sources of(Path file) {
    return of(file, TextFiles.read(file, file.toString()));
  }

  /** A text that stands for a file, as in an editor with unsaved changes. */
  public static Sources of(Path file, String text) {
    return of(file, text, path -> Optional.empty());
  }

  /**
   * The same, where the files that it reads may have unsaved changes too.
   *
   * @param unsaved the text that stands for a file, if it is not the one on disk
   */
  public static Sources of(Path file, String text, Function<Path, Optional<String>> unsaved) {
    Source root = new Source(file.toString(), text);
    Map<String, Source> read = new HashMap<>(Map.of(identity(file).toString(), root));
    return new Sources(
        root,
        (from, path) -> {
          TablePath wanted = TablePath.parse(path);
          Path target = beside(from, wanted.file());
          Optional<String> edited = unsaved.apply(target);
          if (edited.isEmpty() && !Files.exists(target)) {
            throw new ModelException(
                "There is no file '%s'. A path is relative to the file that it stands in."
                    .formatted(target));
          }
          if (edited.isEmpty() && !Files.isRegularFile(target) && !Files.isDirectory(target)) {
            throw new ModelException(
                "'%s' is a device or a pipe, which may never end. Save its text in a file, and name that."
                    .formatted(target));
          }
          return read.computeIfAbsent(
              new TablePath(identity(target).toString(), wanted.sheet(), wanted.encoding())
                  .toString(),
              key ->
                  edited
                      .map(own -> new Source(target.toString(), own))
                      .orElseGet(() -> read(target, wanted)));
        });
  }

  /**
   * How a file is read by a {@code data} line with these options. Throws {@link ModelException} if
   * it is no table.
   */
  public static TableReport table(Path file, Map<String, String> options) {
    TableOptions checked = TableOptions.of(options);
    Source text = read(file, checked.qualify(file.toString()));
    return new TableReport(new TextTable(text.name(), text.text(), checked));
  }

  private static Source read(Path file, TablePath wanted) {
    TableFiles.Text text = TableFiles.read(file, wanted.sheet(), wanted.encoding());
    return new Source(text.name(), text.text());
  }

  /** A model of the library, which can read the files that come with it. */
  public static Sources of(Catalog.LibraryModel model) {
    return new Sources(
        shipped(model.name() + ".pop", model.text()),
        (from, path) -> {
          if (isFromLibrary(from)) {
            throw new ModelException(
                "'%s' belongs to another model of the library.".formatted(path));
          }
          return file(model, baseName(TablePath.parse(path).file()));
        });
  }

  /** Whether a file came by the import of a library model, and so is not on the disk. */
  public static boolean isFromLibrary(Source source) {
    return source.name().startsWith(LIBRARY);
  }

  /** A path without its folders. */
  public static String baseName(String path) {
    return path.replaceAll(".*[/\\\\]", "");
  }

  /**
   * One of the files that come with a library model. Throws {@link ModelException} if there is
   * none.
   */
  public static Source file(Catalog.LibraryModel model, String name) {
    if (!model.files().containsKey(name)) {
      throw new ModelException(
          "No file '%s' comes with the library model %s. %s"
              .formatted(
                  name,
                  model.name(),
                  model.files().isEmpty()
                      ? "It has none."
                      : Spelling.offer(name, List.copyOf(model.files().keySet()))));
    }
    return shipped(name, model.files().get(name));
  }

  private static Source shipped(String name, URL place) {
    try (InputStream stream = place.openStream()) {
      return new Source(name, TextFiles.decode(stream.readAllBytes()));
    } catch (IOException e) {
      throw new ModelException(
          "'%s' cannot be read from the library: %s.".formatted(name, TextFiles.reason(e)));
    }
  }

  private static Path beside(Source from, String path) {
    try {
      Path target = Path.of(from.name()).resolveSibling(path.replace('\\', '/'));
      // Behind a symbolic link, ".." does not undo the name before it.
      return identity(target).equals(identity(target.normalize())) ? target.normalize() : target;
    } catch (InvalidPathException e) {
      throw new ModelException(
          "'%s' is not a file name that this system can use. Rename the file.".formatted(path));
    }
  }

  /** The same for every path to one file. */
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException absent) {
      return file.toAbsolutePath().normalize();
    }
  }

  public Source root() {
    return root;
  }

  @Override
  public Source resolve(Source from, String path) {
    return link(from, path, finder);
  }

  /** Like {@link #resolve}, but where there is no such file, a path may name a library model. */
  public SourceResolver orLibrary(Catalog catalog) {
    return (from, path) -> {
      try {
        return resolve(from, path);
      } catch (ModelException absent) {
        return link(from, path, (same, name) -> fromLibrary(from, name, catalog, absent));
      }
    };
  }

  private synchronized Source link(Source from, String path, SourceResolver resolver) {
    Source target =
        links
            .computeIfAbsent(from, any -> new LinkedHashMap<>())
            .computeIfAbsent(path, key -> admitted(resolver.resolve(from, path)));
    links.putIfAbsent(target, new LinkedHashMap<>());
    return target;
  }

  private Source admitted(Source file) {
    long others =
        links.keySet().stream()
            .filter(other -> !other.equals(file))
            .mapToLong(other -> other.text().length())
            .sum();
    if (others + file.text().length() > MOST_CHARACTERS) {
      throw new ModelException(
          "With '%s', the model's files have over %s MB of text. Keep only the rows and columns that you need."
              .formatted(file.name(), MOST_CHARACTERS / 1_000_000));
    }
    return file;
  }

  private static Source fromLibrary(
      Source from, String path, Catalog catalog, ModelException absent) {
    Optional<Catalog.LibraryModel> named = catalog.model(path);
    if (named.isPresent()) {
      return imported(named.get(), of(named.get()).root());
    }
    if (path.matches("[\\p{L}\\p{N}_-]+")) {
      throw new ModelException(
          "There is no file or library model '%s'. %s"
              .formatted(
                  path,
                  Spelling.nearest(
                          path, catalog.models().stream().map(Catalog.LibraryModel::name).toList())
                      .map(best -> "Did you mean '" + best + "'?")
                      .orElse(
                          "Give a file's whole name, or install the plugin that has the model.")));
    }
    Catalog.LibraryModel owner =
        catalog.models().stream()
            .filter(model -> from.name().startsWith(LIBRARY + model.name() + "/"))
            .findFirst()
            .orElseThrow(() -> absent);
    String name = baseName(TablePath.parse(path).file());
    boolean itself = name.equals(owner.name() + ".pop") && !owner.files().containsKey(name);
    return imported(owner, itself ? of(owner).root() : file(owner, name));
  }

  private static Source imported(Catalog.LibraryModel model, Source file) {
    return new Source(LIBRARY + model.name() + "/" + file.name(), file.text());
  }

  /** Each file read so far, the root first, with where its paths lead. */
  public synchronized Map<Source, Map<String, Source>> links() {
    return new LinkedHashMap<>(links);
  }

  /** Each file read so far, the root first. */
  public List<Source> files() {
    return List.copyOf(links().keySet());
  }

  /** The same files, with another text for the root. */
  public Sources withText(String text) {
    Source changed = new Source(root.name(), text);
    return new Sources(changed, (from, path) -> resolve(from.equals(changed) ? root : from, path));
  }
}
