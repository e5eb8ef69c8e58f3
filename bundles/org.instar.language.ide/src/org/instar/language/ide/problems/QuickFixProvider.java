package org.instar.language.ide.problems;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.language.api.Source;
import org.instar.language.ide.model.NameOccurrence;
import org.instar.language.ide.model.OccurrenceIndex;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.model.ParsedModel;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.language.parsing.Token;
import org.instar.language.parsing.Vocabulary;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.ImportDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.TimeDecl;
import org.instar.language.syntax.VaryLine;

/** Places a model's problems in its own file, and finds their quick fixes. */
public final class QuickFixProvider {
  private static final Pattern OFFER = Pattern.compile("(.*)Did you mean '(.+)'\\?");

  private final OccurrenceIndex index;
  private final ParsedModel model;
  private final ParsedFile parsed;

  public QuickFixProvider(OccurrenceIndex index) {
    this.index = index;
    model = index.model();
    parsed = model.root();
  }

  public EditorProblem of(Problem problem) {
    Optional<Location> place = problem.location();
    if (place.filter(here -> here.file().equals(parsed.source().name())).isPresent()) {
      TextRange range = range(place.get());
      return new EditorProblem(
          range,
          problem.isError(),
          problem.message(),
          Stream.of(
                  nearestName(problem, range),
                  newParameter(problem, range),
                  missingSet(problem, range))
              .flatMap(Optional::stream)
              .toList());
    }
    String origin =
        place
            .map(
                there ->
                    "In %s, line %s: ".formatted(Path.of(there.file()).getFileName(), there.line()))
            .orElse("");
    return new EditorProblem(
        place.flatMap(this::linkTo).orElse(parsed.range(0, 0)),
        problem.isError(),
        origin + problem.message(),
        List.of());
  }

  /** A place just past the end of a line is shown on its last character. */
  private TextRange range(Location place) {
    int column = Math.max(0, Math.min(place.column(), place.lineText().length()) - 1);
    return parsed.range(
        parsed.offset(new TextPosition(place.line() - 1, column)),
        parsed.offset(new TextPosition(place.line() - 1, column + place.length())));
  }

  /** The path in this file that leads to another, at once or through more imports. */
  private Optional<TextRange> linkTo(Location place) {
    return parsed.repaired().tree().getDeclarations().stream()
        .filter(link -> leadsTo(link, place.file(), new HashSet<>(Set.of(parsed.source()))))
        .findFirst()
        .map(link -> parsed.range(parsed.tokens(link, "path")));
  }

  private boolean leadsTo(Declaration link, String file, Set<Source> seen) {
    Optional<Source> next = model.linked(link).filter(seen::add);
    return next.isPresent()
        && (next.get().name().equals(file)
            || model.files().stream()
                .filter(other -> other.source().equals(next.get()))
                .flatMap(other -> other.repaired().tree().getDeclarations().stream())
                .anyMatch(further -> leadsTo(further, file, seen)));
  }

  /**
   * Takes up a message's offer. What it replaces is what the message quotes, which may be a part of
   * the range.
   */
  private Optional<EditorProblem.Fix> nearestName(Problem problem, TextRange range) {
    Matcher offer = OFFER.matcher(problem.message());
    if (!offer.find()) {
      return Optional.empty();
    }
    int from = parsed.offset(range.start());
    int to = parsed.offset(range.end());
    List<Token> tokens =
        parsed.repaired().tokens().stream()
            .filter(token -> token.end() > from && token.offset() < to)
            .toList();
    String best = offer.group(2);
    return Stream.concat(Stream.of(tokens), tokens.stream().map(List::of))
        .filter(
            part ->
                !part.isEmpty()
                    && offer
                        .group(1)
                        .replace(" ", "")
                        .contains("'" + ParsedFile.quote(part).replaceAll("[\" ]", "") + "'"))
        .min(Comparator.comparing(part -> part.size() == 1 && isDeclared(part.getFirst())))
        .map(
            part -> {
              boolean column =
                  parsed.owner(part.getFirst()).orElse(null) instanceof NameExpr name
                      && parsed.tokens(name, "member").equals(part);
              boolean quoted = part.getFirst().isString() || column && !Vocabulary.isName(best);
              return new EditorProblem.Fix(
                  "Change to '" + best + "'",
                  new Edit(parsed.range(part), quoted ? '"' + best + '"' : best));
            });
  }

  private boolean isDeclared(Token token) {
    return index.at(parsed.range(token).start()).flatMap(NameOccurrence::target).isPresent();
  }

  private Optional<EditorProblem.Fix> newParameter(Problem problem, TextRange range) {
    return index
        .at(range.start())
        .filter(
            occurrence ->
                problem.message().startsWith("Unknown name '" + occurrence.name() + "'")
                    && canBeParameter(occurrence.owner()))
        .map(
            occurrence ->
                new EditorProblem.Fix(
                    "Declare the parameter '" + occurrence.name() + "'",
                    declaration("param " + occurrence.name() + " = 1")));
  }

  private static boolean canBeParameter(EObject use) {
    return use instanceof NameExpr name && name.getSubscripts().isEmpty()
        || use instanceof VaryLine
        || use instanceof Binding && use.eContainer() instanceof ExperimentDecl;
  }

  /** Puts a line after the file's last parameter or, if it has none, after its heading lines. */
  private Edit declaration(String line) {
    PopFile tree = parsed.repaired().tree();
    Optional<List<Token>> before =
        tree.getDeclarations().reversed().stream()
            .filter(ParamDecl.class::isInstance)
            .findFirst()
            .or(
                () ->
                    tree.getDeclarations().stream()
                        .takeWhile(
                            other -> other instanceof ImportDecl || other instanceof TimeDecl)
                        .reduce((first, second) -> second))
            .map(parsed::tokens)
            .or(
                () ->
                    Optional.of(
                        Stream.of("name", "description")
                            .flatMap(feature -> parsed.tokens(tree, feature).stream())
                            .toList()))
            .filter(tokens -> !tokens.isEmpty());
    if (before.isEmpty()) {
      int first = parsed.tokens(tree).getFirst().offset();
      return new Edit(parsed.range(first, first), line + "\n");
    }
    Token last = before.get().getLast();
    int end =
        parsed.repaired().tokens().stream()
            .filter(token -> token.offset() >= last.end())
            .limit(1)
            .filter(token -> token.isComment() && token.line() == last.line())
            .findFirst()
            .orElse(last)
            .end();
    return new Edit(parsed.range(end, end), "\n" + line);
  }

  private Optional<EditorProblem.Fix> missingSet(Problem problem, TextRange range) {
    return Optional.of(
            new EditorProblem.Fix(
                "Add 'set'",
                new Edit(new TextRange(range.file(), range.start(), range.start()), "set ")))
        .filter(
            fix ->
                problem.message().startsWith("Unknown setting")
                    && problem.message().contains("write: set "));
  }
}
