package org.instar.language.parsing;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The statements of the language, with an example of each for messages. */
public final class Vocabulary {
  /** Where a statement may stand. The header is one that opens such a block. */
  public enum Block {
    FILE("at the top level, outside any braces", ""),
    POPULATION("inside a population", "population p {"),
    EVENT("inside an event", "when 1 {"),
    EXPERIMENT("inside an experiment", "experiment e: k {");

    final String place;
    final String header;

    Block(String place, String header) {
      this.place = place;
      this.header = header;
    }
  }

  /** A kind of statement. */
  record Form(String keyword, String example, List<Block> blocks) {
    Form(String keyword, String example, Block... blocks) {
      this(keyword, example, List.of(blocks));
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form("param", "param mu = 0.1 in 0..1 \"mortality\"", Block.FILE),
          new Form("env", "env S = 3 \"algae\"", Block.FILE),
          new Form("let", "let f = S / (1 + S)", Block.FILE, Block.POPULATION),
          new Form("output", "output N = total(fish)", Block.FILE),
          new Form("function", "function weight(l) = 0.01 * l^3", Block.FILE),
          new Form("population", "population fish { ... }", Block.FILE),
          new Form("unknown", "unknown p = 1 solves p == exp(-p)", Block.FILE),
          new Form("when", "when B < 100 { set F = 0 }", Block.FILE, Block.POPULATION),
          new Form("every", "every 1 from 0.5 { set S = S + 1 }", Block.FILE, Block.POPULATION),
          new Form("experiment", "experiment main: simulate { until = 100 }", Block.FILE),
          new Form("index", "index age = 1..7", Block.FILE),
          new Form(
              "data",
              "data sst = \"sst.csv\", or data cod = \"fish.csv\" (dates = dmy) where sex == \"F\" and age > 1",
              Block.FILE),
          new Form("time", "time : day", Block.FILE),
          new Form("import", "import \"base.pop\"", Block.FILE),
          new Form("model", "model Cod \"North Sea cod\", as the file's first line", Block.FILE),
          new Form("istate", "istate l : mm in 0..300 \"length\"", Block.POPULATION),
          new Form("growth", "growth l = k * (Linf - l)", Block.POPULATION),
          new Form("mortality", "mortality 0.2 \"background\"", Block.POPULATION),
          new Form("birth", "birth 0.5 * l^2 where l > 20 at l = 2", Block.POPULATION),
          new Form("inflow", "inflow 100 at l = 2", Block.POPULATION),
          new Form(
              "initial",
              "initial cohort 100 at l = 2, or initial density exp(-l) for l in 0..10",
              Block.POPULATION),
          new Form("noise", "noise l = 0.1 * l", Block.POPULATION),
          new Form("stage", "stage adult { mortality 0.1 }", Block.POPULATION),
          new Form("hazard", "hazard 0.8 { spawn 2 at s = s / 2  die }", Block.POPULATION),
          new Form("spawn", "spawn 2 at l = 1", Block.EVENT),
          new Form("enter", "enter adult", Block.EVENT),
          new Form("die", "die", Block.EVENT),
          new Form("set", "set F = 0.4", Block.EVENT, Block.EXPERIMENT),
          new Form("vary", "vary F in 0..2", Block.EXPERIMENT),
          new Form("expect", "expect N = 12.5 at 50 within 1e-6", Block.EXPERIMENT));

  /** The words that go on with a statement. */
  private static final Set<String> CONNECTIVES =
      Set.of(
          "if", "then", "else", "where", "and", "or", "not", "at", "in", "for", "from", "within");

  private Vocabulary() {}

  public static boolean isKeyword(String word) {
    return isReserved(word)
        || form(word).isPresent()
        || word.equals("solves")
        || word.equals("cohort")
        || word.equals("density");
  }

  /** Whether a model may declare something by this name. */
  public static boolean isName(String name) {
    // A letter that the lexer does not know is a token by itself, so one more shows it up.
    return Token.all(name + "a").equals(List.of(new Token(name + "a", 0, 1)))
        && new Token(name, 0, 1).isName();
  }

  /** Whether a word cannot be a name. */
  public static boolean isReserved(String word) {
    return CONNECTIVES.contains(word) || word.equals("when") || word.equals("every");
  }

  static Optional<Form> form(String keyword) {
    return FORMS.stream().filter(form -> form.keyword().equals(keyword)).findFirst();
  }

  /** The words that begin the statements of a block. */
  public static List<String> keywords(Block block) {
    return FORMS.stream().filter(form -> form.blocks().contains(block)).map(Form::keyword).toList();
  }

  /** The block that a statement's brace opens. */
  static Optional<Block> opens(String keyword) {
    return switch (keyword) {
      case "population", "stage" -> Optional.of(Block.POPULATION);
      case "when", "every", "hazard" -> Optional.of(Block.EVENT);
      case "experiment" -> Optional.of(Block.EXPERIMENT);
      default -> Optional.empty();
    };
  }
}
