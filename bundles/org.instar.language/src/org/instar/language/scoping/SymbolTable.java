package org.instar.language.scoping;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.experiment.Catalog;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnknownDecl;
import org.instar.tables.TextTable;

/**
 * The declarations of a model with its imports, by name. Values, functions, populations, indices,
 * tables and experiments have a namespace each, so {@code output fish = total(fish)} is fine. Where
 * a name is declared twice, the first counts.
 */
public final class SymbolTable extends AdapterImpl {
  private final Map<String, Symbol> values = new LinkedHashMap<>();
  private final Map<String, Symbol> functions = new LinkedHashMap<>();
  private final Map<String, Symbol> populations = new LinkedHashMap<>();
  private final Map<String, Symbol> indices = new LinkedHashMap<>();
  private final Map<String, Symbol> tables = new LinkedHashMap<>();

  // These are kept by the element that their declarations stand in.
  private final Map<EObject, Map<String, Symbol>> locals = new HashMap<>();
  private final Map<EObject, Map<String, Symbol>> stages = new HashMap<>();
  private final Map<EObject, Map<String, Symbol>> experiments = new HashMap<>();

  private final Map<Symbol, Symbol> clashes = new HashMap<>();
  private final PopFile root;
  private final Function<DataDecl, Optional<TextTable>> contents;
  private final Catalog catalog;

  private SymbolTable(
      PopFile root, Function<DataDecl, Optional<TextTable>> contents, Catalog catalog) {
    this.root = root;
    this.contents = contents;
    this.catalog = catalog;
  }

  /**
   * Indexes a model's declarations, and leaves the result in its resource set for the scope
   * provider.
   *
   * @param contents gives a table, if it can be read
   */
  public static SymbolTable install(
      PopFile root,
      List<Declaration> declarations,
      Function<DataDecl, Optional<TextTable>> contents,
      Catalog catalog) {
    SymbolTable table = new SymbolTable(root, contents, catalog);
    for (Declaration declaration : declarations) {
      EcoreUtil2.eAllOfType(declaration, Symbol.class).forEach(table::declare);
    }
    table
        .populations
        .values()
        .forEach(population -> table.findClashes((PopulationDecl) population));
    root.eResource().getResourceSet().eAdapters().add(table);
    return table;
  }

  static SymbolTable of(EObject element) {
    return (SymbolTable)
        EcoreUtil.getAdapter(element.eResource().getResourceSet().eAdapters(), SymbolTable.class);
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return type == SymbolTable.class;
  }

  private void declare(Symbol symbol) {
    // The axis in r[age] has no variable, and so declares nothing.
    Symbol earlier =
        symbol.getName() == null ? null : namespace(symbol).putIfAbsent(symbol.getName(), symbol);
    if (earlier != null) {
      clashes.put(symbol, earlier);
    }
  }

  private Map<String, Symbol> namespace(Symbol symbol) {
    EObject owner = symbol.eContainer();
    return switch (symbol) {
      case PopulationDecl population -> populations;
      case FunctionDecl function -> functions;
      case IndexDecl index -> indices;
      case DataDecl data -> tables;
      case StageClause stage -> stages.computeIfAbsent(owner, any -> new LinkedHashMap<>());
      case ExperimentDecl experiment ->
          experiments.computeIfAbsent(owner, any -> new LinkedHashMap<>());
      default ->
          owner instanceof PopFile
              ? values
              : locals.computeIfAbsent(owner, any -> new LinkedHashMap<>());
    };
  }

  /**
   * A population may share its name only with a let, and a stage's let with none of the
   * population's.
   */
  private void findClashes(PopulationDecl population) {
    value(population.getName())
        .filter(namesake -> !(namesake instanceof LetDecl))
        .ifPresent(namesake -> clashes.put(population, namesake));
    for (StageClause stage : Populations.stages(population)) {
      for (LetDecl let : EcoreUtil2.typeSelect(stage.getClauses(), LetDecl.class)) {
        Optional.ofNullable(locals(population).get(let.getName()))
            .ifPresent(namesake -> clashes.putIfAbsent(let, namesake));
      }
    }
  }

  /** Each declaration whose name is taken, with the one that has it. */
  public Map<Symbol, Symbol> clashes() {
    return clashes;
  }

  /** The installed analyses, solvers and functions. */
  public Catalog catalog() {
    return catalog;
  }

  /** The parameter, env, let or unknown of this name at the top level. */
  public Optional<Symbol> value(String name) {
    return Optional.ofNullable(values.get(name));
  }

  Map<String, Symbol> values() {
    return values;
  }

  Map<String, Symbol> functions() {
    return functions;
  }

  Map<String, Symbol> indices() {
    return indices;
  }

  public Map<String, Symbol> populations() {
    return populations;
  }

  public Map<String, Symbol> tables() {
    return tables;
  }

  /** Those of the model's own file. The experiments of an import are no part of the model. */
  public Map<String, Symbol> experiments() {
    return experiments(root);
  }

  Map<String, Symbol> experiments(EObject file) {
    return experiments.getOrDefault(file, Map.of());
  }

  Map<String, Symbol> stages(PopulationDecl population) {
    return stages.getOrDefault(population, Map.of());
  }

  /** The index variables, arguments, i-states and lets that stand directly in an element. */
  Map<String, Symbol> locals(EObject owner) {
    return locals.getOrDefault(owner, Map.of());
  }

  /** The table of this name, if there is one and it can be read. */
  public Optional<TextTable> table(String name) {
    return Optional.ofNullable((DataDecl) tables.get(name)).flatMap(contents);
  }

  /** Whether there is a table of this name, with such a column. */
  public boolean hasColumn(String table, String column) {
    return table(table).filter(found -> found.hasColumn(column)).isPresent();
  }

  /** A declaration of this name, visible or not, other than a stage or an experiment. */
  public Optional<Symbol> anywhere(String name) {
    Stream<Map<String, Symbol>> inPopulations =
        populations.values().stream()
            .flatMap(
                population ->
                    Stream.concat(
                        Stream.of(population),
                        Populations.stages((PopulationDecl) population).stream()))
            .map(this::locals);
    return Stream.concat(Stream.of(values, populations, functions, indices, tables), inPopulations)
        .map(names -> names.get(name))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** Whether a declaration is of a parameter, an env, a let or an unknown. */
  public static boolean isValue(Symbol symbol) {
    return symbol instanceof ParamDecl
        || symbol instanceof EnvDecl
        || symbol instanceof LetDecl
        || symbol instanceof UnknownDecl;
  }

  /** What a declaration is, to go in a sentence. */
  public static String kindOf(Symbol symbol) {
    return switch (symbol) {
      case ParamDecl param -> "a parameter";
      case EnvDecl env -> "an environment variable";
      case LetDecl let -> let.isRecorded() ? "an output" : "a let";
      case FunctionDecl function -> "a function";
      case PopulationDecl population -> "a population";
      case StageClause stage -> "a stage";
      case IStateDecl state -> "an i-state";
      case UnknownDecl unknown -> "an unknown";
      case IndexDecl index -> "an index";
      case DataDecl data -> "a table";
      case ExperimentDecl experiment -> "an experiment";
      case Axis axis -> "an index variable";
      default -> "an argument";
    };
  }
}
