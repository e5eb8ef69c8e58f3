package org.instar.language.ide.completion;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.instar.core.ModelException;
import org.instar.core.experiment.Setting;
import org.instar.language.ide.hover.Hover;
import org.instar.language.ide.hover.HoverProvider;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.model.ParsedModel;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.text.Edit;
import org.instar.language.parsing.Token;
import org.instar.language.parsing.Vocabulary;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.ExperimentSettings;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.PopScopeProvider;
import org.instar.language.scoping.TargetKind;
import org.instar.language.semantics.Interpolation;
import org.instar.language.syntax.Assignment;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.DataOption;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnterAction;
import org.instar.language.syntax.ExpectLine;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.RowComparison;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.runner.Runner;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;
import org.instar.tables.TableOptions;

/** Proposes what can stand at a caret. */
public final class ProposalProvider {
  private final Runner runner;
  private final Workspace workspace;
  private final CompletionContext caret;
  private final ParsedModel model;
  private final ProposalCollector proposals;
  private final HoverProvider hovers;
  private final ExperimentSettings settings;

  public ProposalProvider(Runner runner, Workspace workspace, CompletionContext caret) {
    this.runner = runner;
    this.workspace = workspace;
    this.caret = caret;
    model = caret.model();
    proposals = new ProposalCollector(caret.prefix(), caret.indent());
    hovers = new HoverProvider(model, runner.catalog(), Optional.empty());
    settings = new ExperimentSettings(runner.catalog());
  }

  public List<ContentAssistEntry> proposals() {
    StatementProposals statements =
        new StatementProposals(caret, proposals, hovers, runner.catalog());
    if (caret.isAfterValue()) {
      statements.continuations();
      // Only a block on one line has a second statement there.
      if (caret.rest().contains("}")) {
        statements.beginnings();
      }
    } else if (caret.isAfterStatement()) {
      statements.beginnings();
    } else if (caret.before().is("initial") && caret.parsed().isKeyword(caret.before())) {
      statements.keywords("cohort density");
    } else {
      caret.parsed().owner(caret.probe()).ifPresent(this::within);
    }
    return proposals.entries();
  }

  private void within(EObject element) {
    if (caret.isIn(element, "unit")) {
      model
          .files()
          .forEach(
              parsed ->
                  parsed
                      .repaired()
                      .tree()
                      .eAllContents()
                      .forEachRemaining(other -> unit(parsed, other)));
      return;
    }
    Optional<Setting> word =
        Optional.of(element.eContainer() instanceof SettingLine line ? line : element)
            .flatMap(
                line -> line instanceof SettingLine known ? settings.of(known) : Optional.empty())
            .filter(setting -> !setting.takesFormula());
    switch (element) {
      case NameExpr name when word.isPresent() ->
          choices(word.get(), (SettingLine) name.eContainer());
      case NameExpr name when caret.isIn(name, "member") || caret.isIn(name, "rest") ->
          members(name);
      case DataOption option -> options(option);
      case RowComparison test when caret.isIn(test, "column") ->
          columns(EcoreUtil2.getContainerOfType(test, DataDecl.class));
      case NameExpr name when Interpolation.isModeWord(name) ->
          Stream.of("hold", "repeat").forEach(this::builtIn);
      case NameExpr name -> values(name);
      case CallExpr call -> functions();
      case ExperimentDecl experiment when caret.isIn(experiment, "kind") ->
          runner.catalog().analyses().forEach(kind -> choice(kind.name(), HoverProvider.of(kind)));
      case ExpectLine line ->
          results(line, "target", ((ExperimentDecl) line.eContainer()).getName());
      case EnterAction enter -> visible(enter).forEach(this::declared);
      case Axis axis when caret.isIn(axis, "index") -> visible(axis).forEach(this::declared);
      case Assignment line when caret.isIn(line, "target") ->
          visible(line).filter(TargetKind.of(line)::admits).forEach(this::declared);
      default -> {}
    }
  }

  private void unit(ParsedFile parsed, EObject declaration) {
    for (Token token : parsed.tokens(declaration, "unit")) {
      if (token.isWord() && !token.is(CompletionContext.PROBE)) {
        proposals.word(
            token.text(),
            ContentAssistEntry.KIND_UNIT,
            ProposalCollector.Rank.MODEL,
            new Hover(token.text(), List.of()));
      }
    }
  }

