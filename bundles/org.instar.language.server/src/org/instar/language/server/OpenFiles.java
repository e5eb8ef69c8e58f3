package org.instar.language.server;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.common.util.URI;
import org.instar.language.ide.model.Workspace;
import org.instar.runner.request.Sources;

/** The texts that the client has open, and the folders that it works in. */
final class OpenFiles implements Workspace {
  /** How far below a folder models are looked for. */
  private static final int DEEPEST = 12;

  /** A text, with the client's name and version for it. */
  record Text(String uri, int version, String text) {}

  private final Map<Path, Text> texts = new ConcurrentHashMap<>();
  private final Set<Path> folders = ConcurrentHashMap.newKeySet();

  /** A text that is no file yet stands in the working folder. */
  static Path path(String uri) {
    // Clients differ in what they escape, and EMF reads all their ways.
    String name = uri.startsWith("file:") ? URI.createURI(uri).toFileString() : null;
    return new File(name == null ? uri.replaceAll("\\W", "_") : name).toPath().toAbsolutePath();
  }

  /** The client's own name for a file, if it has one. */
  String uri(Path file) {
    return text(file).map(Text::uri).orElseGet(() -> file.toUri().toString());
  }

  void put(Text text) {
    texts.put(Sources.identity(path(text.uri())), text);
  }

  void remove(String uri) {
    texts.values().removeIf(text -> text.uri().equals(uri));
  }

  List<Text> all() {
    return List.copyOf(texts.values());
  }

  Set<Path> folders() {
    return folders;
  }

  private Optional<Text> text(Path file) {
    return Optional.ofNullable(texts.get(Sources.identity(file)));
  }

  @Override
  public Optional<String> opened(Path file) {
    return text(file).map(Text::text);
  }

  @Override
  public Collection<Path> models(Path near) {
    Set<Path> models = new TreeSet<>(texts.keySet());
    folders.forEach(folder -> collect(folder, DEEPEST, models));
    collect(near.getParent(), 1, models);
    return models;
  }

  /** Hidden folders, and those that cannot be read, are passed over. */
  private static void collect(Path folder, int depth, Set<Path> models) {
    for (File entry : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (entry.getName().matches("(?i)[^.].*\\.pop") && entry.isFile()) {
        models.add(entry.toPath());
      } else if (depth > 1
          && !entry.getName().startsWith(".")
          && Files.isDirectory(entry.toPath(), LinkOption.NOFOLLOW_LINKS)) {
        collect(entry.toPath(), depth - 1, models);
      }
    }
  }
}
