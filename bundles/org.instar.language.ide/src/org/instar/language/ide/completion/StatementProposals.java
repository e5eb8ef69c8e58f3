package org.instar.language.ide.completion;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.language.ide.hover.Glossary;
import org.instar.language.ide.hover.Hover;
import org.instar.language.ide.hover.HoverProvider;
import org.instar.language.parsing.Vocabulary;
import org.instar.language.scoping.ExperimentSettings;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.syntax.BirthClause;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.ExpectLine;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.IfExpr;
import org.instar.language.syntax.InitialClause;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.RowFilter;
import org.instar.language.syntax.SpawnAction;
import org.instar.language.syntax.StateSpan;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnknownDecl;
import org.instar.language.syntax.VaryLine;

/** Proposes the ways to begin a statement, and the words that go on with one. */
final class StatementProposals {
  private final CompletionContext caret;
  private final ProposalCollector proposals;
  private final HoverProvider hovers;
  private final Catalog catalog;

  StatementProposals(
      CompletionContext caret, ProposalCollector proposals, HoverProvider hovers, Catalog catalog) {
    this.caret = caret;
    this.proposals = proposals;
    this.hovers = hovers;
    this.catalog = catalog;
  }

  void beginnings() {
    EObject block = caret.block();
    List<String> keywords =
        Vocabulary.keywords(
            switch (block) {
              case PopFile file -> Vocabulary.Block.FILE;
              case EventDecl event -> Vocabulary.Block.EVENT;
              case ExperimentDecl experiment -> Vocabulary.Block.EXPERIMENT;
              default -> Vocabulary.Block.POPULATION;
            });
    for (Glossary.Entry entry : Glossary.STATEMENTS.entries()) {
      String keyword = entry.word().split(" ")[0];
      if (keywords.contains(keyword) && fits(keyword, block)) {
        String label =
            keyword.equals("initial") && !entry.word().contains(" ")
                ? "initial cohort"
                : entry.word();
        add(label, entry.form().replace("STATES", states(block)), entry.meaning());
      }
    }
    if (block instanceof ExperimentDecl experiment) {
      settings(experiment);
    } else if (block instanceof PopFile) {
      rates();
      if (caret.isAtLineEnd()) {
        catalog.analyses().forEach(this::experiment);
      }
    }
  }

  /** The grammar allows more in a block than the checks do. */
  private boolean fits(String keyword, EObject block) {
    return switch (keyword) {
      case "model" -> !caret.before().isWritten();
      case "stage", "istate" -> block instanceof PopulationDecl;
      case "spawn", "die" -> !(block.eContainer() instanceof PopFile);
      case "enter" ->
          Populations.around(block)
              .filter(population -> !Populations.stages(population).isEmpty())
              .isPresent();
      case "experiment" -> !caret.isAtLineEnd();
      default -> true;
    };
  }

  private void add(String label, String template, String meaning) {
    Hover about = new Hover(template.replaceAll("[<>$]", ""), List.of(meaning));
    proposals.snippet(
        label,
        caret.isAtLineEnd() ? template : label.replaceAll("[<>$]", ""),
        ContentAssistEntry.KIND_SNIPPET,
        ProposalCollector.Rank.BUILT_IN,
        about);
  }

  private static String states(EObject block) {
    List<String> values =
        Populations.around(block).stream()
            .flatMap(
                population ->
                    EcoreUtil2.typeSelect(population.getClauses(), IStateDecl.class).stream())
            .map(state -> state.getName() + " = <0>")
            .toList();
    return values.isEmpty() ? "" : " at " + String.join(", ", values);
  }

  /** An experiment of one kind, with a line for each setting that it needs. */
  private void experiment(Catalog.Entry<Analysis> kind) {
    String required =
        Setting.of(kind.settings()).stream()
                .filter(Setting::isRequired)
                .map(
                    setting ->
                        "\n  " + setting.name() + (setting.isNumeric() ? " = <100>" : " = <name>"))
                .collect(Collectors.joining())
            + "\n  vary <name> in <0>..<1>".repeat(kind.implementation().fewestVariations());
    Set<String> taken =
        caret
            .model()
            .all(ExperimentDecl.class)
            .map(ExperimentDecl::getName)
            .collect(Collectors.toSet());
    String name =
        Stream.concat(
                Stream.of("main"),
                Stream.iterate(2, number -> number + 1).map(number -> "run" + number))
            .filter(free -> !taken.contains(free))
            .findFirst()
            .orElseThrow();
    add(
        "experiment: " + kind.name(),
        "experiment <"
            + name
            + ">: "
            + kind.name()
            + " {"
            + (required.isEmpty() ? "\n  " : required)
            + "$\n}",
        kind.documentation());
  }

  /** The environment variables that have no rate yet. An array may have several. */
  private void rates() {
    Set<Symbol> given =
        caret
            .model()
            .all(RateDecl.class)
            .flatMap(rate -> Links.target(rate).stream())
            .collect(Collectors.toSet());
    caret
        .model()
        .all(EnvDecl.class)
        .filter(env -> !given.contains(env) || !env.getAxes().isEmpty())
        .forEach(
            env ->
                proposals.snippet(
                    env.getName() + "'",
                    env.getName() + (caret.isAtLineEnd() ? "' = " : ""),
                    ContentAssistEntry.KIND_VARIABLE,
                    ProposalCollector.Rank.MODEL,
                    hovers.of(env)));
  }

  private void settings(ExperimentDecl experiment) {
    for (Setting setting : new ExperimentSettings(catalog).of(experiment)) {
      if (experiment.getSettings().stream()
          .noneMatch(line -> line.getName().equals(setting.name()))) {
        String value = setting.defaultValue().map(given -> "<" + given + ">").orElse("");
        proposals.snippet(
            setting.name(),
            setting.name() + (caret.isAtLineEnd() ? " = " + value : ""),
            ContentAssistEntry.KIND_PROPERTY,
            setting.isRequired() ? ProposalCollector.Rank.LOCAL : ProposalCollector.Rank.MODEL,
            hovers.of(setting));
      }
    }
  }

  /** The words that can follow the value before the caret. */
  void continuations() {
    for (EObject outer = caret.parsed().owner(caret.before()).orElse(null);
        outer != null && !(outer instanceof PopFile);
        outer = outer.eContainer()) {
      String words =
          switch (outer) {
            case IfExpr choice -> "then else";
            case Expression expression -> "where and or";
            case RowFilter filter -> "and or";
            case DataDecl data -> data.getFilter() == null ? "where" : "";
            case ParamDecl param -> "in";
            case IStateDecl state -> "in";
            case VaryLine line -> "in";
            case StateSpan span -> "in";
            case UnknownDecl unknown -> "solves";
            case BirthClause birth -> "at";
            case SpawnAction spawn -> "at";
            case InitialClause initial -> initial.getSpans().isEmpty() ? "at" : "at for";
            case ExpectLine line -> "at within";
            case EventDecl event when event.getPeriod() != null && caret.block() != event -> "from";
            default -> "";
          };
      keywords(words);
    }
  }

  /** Proposes each of some words, which spaces part. */
  void keywords(String words) {
    Arrays.stream(words.split(" "))
        .filter(word -> !word.isEmpty())
        .forEach(
            word ->
                proposals.word(
                    word,
                    ContentAssistEntry.KIND_KEYWORD,
                    ProposalCollector.Rank.MODEL,
                    new Hover(word, List.of())));
  }
}