  /** The innermost of each name. */
  private static Stream<Symbol> visible(EObject element) {
    Set<String> seen = new HashSet<>();
    return PopScopeProvider.candidates(element).stream()
        .filter(symbol -> seen.add(symbol.getName()));
  }

  private void values(NameExpr name) {
    boolean subscript = name.eContainer() instanceof NameExpr;
    boolean population = CallKind.AGGREGATE.hasAsArgument(name, 0);
    visible(name)
        .filter(
            symbol ->
                symbol instanceof Axis
                    || !subscript && !EcoreUtil.isAncestor(symbol, name)
                    || population)
        .forEach(this::declared);
    if (subscript || population || Links.member(name).isPresent()) {
      return;
    }
    model.all(DataDecl.class).forEach(this::declared);
    Declaration home = EcoreUtil2.getContainerOfType(name, Declaration.class);
    if (home instanceof ExperimentDecl || home instanceof ParamDecl) {
      ParsedModel.experimentsBeside(name).stream()
          .filter(other -> other != home)
          .forEach(this::declared);
    }
    functions();
    Stream.of("t", "pi", "true", "false")
        .filter(word -> visible(name).noneMatch(symbol -> symbol.getName().equals(word)))
        .forEach(this::builtIn);
    proposals.snippet(
        "if",
        "if <condition> then <value> else <value>",
        ContentAssistEntry.KIND_SNIPPET,
        ProposalCollector.Rank.KEYWORD,
        new Hover("if", List.of("A choice between two values.")));
    proposals.word(
        "not",
        ContentAssistEntry.KIND_KEYWORD,
        ProposalCollector.Rank.KEYWORD,
        new Hover("not", List.of()));
  }

  private void functions() {
    Set<String> own = new HashSet<>();
    model
        .all(FunctionDecl.class)
        .filter(this::isNamed)
        .forEach(
            function -> {
              own.add(function.getName());
              call(
                  function.getName(),
                  function.getArguments().stream().map(Symbol::getName).toList(),
                  ProposalCollector.Rank.MODEL,
                  hovers.of(function));
            });
    runner.catalog().functions().stream()
        .filter(function -> !own.contains(function.name()))
        .forEach(
            function ->
                call(
                    function.name(),
                    function.arguments(),
                    ProposalCollector.Rank.BUILT_IN,
                    HoverProvider.of(function)));
    for (String name : BuiltIns.functions()) {
      Hover about = HoverProvider.builtIn(name).orElseThrow();
      if (!own.contains(name)) {
        call(
            name,
            List.of(about.title().replaceAll(".*\\(|\\)", "").split(", ")),
            ProposalCollector.Rank.BUILT_IN,
            about);
      }
    }
  }

  private void call(String name, List<String> arguments, ProposalCollector.Rank rank, Hover about) {
    String places =
        arguments.stream()
            .map(argument -> "<" + argument + ">")
            .collect(Collectors.joining(", ", "(", ")"));
    proposals.snippet(
        name + "(" + String.join(", ", arguments) + ")",
        caret.rest().stripLeading().startsWith("(") ? name : name + places,
        ContentAssistEntry.KIND_FUNCTION,
        rank,
        about);
  }

  /** What follows a dot: a population's stages, a table's columns or an experiment's values. */
  private void members(NameExpr name) {
    // A table and an experiment may share a name, and then either may be meant.
    for (Symbol owner : PopScopeProvider.candidates(name)) {
      if (!owner.getName().equals(Links.name(name))) {
        continue;
      }
      switch (owner) {
        case DataDecl data -> columns(data);
        case ExperimentDecl experiment -> {
          List<Token> tokens = model.root().tokens(name);
          results(
              tokens.subList(2, tokens.size()),
              new Edit(model.root().range(tokens), "1"),
              experiment.getName());
        }
        default ->
            PopScopeProvider.candidates(name, SyntaxPackage.Literals.NAME_EXPR__MEMBER)
                .forEach(this::declared);
      }
    }
  }

