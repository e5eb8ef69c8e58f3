package org.instar.language.ide;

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
import org.instar.runner.request.Sources;

/**
 * All the mentions of one thing, in every model of a workspace. A file that several models import
 * ties them together: if it uses a name that each of them declares, those declarations are one
 * thing.
 */
final class References {
  private final Map<Path, Mentions> models = new LinkedHashMap<>();
  private final Map<Span, Mention> found = new LinkedHashMap<>();

  References(Workspace workspace, Catalog catalog, Path file, Point point) {
    Mentions own = new Mentions(new Survey(workspace.sources(file), catalog), catalog);
    Optional<Mention> start = own.at(point);
    if (start.isEmpty()) {
      return;
    }
    Map<Path, Mentions> open = others(workspace, catalog, own);
    open.put(file, own);
    List<Map.Entry<Path, List<Mention>>> groups = new ArrayList<>();
    open.forEach(
        (root, model) ->
            model.byTarget().values().stream()
                .filter(group -> group.getFirst().name().equals(start.get().name()))
                .forEach(group -> groups.add(Map.entry(root, group))));
    Predicate<Mention> known =
        mention -> mention.span().equals(start.get().span()) || found.containsKey(mention.span());
    for (int before = -1; before < found.size(); ) {
      before = found.size();
      for (Map.Entry<Path, List<Mention>> group : groups) {
        if (group.getValue().stream().anyMatch(known)) {
          group.getValue().forEach(mention -> found.putIfAbsent(mention.span(), mention));
          models.put(group.getKey(), open.get(group.getKey()));
        }
      }
    }
  }

  /**
   * The other models that can share a file with any: those that import, and those that this one
   * imports.
   */
  private static Map<Path, Mentions> others(Workspace workspace, Catalog catalog, Mentions own) {
    List<Path> imported = own.survey().pages().stream().map(Page::file).toList();
    Set<Path> seen = new HashSet<>(Set.of(own.survey().root().file()));
    Map<Path, Mentions> others = new LinkedHashMap<>();
    for (Path other :
        Stream.concat(imported.stream(), workspace.models(own.survey().root().file()).stream())
            .toList()) {
      if (seen.add(Sources.identity(other))) {
        readable(workspace, other)
            .filter(sources -> imported.contains(other) || sources.root().text().contains("import"))
            .ifPresent(
                sources -> others.put(other, new Mentions(new Survey(sources, catalog), catalog)));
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
  List<Mention> mentions() {
    return found.values().stream()
        .sorted(
            Comparator.comparing((Mention mention) -> mention.span().file())
                .thenComparing(mention -> mention.span().start()))
        .toList();
  }

  /** The models that have any of them, by their own files. */
  Map<Path, Mentions> models() {
    return models;
  }
}
