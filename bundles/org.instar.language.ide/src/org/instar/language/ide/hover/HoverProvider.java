package org.instar.language.ide.hover;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.PluginFunction;
import org.instar.core.model.Variable;
import org.instar.language.ide.model.NameOccurrence;
import org.instar.language.ide.model.OccurrenceIndex;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.model.ParsedModel;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.parsing.Token;
import org.instar.language.scoping.ExperimentSettings;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.semantics.Interpolation;
import org.instar.language.syntax.ArgumentDecl;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnknownDecl;

/** Says what things are, for hovers and beside proposals. */
public final class HoverProvider {

  /** How many of an array's values, or of a variable's lines, fit in a hover. */
  private static final int MOST_ELEMENTS = 12;

  /** Enough to show a value, and few enough to hide rounding errors. */
  private static final int DIGITS = 10;

  private final ParsedModel model;
  private final Catalog catalog;
  private final Optional<Model> lowered;

  /** Without a model, as when the text has errors, values are given only as they are written. */
  public HoverProvider(ParsedModel model, Catalog catalog, Optional<Model> lowered) {
    this.model = model;
    this.catalog = catalog;
    this.lowered = lowered;
  }

  /** Of the word at a position. */
  public Optional<Hover> at(TextPosition position) {
    Optional<NameOccurrence> occurrence = new OccurrenceIndex(model, catalog).at(position);
    if (occurrence.isPresent()) {
      return occurrence
          .get()
          .target()
          .map(this::of)
          .or(
              () ->
                  occurrence
                      .filter(use -> use.role() == NameOccurrence.Role.USE)
                      .flatMap(
                          use ->
                              builtIn(use.name())
                                  .or(() -> catalog.function(use.name()).map(HoverProvider::of))));
    }
    ParsedFile parsed = model.root();
    return parsed
        .wordAt(position)
        .flatMap(word -> parsed.owner(word).flatMap(owner -> ofWord(word, owner)));
  }

  private Optional<Hover> ofWord(Token word, EObject owner) {
    ParsedFile parsed = model.root();
    if (parsed.isKeyword(word)) {
      return Glossary.STATEMENTS
          .find(word.text())
          .map(
              entry ->
                  new Hover(
                      word.text(),
                      List.of(word.is("initial") ? "Individuals at the start." : entry.meaning())));
    }
    if (owner instanceof ExperimentDecl && parsed.tokens(owner, "kind").contains(word)) {
      return catalog.analysis(word.text()).map(HoverProvider::of);
    }
    if (owner instanceof SettingLine line) {
      return new ExperimentSettings(catalog).of(line).map(this::of);
    }
    if (owner.eContainer() instanceof SettingLine line) {
      return new ExperimentSettings(catalog)
          .of(line)
          .map(
              setting ->
                  catalog
                      .solver(word.text())
                      .filter(solver -> setting.choosesSolver())
                      .map(HoverProvider::of)
                      .orElseGet(() -> of(setting)));
    }
    return Interpolation.isModeWord(owner) ? builtIn(word.text()) : Optional.empty();
  }

  public static Optional<Hover> builtIn(String name) {
    return Glossary.BUILT_INS
        .find(name)
        .map(entry -> new Hover(entry.form(), List.of(entry.meaning())));
  }

  public static Hover of(PluginFunction function) {
    return new Hover(function.signature(), List.of(function.summary()));
  }

  public static Hover of(Catalog.Entry<?> entry) {
    return new Hover(entry.name(), List.of(entry.documentation()));
  }

  public Hover of(Setting setting) {
    String given =
        setting.isRequired()
            ? "; required"
            : setting.defaultValue().map(value -> "; by default " + value).orElse("");
    return new Hover(
        setting.name(),
        List.of(setting.documentation(), "Takes " + setting.domain(catalog) + given + "."));
  }

  /** Of a declaration. */
  public Hover of(EObject declaration) {
    ParsedFile parsed = model.fileOf(declaration);
    List<String> lines = new ArrayList<>();
    BiConsumer<String, String> add =
        (label, text) ->
            Optional.of(text)
                .filter(some -> !some.isBlank())
                .map(label::concat)
                .ifPresent(lines::add);
    add.accept("", parsed.text(declaration, "description"));
    add.accept("Unit: ", parsed.text(declaration, "unit"));
    add.accept(valueLabel(declaration), value(declaration, parsed.text(declaration, "value")));
    add.accept("Solves: ", parsed.text(declaration, "equation"));
    add.accept("Range: ", parsed.text(declaration, "range"));
    add.accept("File: ", parsed.text(declaration, "path"));
    add.accept("Kind: ", parsed.text(declaration, "kind"));
    switch (declaration) {
      case DataDecl data -> add.accept("Columns: ", String.join(", ", model.columns(data)));
      case PopulationDecl population -> {
        add.accept(
            "I-states: ",
            String.join(
                ", ",
                EcoreUtil2.typeSelect(population.getClauses(), IStateDecl.class).stream()
                    .map(Symbol::getName)
                    .toList()));
        add.accept(
            "Stages: ",
            String.join(
                ", ", Populations.stages(population).stream().map(StageClause::getName).toList()));
      }
      default -> lines.addAll(changes(declaration));
    }
    if (parsed != model.root()) {
      lines.add("Declared in " + parsed.file().getFileName());
    }
    return new Hover(title(declaration), lines);
  }