  private void columns(DataDecl data) {
    for (String column : model.columns(data)) {
      choice(
          Vocabulary.isName(column) ? column : '"' + column + '"',
          new Hover(column, List.of("A column of " + data.getPath())));
    }
  }

  private void options(DataOption given) {
    for (TableOptions.Option option : TableOptions.ALL) {
      Hover about = new Hover(option.name(), List.of(option.purpose()));
      if (caret.isIn(given, "name")) {
        choice(option.name(), about);
      } else if (option.name().equals(given.getName())) {
        option.choices().forEach(word -> choice(word, about));
      }
    }
  }

  private void choices(Setting setting, SettingLine line) {
    ExperimentDecl experiment = (ExperimentDecl) line.eContainer();
    if (setting.namesExperiment()) {
      visible(line).filter(other -> other != experiment).forEach(this::declared);
    } else if (setting.takesTable()) {
      model.all(DataDecl.class).forEach(this::declared);
    } else if (setting.takesName()) {
      results(line, "value", settings.inner(experiment).orElse(experiment).getName());
    }
    for (String word : setting.choices(runner.catalog())) {
      choice(
          word,
          runner
              .catalog()
              .solver(word)
              .filter(solver -> setting.choosesSolver())
              .map(HoverProvider::of)
              .orElse(new Hover(word, List.of())));
    }
  }

  private void results(EObject line, String feature, String experiment) {
    ParsedFile parsed = model.root();
    results(
        parsed.tokens(line, feature), new Edit(parsed.range(parsed.tokens(line)), ""), experiment);
  }

  /**
   * The values that an experiment gives. Its analysis is asked, if the model is sound once the edit
   * has taken out what is being typed.
   */
  private void results(List<Token> name, Edit removal, String experiment) {
    ParsedFile parsed = model.root();
    String typed =
        ParsedFile.quote(
            name.stream().takeWhile(token -> !token.is(CompletionContext.PROBE)).toList());
    Map<String, Symbol> recorded = new LinkedHashMap<>();
    model
        .all(Symbol.class)
        .filter(ParsedModel::isRecorded)
        .filter(this::isNamed)
        .forEach(symbol -> recorded.put(symbol.getName(), symbol));
    List<String> names;
    try {
      Path file = Path.of(parsed.source().name());
      Sources rest =
          Sources.of(file, Edit.apply(parsed.source().text(), List.of(removal)), workspace::opened);
      // Nobody waits for the experiments that feed it.
      Plan plan =
          runner.plan(
              runner.read(rest), Request.of(rest).experiment(experiment), fraction -> false);
      names = plan.analysis().implementation().prepare(plan.job());
    } catch (ModelException | RequestException unsound) {
      names = List.copyOf(recorded.keySet());
    }
    names.stream()
        .filter(value -> value.startsWith(typed))
        .forEach(
            value ->
                choice(
                    value.substring(typed.length()),
                    recorded.containsKey(value)
                        ? hovers.of(recorded.get(value))
                        : new Hover(value, List.of())));
  }

  private void choice(String word, Hover about) {
    proposals.word(word, ContentAssistEntry.KIND_VALUE, ProposalCollector.Rank.MODEL, about);
  }

  private void builtIn(String name) {
    proposals.word(
        name,
        ContentAssistEntry.KIND_VALUE,
        ProposalCollector.Rank.BUILT_IN,
        HoverProvider.builtIn(name).orElseThrow());
  }

  /** Whether a declaration has got its name yet. */
  private boolean isNamed(EObject declaration) {
    return model.fileOf(declaration).tokens(declaration, "name").stream()
        .anyMatch(name -> !name.is(CompletionContext.PROBE));
  }

  private void declared(Symbol declaration) {
    if (isNamed(declaration)) {
      proposals.word(
          declaration.getName(),
          declaration instanceof ParamDecl
              ? ContentAssistEntry.KIND_FIELD
              : declaration instanceof StageClause || declaration instanceof ExperimentDecl
                  ? ContentAssistEntry.KIND_VALUE
                  : ContentAssistEntry.KIND_VARIABLE,
          declaration.eContainer() instanceof PopFile
              ? ProposalCollector.Rank.MODEL
              : ProposalCollector.Rank.LOCAL,
          hovers.of(declaration));
    }
  }
}
