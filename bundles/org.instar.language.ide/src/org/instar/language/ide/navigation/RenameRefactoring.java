package org.instar.language.ide.navigation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.ide.hover.HoverProvider;
import org.instar.language.ide.model.NameOccurrence;
import org.instar.language.ide.model.OccurrenceIndex;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.model.ParsedModel;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextRange;
import org.instar.language.parsing.Token;
import org.instar.language.parsing.Vocabulary;
import org.instar.runner.Runner;
import org.instar.runner.request.Sources;

/**
 * Renames a thing everywhere. It tries the change out first, and refuses one after which any name
 * would mean something else, as that would change a model's numbers without a word.
 */
public final class RenameRefactoring {
  private final Runner runner;
  private final Workspace workspace;
  private final ReferenceSearch references;
  private final String name;

  public RenameRefactoring(
      Runner runner, Workspace workspace, ReferenceSearch references, String name) {
    this.runner = runner;
    this.workspace = workspace;
    this.references = references;
    this.name = name;
  }

  /** Throws {@link ModelException} with the reason if it cannot be done. */
  public List<Edit> edits() {
    List<NameOccurrence> occurrences = new ArrayList<>(references.occurrences());
    if (occurrences.isEmpty()) {
      throw new ModelException(
          "There is nothing to rename here. Put the cursor on a name that the model declares.");
    }
    if (references.models().values().stream()
        .anyMatch(
            index ->
                occurrences.stream()
                    .anyMatch(
                        occurrence -> index.model().isFromLibrary(occurrence.range().file())))) {
      throw new ModelException(
          "A model of the library has this name, and cannot be changed. Import a copy of it instead.");
    }
    if (!Vocabulary.isName(name)) {
      throw new ModelException(
          (Vocabulary.isReserved(name)
                  ? "'%s' is a reserved word. Choose another name."
                  : "'%s' cannot be a name. Begin with a letter, and go on with letters, digits and _.")
              .formatted(name));
    }
    Workspace renamed = after(occurrences);
    references
        .models()
        .forEach(
            (file, before) -> {
              requireUnderstood(before.model(), occurrences.getFirst().name());
              requireSameMeaning(
                  before,
                  new OccurrenceIndex(
                      new ParsedModel(renamed.sources(file), runner.catalog()), runner.catalog()));
            });
    // An analysis's own word can look like the model's, as the period in hopf.period does.
    List<Problem> errors = newErrors(renamed);
    boolean fewer =
        occurrences.removeIf(
            occurrence ->
                occurrence.role() == NameOccurrence.Role.RESULT
                    && errors.stream().anyMatch(error -> isOnLineOf(error, occurrence)));
    List<Problem> left = fewer ? newErrors(after(occurrences)) : errors;
    if (!left.isEmpty()) {
      throw new ModelException(
          "With the name '%s', there would be an error. %s"
              .formatted(name, left.getFirst().message()));
    }
    return edits(occurrences);
  }

  private List<Edit> edits(List<NameOccurrence> occurrences) {
    return occurrences.stream().map(occurrence -> new Edit(occurrence.range(), name)).toList();
  }

  /** A use in a statement past repair would keep the old name. */
  private static void requireUnderstood(ParsedModel model, String old) {
    for (ParsedFile parsed : model.files()) {
      for (Token token : parsed.repaired().tokens()) {
        if (token.is(old) && parsed.repaired().leaf(token).isEmpty()) {
          throw new ModelException(
              "Line %s of %s has '%s' in a statement that cannot be read. Mend that first."
                  .formatted(token.line(), parsed.file().getFileName(), old));
        }
      }
    }
  }

  private void requireSameMeaning(OccurrenceIndex before, OccurrenceIndex after) {
    if (after.model().clashes() > before.model().clashes()) {
      throw new ModelException(
          "'%s' is already declared in %s or its imports. Choose another name."
              .formatted(name, before.model().root().file().getFileName()));
    }
    List<Integer> was = meanings(before);
    List<Integer> is = meanings(after);
    for (int i = 0; i < was.size(); i++) {
      if (i >= is.size() || !was.get(i).equals(is.get(i)) && !isUnknown(before.all().get(i))) {
        TextRange place = before.all().get(i).range();
        throw new ModelException(
            "With the name '%s', line %s of %s would mean something else. Choose another name."
                .formatted(name, place.start().line() + 1, place.file().getFileName()));
      }
    }
  }

  /**
   * Such a name is an error, so it may gain a meaning, as when a misspelt declaration is put right.
   */
  private static boolean isUnknown(NameOccurrence occurrence) {
    return occurrence.role() == NameOccurrence.Role.USE
        && occurrence.target().isEmpty()
        && HoverProvider.builtIn(occurrence.name()).isEmpty();
  }

  /**
   * For each occurrence, the position of the first that means the same; -1 if it is not declared.
   */
  private static List<Integer> meanings(OccurrenceIndex index) {
    Map<EObject, Integer> declared = new HashMap<>();
    for (int i = 0; i < index.all().size(); i++) {
      if (index.all().get(i).role() == NameOccurrence.Role.DECLARATION) {
        declared.put(index.all().get(i).owner(), i);
      }
    }
    return index.all().stream()
        .map(occurrence -> occurrence.target().map(declared::get).orElse(-1))
        .toList();
  }

  /**
   * The errors on lines that had none. A model that cannot be read hides some, so it does not
   * count.
   */
  private List<Problem> newErrors(Workspace renamed) {
    List<Problem> errors = new ArrayList<>();
    for (Path file : references.models().keySet()) {
      List<Problem> after =
          runner.check(renamed.sources(file)).stream().filter(Problem::isError).toList();
      if (!after.isEmpty() && runner.read(workspace.sources(file)).model().isPresent()) {
        Set<String> before =
            runner.check(workspace.sources(file)).stream()
                .filter(Problem::isError)
                .map(RenameRefactoring::line)
                .collect(Collectors.toSet());
        after.stream().filter(error -> !before.contains(line(error))).forEach(errors::add);
      }
    }
    return errors;
  }

  private static String line(Problem problem) {
    return problem.location().map(place -> place.file() + ":" + place.line()).orElse("");
  }

  private static boolean isOnLineOf(Problem problem, NameOccurrence occurrence) {
    return problem
        .location()
        .filter(
            place ->
                place.line() == occurrence.range().start().line() + 1
                    && Sources.identity(Path.of(place.file())).equals(occurrence.range().file()))
        .isPresent();
  }

  /** The workspace as it would be. */
  private Workspace after(List<NameOccurrence> occurrences) {
    Map<Path, String> texts = new HashMap<>();
    edits(occurrences).stream()
        .collect(Collectors.groupingBy(edit -> edit.range().file()))
        .forEach(
            (file, edits) ->
                texts.put(file, Edit.apply(workspace.sources(file).root().text(), edits)));
    return new Workspace() {
      @Override
      public Optional<String> opened(Path file) {
        return Optional.ofNullable(texts.get(Sources.identity(file)))
            .or(() -> workspace.opened(file));
      }

      @Override
      public Collection<Path> models(Path near) {
        return workspace.models(near);
      }
    };
  }
}
