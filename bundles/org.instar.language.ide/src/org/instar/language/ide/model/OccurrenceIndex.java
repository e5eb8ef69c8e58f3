package org.instar.language.ide.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.util.SimpleAttributeResolver;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.parsing.Token;
import org.instar.language.scoping.ExperimentSettings;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.Interpolation;
import org.instar.language.syntax.Clause;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.ExpectLine;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;

/**
 * Every name in a model, with what it means. Xtext's links give that, except for the names of
 * results, which only an analysis declares: their parts are matched with the model's names here.
 */
public final class OccurrenceIndex {
  private final ParsedModel model;
  private final ExperimentSettings settings;
  private final List<NameOccurrence> all = new ArrayList<>();

  public OccurrenceIndex(ParsedModel model, Catalog catalog) {
    this.model = model;
    settings = new ExperimentSettings(catalog);
    model
        .files()
        .forEach(
            parsed ->
                parsed.repaired().tree().eContents().forEach(element -> visit(parsed, element)));
  }

  public ParsedModel model() {
    return model;
  }

  public List<NameOccurrence> all() {
    return all;
  }

  /** The name at a position of the model's own file. */
  public Optional<NameOccurrence> at(TextPosition position) {
    return all.stream()
        .filter(
            occurrence ->
                occurrence.range().file().equals(model.root().file())
                    && occurrence.range().touches(position))
        .findFirst();
  }

  /** The occurrences of each thing that is declared. */
  public Map<EObject, List<NameOccurrence>> byTarget() {
    return all.stream()
        .filter(occurrence -> occurrence.target().isPresent())
        .collect(
            Collectors.groupingBy(
                occurrence -> occurrence.target().orElseThrow(),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private void visit(ParsedFile parsed, EObject element) {
    if (element instanceof Symbol) {
      add(
          parsed.tokens(element, "name"),
          NameOccurrence.Role.DECLARATION,
          element,
          Optional.of(element));
    }
    if (element instanceof SettingLine line && visitWord(parsed, line)
        || Interpolation.isModeWord(element)) {
      return;
    }
    for (EReference reference : element.eClass().getEAllReferences()) {
      if (!reference.isContainment()
          && element.eIsSet(reference)
          && isDeclaredName(element, reference)) {
        add(
            unquoted(parsed.tokens(element, reference.getName())),
            NameOccurrence.Role.USE,
            element,
            Links.target(element, reference));
      }
    }
    if (element instanceof NameExpr && Links.target(element, ExperimentDecl.class).isPresent()) {
      addResult(
          Stream.concat(
                  unquoted(parsed.tokens(element, "member")).stream(),
                  parsed.tokens(element, "rest").stream())
              .toList(),
          element);
    } else if (element instanceof ExpectLine) {
      addResult(parsed.tokens(element, "target"), element);
    }
    element.eContents().forEach(child -> visit(parsed, child));
  }

  /**
   * Whether a cross-reference is to a declaration. A column, an experiment's value and most texts
   * are not.
   */
  private static boolean isDeclaredName(EObject element, EReference reference) {
    return reference == SyntaxPackage.Literals.NAME_EXPR__MEMBER
        ? Links.target(element, PopulationDecl.class).isPresent()
        : !(element instanceof SettingLine) || Links.target(element).isPresent();
  }

  /**
   * Visits the value of a setting that takes a word which is not linked, and says whether it is
   * such a one.
   */
  private boolean visitWord(ParsedFile parsed, SettingLine line) {
    Optional<Setting> setting =
        settings.of(line).filter(known -> !known.takesFormula() && !known.namesExperiment());
    List<Token> word = unquoted(parsed.tokens(line, line.getValue() == null ? "text" : "value"));
    if (setting.filter(Setting::takesName).isPresent()) {
      addName(word, line);
    } else if (setting.filter(Setting::takesTable).isPresent()) {
      add(
          word,
          NameOccurrence.Role.USE,
          line,
          named(model.all(DataDecl.class), ParsedFile.quote(word)));
    }
    return setting.isPresent();
  }

  /** A setting may name a result's value, or else a parameter or a function. */
  private void addName(List<Token> word, SettingLine line) {
    String name = ParsedFile.quote(word);
    Optional<EObject> own =
        named(Stream.concat(model.all(ParamDecl.class), model.all(FunctionDecl.class)), name);
    if (own.isPresent() && named(recorded(), name).isEmpty()) {
      add(word, NameOccurrence.Role.RESULT, line, own);
    } else {
      addResult(word, line);
    }
  }

  /**
   * A result's name joins the model's names to an analysis's words, as in {@code N.sd} and {@code
   * invasion.fish.F}.
   */
  private void addResult(List<Token> tokens, EObject line) {
    List<Token> parts = tokens.stream().filter(Token::isWord).toList();
    if (parts.isEmpty()) {
      return;
    }
    Optional<EObject> whole =
        named(Stream.concat(recorded(), varied(line)), parts.getFirst().text());
    add(parts.subList(0, 1), NameOccurrence.Role.RESULT, line, whole);
    Optional<EObject> before = whole;
    for (Token part : parts.subList(1, whole.isPresent() ? 1 : parts.size())) {
      Stream<PopulationDecl> homes =
          before.orElse(null) instanceof PopulationDecl population
              ? Stream.of(population)
              : Stream.empty();
      Stream<Stream<? extends EObject>> candidates =
          Stream.of(
              homes.flatMap(OccurrenceIndex::members),
              model.all(PopulationDecl.class).filter(population -> part != parts.getLast()),
              model.all(ParamDecl.class),
              recorded(),
              model.all(PopulationDecl.class).flatMap(OccurrenceIndex::members),
              model.all(PopulationDecl.class));
      before = named(candidates.flatMap(some -> some), part.text());
      add(List.of(part), NameOccurrence.Role.RESULT, line, before);
    }
  }

  private Stream<Symbol> recorded() {
    return model.all(Symbol.class).filter(ParsedModel::isRecorded);
  }

  private static Stream<Symbol> varied(EObject line) {
    return ParsedModel.experimentsBeside(line).stream()
        .flatMap(experiment -> experiment.getVariations().stream())
        .flatMap(variation -> Links.target(variation).stream());
  }

  private static Stream<Clause> members(PopulationDecl population) {
    return population.getClauses().stream()
        .filter(clause -> clause instanceof IStateDecl || clause instanceof StageClause);
  }

  private static Optional<EObject> named(Stream<? extends EObject> candidates, String name) {
    return candidates
        .<EObject>map(candidate -> candidate)
        .filter(candidate -> name.equals(SimpleAttributeResolver.NAME_RESOLVER.apply(candidate)))
        .findFirst();
  }

  /** Where a word may be written in quotes, it is the same word. */
  private static List<Token> unquoted(List<Token> tokens) {
    if (tokens.size() != 1 || !tokens.getFirst().isString()) {
      return tokens;
    }
    Token string = tokens.getFirst();
    return Token.all(string.text().replace("\"", "")).stream()
        .map(inner -> new Token(inner.text(), string.offset() + 1 + inner.offset(), string.line()))
        .toList();
  }

  private void add(
      List<Token> name,
      NameOccurrence.Role role,
      EObject owner,
      Optional<? extends EObject> target) {
    if (name.size() == 1 && name.getFirst().isWord()) {
      all.add(
          new NameOccurrence(
              model.fileOf(owner).range(name.getFirst()),
              name.getFirst().text(),
              role,
              owner,
              target.map(EObject.class::cast)));
    }
  }
}
