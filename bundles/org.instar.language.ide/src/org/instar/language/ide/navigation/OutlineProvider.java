package org.instar.language.ide.navigation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.ide.editor.folding.DefaultFoldingRangeProvider;
import org.eclipse.xtext.ide.editor.folding.IFoldingRangeProvider;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.TextRegion;
import org.instar.language.PopStandaloneSetup;
import org.instar.language.ide.model.ParsedFile;
import org.instar.language.ide.text.TextRange;
import org.instar.language.parsing.Token;
import org.instar.language.syntax.BirthClause;
import org.instar.language.syntax.Clause;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.InitialClause;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.MortalityClause;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.TimeDecl;
import org.instar.language.syntax.UnknownDecl;

/** The structure of one file: its sections, and the stretches that can be folded away. */
public final class OutlineProvider {
  private final ParsedFile parsed;

  public OutlineProvider(ParsedFile parsed) {
    this.parsed = parsed;
  }

  public List<OutlineNode> nodes() {
    return nodes(parsed.repaired().tree());
  }

  private List<OutlineNode> nodes(EObject block) {
    return ParsedFile.statements(block).stream()
        .filter(statement -> !parsed.tokens(statement).isEmpty())
        .map(this::node)
        .toList();
  }

  private OutlineNode node(EObject statement) {
    List<Token> tokens = parsed.tokens(statement);
    List<Token> name = parsed.tokens(statement, "name");
    String detail =
        Stream.of("kind", "unit", "description")
            .map(feature -> parsed.text(statement, feature))
            .filter(text -> !text.isBlank() && !(statement instanceof TimeDecl))
            .collect(Collectors.joining(", "));
    boolean nests = statement instanceof PopulationDecl || statement instanceof StageClause;
    return new OutlineNode(
        ParsedFile.quote(name.isEmpty() ? heading(statement, tokens) : name),
        detail,
        kind(statement),
        parsed.range(tokens),
        parsed.range(name.isEmpty() ? tokens.subList(0, 1) : name),
        nests ? nodes(statement) : List.of());
  }

  /** What to call a statement that has no name: {@code S'}, {@code growth l}, {@code every 1}. */
  private static List<Token> heading(EObject statement, List<Token> tokens) {
    int most =
        statement instanceof MortalityClause || statement instanceof BirthClause
            ? 1
            : statement instanceof InitialClause ? 2 : tokens.size();
    return Stream.concat(
            tokens.stream().limit(1),
            tokens.stream().limit(most).skip(1).takeWhile(token -> !token.is("=", "{")))
        .toList();
  }

  private static OutlineNode.Kind kind(EObject statement) {
    return switch (statement) {
      case ParamDecl param -> OutlineNode.Kind.PARAMETER;
      case EnvDecl env -> OutlineNode.Kind.VARIABLE;
      case UnknownDecl unknown -> OutlineNode.Kind.VARIABLE;
      case IStateDecl state -> OutlineNode.Kind.VARIABLE;
      case LetDecl let -> OutlineNode.Kind.DEFINITION;
      case FunctionDecl function -> OutlineNode.Kind.FUNCTION;
      case PopulationDecl population -> OutlineNode.Kind.POPULATION;
      case StageClause stage -> OutlineNode.Kind.STAGE;
      case EventDecl event -> OutlineNode.Kind.EVENT;
      case ExperimentDecl experiment -> OutlineNode.Kind.EXPERIMENT;
      case RateDecl rate -> OutlineNode.Kind.PROCESS;
      case Clause clause -> OutlineNode.Kind.PROCESS;
      default -> OutlineNode.Kind.OTHER;
    };
  }

  /** Each statement and each run of comment lines that has more than one line. */
  public List<TextRange> folds() {
    IFoldingRangeProvider provider =
        new DefaultFoldingRangeProvider() {
          @Override
          protected boolean isHandled(EObject element) {
            return element instanceof Declaration || element instanceof Clause;
          }
        };
    PopStandaloneSetup.injector().injectMembers(provider);
    Stream<List<Token>> statements =
        provider.getFoldingRanges(parsed.repaired().resource(), CancelIndicator.NullImpl).stream()
            .map(
                range ->
                    parsed
                        .repaired()
                        .written(new TextRegion(range.getOffset(), range.getLength())));
    return Stream.concat(statements, commentRuns().stream())
        .filter(tokens -> !tokens.isEmpty() && tokens.getFirst().line() < tokens.getLast().line())
        .map(parsed::range)
        .sorted(Comparator.comparing(TextRange::start))
        .toList();
  }

  private List<List<Token>> commentRuns() {
    List<List<Token>> runs = new ArrayList<>();
    Token before = Token.NONE;
    for (Token token : parsed.repaired().tokens()) {
      if (token.isComment() && token.line() > before.line()) {
        if (runs.isEmpty() || runs.getLast().getLast().line() != token.line() - 1) {
          runs.add(new ArrayList<>());
        }
        runs.getLast().add(token);
      }
      before = token;
    }
    return runs;
  }
}