  /** A declaration up to the end of its name, with its shape or its arguments. */
  private String title(EObject declaration) {
    ParsedFile parsed = model.fileOf(declaration);
    if (declaration instanceof Axis || declaration instanceof ArgumentDecl) {
      return ParsedFile.quote(parsed.tokens(declaration))
          + ", "
          + SymbolTable.kindOf((Symbol) declaration);
    }
    return ParsedFile.quote(
        parsed.tokens(declaration).stream()
            .takeWhile(
                token ->
                    !token.isString()
                        && !token.is(":", "=", "{")
                        && !(token.is("in") && declaration instanceof IStateDecl))
            .toList());
  }

  private static String valueLabel(EObject declaration) {
    return declaration instanceof EnvDecl
        ? "Initial value: "
        : declaration instanceof UnknownDecl ? "First guess: " : "Value: ";
  }

  /** The rates of a declaration, and the experiments that give it another value. */
  private List<String> changes(EObject declaration) {
    Predicate<EObject> isFor = line -> Links.target(line).orElse(null) == declaration;
    Function<EObject, String> quote = line -> ParsedFile.quote(model.fileOf(line).tokens(line));
    Stream<String> sets =
        ParsedModel.experimentsBeside(model.root().repaired().tree()).stream()
            .flatMap(
                experiment ->
                    experiment.getSets().stream()
                        .filter(isFor)
                        .map(
                            set ->
                                "In the experiment "
                                    + experiment.getName()
                                    + ": "
                                    + quote.apply(set)));
    return Stream.concat(model.all(RateDecl.class).filter(isFor).map(quote), sets)
        .limit(MOST_ELEMENTS)
        .toList();
  }

  /** A value as it is written, and then what that comes to if it is a constant. */
  private String value(EObject declaration, String written) {
    if (lowered.isEmpty()
        || !(declaration instanceof Symbol symbol && symbol.eContainer() instanceof PopFile)
        || symbol instanceof FunctionDecl
        || written.matches("[-+\\d.,\\[\\] ]*|-?[\\d.]+[eE][-+]?\\d+")) {
      return written;
    }
    List<Variable> elements =
        lowered.get().variables().values().stream()
            .filter(
                variable ->
                    variable.name().equals(symbol.getName())
                        || variable.name().startsWith(symbol.getName() + "["))
            .toList();
    List<Variable> shown = elements.stream().limit(MOST_ELEMENTS).toList();
    if (shown.isEmpty()
        || symbol instanceof LetDecl
            && !shown.stream()
                .allMatch(let -> isConstant(let.definition().value(), new HashSet<>()))) {
      return written;
    }
    try {
      Evaluator evaluator = new Evaluator(lowered.get());
      String numbers =
          shown.stream()
              .map(element -> Numbers.rounded(evaluator.value(element.definition()), DIGITS))
              .collect(Collectors.joining(", "));
      return written + " = " + numbers + (elements.size() > shown.size() ? ", ..." : "");
    } catch (ModelException undefined) {
      return written;
    }
  }

  /**
   * Whether only parameters decide an expression. Any other number might not be the one that a run
   * has.
   */
  private boolean isConstant(Expr expr, Set<String> seen) {
    boolean own =
        switch (expr) {
          case Expr.Global(String name) -> {
            Variable variable = lowered.orElseThrow().variables().get(name);
            yield variable instanceof Variable.Parameter
                || variable instanceof Variable.Let
                    && (!seen.add(name) || isConstant(variable.definition().value(), seen));
          }
          case Expr.Call call ->
              !seen.add(call.function() + "()")
                  || isConstant(
                      lowered.orElseThrow().functions().get(call.function()).value(), seen);
          default ->
              expr instanceof Expr.Constant
                  || expr instanceof Expr.Argument
                  || expr instanceof Expr.Apply
                  || expr instanceof Expr.Invoke
                  || expr instanceof Expr.If
                  || expr instanceof Expr.Interpolate;
        };
    return own && expr.children().stream().allMatch(child -> isConstant(child, seen));
  }
}
