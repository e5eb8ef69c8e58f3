package org.instar.language.ide.navigation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.experiment.Catalog;
import org.instar.language.ide.model.NameOccurrence;
import org.instar.language.ide.model.OccurrenceIndex;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.model.ParsedModel;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.runner.request.Sources;

/**
 * All the occurrences of one thing, in every model of a workspace. A file that several models
 * import ties them together: if it uses a name that each of them declares, those declarations are
 * one thing.
 */
public final class ReferenceSearch {
  private final Map<Path, OccurrenceIndex> models = new LinkedHashMap<>();
  private final Map<TextRange, NameOccurrence> found = new LinkedHashMap<>();

  public ReferenceSearch(Workspace workspace, Catalog catalog, Path file, TextPosition position) {
    OccurrenceIndex own =
        new OccurrenceIndex(new ParsedModel(workspace.sources(file), catalog), catalog);
    Optional<NameOccurrence> start = own.at(position);
    if (start.isEmpty()) {
      return;
    }
    Map<Path, OccurrenceIndex> open = others(workspace, catalog, own);
    open.put(file, own);
    List<Map.Entry<Path, List<NameOccurrence>>> groups = new ArrayList<>();
    open.forEach(
        (root, index) ->
            index.byTarget().values().stream()
                .filter(group -> group.getFirst().name().equals(start.get().name()))
                .forEach(group -> groups.add(Map.entry(root, group))));
    Predicate<NameOccurrence> known =
        occurrence ->
            occurrence.range().equals(start.get().range()) || found.containsKey(occurrence.range());
    for (int before = -1; before < found.size(); ) {
      before = found.size();
      for (Map.Entry<Path, List<NameOccurrence>> group : groups) {
        if (group.getValue().stream().anyMatch(known)) {
          group.getValue().forEach(occurrence -> found.putIfAbsent(occurrence.range(), occurrence));
          models.put(group.getKey(), open.get(group.getKey()));
        }
      }
    }
  }

  /**
   * The other models that can share a file with any: those that import, and those that this one
   * imports.
   */
  private static Map<Path, OccurrenceIndex> others(
      Workspace workspace, Catalog catalog, OccurrenceIndex own) {
    List<Path> imported = own.model().files().stream().map(ParsedFile::file).toList();
    Set<Path> seen = new HashSet<>(Set.of(own.model().root().file()));
    Map<Path, OccurrenceIndex> others = new LinkedHashMap<>();
    for (Path other :
        Stream.concat(imported.stream(), workspace.models(own.model().root().file()).stream())
            .toList()) {
      if (seen.add(Sources.identity(other))) {
        readable(workspace, other)
            .filter(sources -> imported.contains(other) || sources.root().text().contains("import"))
            .ifPresent(
                sources ->
                    others.put(
                        other, new OccurrenceIndex(new ParsedModel(sources, catalog), catalog)));
      }
    }
    return others;
  }

  private static Optional<Sources> readable(Workspace workspace, Path file) {
    try {
      return Optional.of(workspace.sources(file));
    } catch (ModelException unreadable) {
      return Optional.empty();
    }
  }

  /** By file, and in the order of the text. */
  public List<NameOccurrence> occurrences() {
    return found.values().stream()
        .sorted(
            Comparator.comparing((NameOccurrence occurrence) -> occurrence.range().file())
                .thenComparing(occurrence -> occurrence.range().start()))
        .toList();
  }

  /** The models that have any of them, by their own files. */
  public Map<Path, OccurrenceIndex> models() {
    return models;
  }
}
