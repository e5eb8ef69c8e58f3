package org.instar.language.ide.tests;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.instar.fixtures.tests.Models;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;

/** Some open files, none of them on disk. A | in a text marks the cursor. */
final class InMemoryWorkspace implements Workspace {
  static final Path MAIN = path("main.pop");

  final EditorServices services = new EditorServices(Models.RUNNER, this);
  private final Map<Path, String> texts = new LinkedHashMap<>();
  private Path file = MAIN;
  private TextPosition cursor = new TextPosition(0, 0);

  InMemoryWorkspace(String main) {
    with("main.pop", main);
  }

  static Path path(String name) {
    return Path.of("no such folder", name).toAbsolutePath();
  }

  InMemoryWorkspace with(String name, String text) {
    int mark = text.indexOf('|');
    if (mark >= 0) {
      file = path(name);
      cursor = position(text, mark);
    }
    texts.put(path(name), text.replace("|", ""));
    return this;
  }

  static TextPosition position(String text, int offset) {
    String before = text.substring(0, offset);
    return new TextPosition(
        (int) before.chars().filter(c -> c == '\n').count(), offset - before.lastIndexOf('\n') - 1);
  }

  /** Asks about the place of the cursor. */
  <T> T ask(BiFunction<Path, TextPosition, T> question) {
    return question.apply(file, cursor);
  }

  String text(String name) {
    return texts.get(path(name));
  }

  InMemoryWorkspace apply(List<Edit> edits) {
    texts.replaceAll(
        (path, text) ->
            Edit.apply(
                text, edits.stream().filter(edit -> edit.range().file().equals(path)).toList()));
    return this;
  }

  InMemoryWorkspace rename(String name) {
    return apply(services.rename(file, cursor, name));
  }

  /** The main file with each range in angle brackets. */
  String marking(List<TextRange> ranges) {
    return Edit.apply(
        text("main.pop"),
        ranges.stream()
            .flatMap(
                range ->
                    Stream.of(
                        new Edit(new TextRange(range.file(), range.start(), range.start()), "<"),
                        new Edit(new TextRange(range.file(), range.end(), range.end()), ">")))
            .toList());
  }

  @Override
  public Optional<String> opened(Path path) {
    return Optional.ofNullable(texts.get(path));
  }

  @Override
  public Collection<Path> models(Path near) {
    return texts.keySet().stream().filter(path -> path.toString().endsWith(".pop")).toList();
  }
}
