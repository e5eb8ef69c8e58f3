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

  private final OccurrenceIndex mentions;
  private final ParsedModel survey;
  private final ParsedFile page;

  public QuickFixProvider(OccurrenceIndex mentions) {
    this.mentions = mentions;
    survey = mentions.survey();
    page = survey.root();
  }

  public EditorProblem of(Problem problem) {
    Optional<Location> place = problem.location();
    if (place.filter(here -> here.file().equals(page.source().name())).isPresent()) {
      TextRange span = span(place.get());
      return new EditorProblem(
          span,
          problem.isError(),
          problem.message(),
          Stream.of(
                  nearestName(problem, span),
                  newParameter(problem, span),
                  missingSet(problem, span))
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
        place.flatMap(this::linkTo).orElse(page.span(0, 0)),
        problem.isError(),
        origin + problem.message(),
        List.of());
  }

  /** A place just past the end of a line is shown on its last character. */
  private TextRange span(Location place) {
    int column = Math.max(0, Math.min(place.column(), place.lineText().length()) - 1);
    return page.span(
        page.offset(new TextPosition(place.line() - 1, column)),
        page.offset(new TextPosition(place.line() - 1, column + place.length())));
  }

  /** The path in this file that leads to another, at once or through more imports. */
  private Optional<TextRange> linkTo(Location place) {
    return page.draft().tree().getDeclarations().stream()
        .filter(link -> leadsTo(link, place.file(), new HashSet<>(Set.of(page.source()))))
        .findFirst()
        .map(link -> page.span(page.tokens(link, "path")));
  }

  private boolean leadsTo(Declaration link, String file, Set<Source> seen) {
    Optional<Source> next = survey.linked(link).filter(seen::add);
    return next.isPresent()
        && (next.get().name().equals(file)
            || survey.pages().stream()
                .filter(other -> other.source().equals(next.get()))
                .flatMap(other -> other.draft().tree().getDeclarations().stream())
                .anyMatch(further -> leadsTo(further, file, seen)));
  }

  /**
   * Takes up a message's offer. What it replaces is what the message quotes, which may be a part of
   * the span.
   */
  private Optional<EditorProblem.Fix> nearestName(Problem problem, TextRange span) {
    Matcher offer = OFFER.matcher(problem.message());
    if (!offer.find()) {
      return Optional.empty();
    }
    int from = page.offset(span.start());
    int to = page.offset(span.end());
    List<Token> tokens =
        page.draft().tokens().stream()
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
                  page.owner(part.getFirst()).orElse(null) instanceof NameExpr name
                      && page.tokens(name, "member").equals(part);
              boolean quoted = part.getFirst().isString() || column && !Vocabulary.isName(best);
              return new EditorProblem.Fix(
                  "Change to '" + best + "'",
                  new Edit(page.span(part), quoted ? '"' + best + '"' : best));
            });
  }

  private boolean isDeclared(Token token) {
    return mentions.at(page.span(token).start()).flatMap(NameOccurrence::target).isPresent();
  }

  private Optional<EditorProblem.Fix> newParameter(Problem problem, TextRange span) {
    return mentions
        .at(span.start())
        .filter(
            mention ->
                problem.message().startsWith("Unknown name '" + mention.name() + "'")
                    && canBeParameter(mention.owner()))
        .map(
            mention ->
                new EditorProblem.Fix(
                    "Declare the parameter '" + mention.name() + "'",
                    declaration("param " + mention.name() + " = 1")));
  }

  private static boolean canBeParameter(EObject use) {
    return use instanceof NameExpr name && name.getSubscripts().isEmpty()
        || use instanceof VaryLine
        || use instanceof Binding && use.eContainer() instanceof ExperimentDecl;
  }

  /** Puts a line after the file's last parameter or, if it has none, after its heading lines. */
  private Edit declaration(String line) {
    PopFile tree = page.draft().tree();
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
            .map(page::tokens)
            .or(
                () ->
                    Optional.of(
                        Stream.of("name", "description")
                            .flatMap(feature -> page.tokens(tree, feature).stream())
                            .toList()))
            .filter(tokens -> !tokens.isEmpty());
    if (before.isEmpty()) {
      int first = page.tokens(tree).getFirst().offset();
      return new Edit(page.span(first, first), line + "\n");
    }
    Token last = before.get().getLast();
    int end =
        page.draft().tokens().stream()
            .filter(token -> token.offset() >= last.end())
            .limit(1)
            .filter(token -> token.isComment() && token.line() == last.line())
            .findFirst()
            .orElse(last)
            .end();
    return new Edit(page.span(end, end), "\n" + line);
  }

  private Optional<EditorProblem.Fix> missingSet(Problem problem, TextRange span) {
    return Optional.of(
            new EditorProblem.Fix(
                "Add 'set'",
                new Edit(new TextRange(span.file(), span.start(), span.start()), "set ")))
        .filter(
            fix ->
                problem.message().startsWith("Unknown setting")
                    && problem.message().contains("write: set "));
  }
}
