package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.fixtures.tests.Fuzzing;
import org.instar.fixtures.tests.Models;
import org.instar.language.api.Source;
import org.instar.language.ide.formatting.Formatter;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;

/**
 * Takes mutants of the library's models through the parser, the checks, the compiler and the
 * formatter.
 */
class ModelFuzzTest {
  private static final Pattern PART =
      Pattern.compile(
          "#.*|\"[^\"\n]*\"|[\\p{L}_]\\w*|\\d+(\\.\\d+)?(e-?\\d+)?|\\s+|[<>=!]=|\\.\\.|.");
  private static final List<String> STRAYS =
      List.of(
          "{ } ( ) [ ] \" ' . .. , = : ^ - # \n × \u0000 \uD83D\uDC1F \uD83D \u0131 ٣ 2e % if else where at in for not when every stage set vary sum import"
              .split(" "));

  /** Each stands in the place of a value, which is X. Y is any name of the model. */
  private static final List<String> VALUES =
      List.of(
          ("0;-1;1e308;1e-308;2147483648;0.5;(0/0);(1/0);t;NA;Y;Y;Y;Y.Y;Y.Y.Y;Y[1];Y[Y];Y[X, 1];Y(X);Y();[X, 1];[[X]];[NA];"
                  + "total(Y);total(Y, X);total(Y.Y, X);mean(Y, Y);births(Y);total(X);delay(X, Y);delay(Y, X);"
                  + "sum(i in Y, X);sum(Y in Y, Y[Y]);random_normal(X, Y);interpolate([0, 1], [X, 2], Y, repeat, 0);"
                  + "interpolate(Y.Y, Y.Y, X);interpolate([0, 1], [1, 2], X);(X where Y > X);(if X then Y else X);"
                  + "floor(X);mod(X, 0);min(X);(X == Y);X^X;1..X;\"X\"")
              .split(";"));

  private record Mutant(Sources original, String text) {
    @Override
    public String toString() {
      List<String> lines = original.root().text().lines().toList();
      return original.root().name()
          + " with the lines "
          + text.lines().filter(line -> !lines.contains(line)).toList();
    }
  }

  private final List<Sources> library =
      Stream.concat(
              Models.RUNNER.catalog().models().stream().map(Sources::of),
              Stream.generate(() -> Sources.of(Path.of("all.pop"), Corpus.EVERYTHING)).limit(10))
          .toList();

  @Test
  void everyMutantGivesAModelOrALocatedMessage() {
    Fuzzing.run(250, this::mutant, ModelFuzzTest::check);
  }

  private Mutant mutant(Random random) {
    Sources original = Fuzzing.pick(library, random);
    String text = original.root().text().replaceAll("(?m)^#.*\n", "");
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      text =
          switch (random.nextInt(5)) {
            case 0 -> String.join("", Fuzzing.mutate(parts(text), STRAYS, random));
            case 1 ->
                String.join(
                    "\n",
                    Fuzzing.mutate(
                        text.lines().toList(),
                        Fuzzing.pick(library, random).root().text().lines().toList(),
                        random));
            default -> withOtherValue(parts(text), random);
          };
    }
    return new Mutant(original, text);
  }

  private static List<String> parts(String text) {
    return PART.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Such a change mostly keeps the syntax sound, and so reaches the later stages. */
  private static String withOtherValue(List<String> parts, Random random) {
    List<Integer> places =
        IntStream.range(0, parts.size())
            .filter(
                i ->
                    parts.get(i).matches("\\d.*")
                        || i > 1
                            && parts.get(i).matches("\\w+")
                            && (parts.get(i - 2) + parts.get(i - 1)).matches(".*[-+*/=(,^\\[] ?"))
            .boxed()
            .toList();
    List<String> names =
        IntStream.range(2, parts.size())
            .filter(
                i ->
                    parts.get(i).matches("\\w+")
                        && parts
                            .get(i - 2)
                            .matches(
                                "param|env|let|output|function|population|istate|index|data|stage|unknown|experiment"))
            .mapToObj(parts::get)
            .toList();
    List<String> changed = new ArrayList<>(parts);
    if (!places.isEmpty() && !names.isEmpty()) {
      int at = Fuzzing.pick(places, random);
      changed.set(
          at,
          Pattern.compile("[XY]")
              .matcher(Fuzzing.pick(VALUES, random))
              .replaceAll(
                  slot -> slot.group().equals("X") ? parts.get(at) : Fuzzing.pick(names, random)));
    }
    return String.join("", changed);
  }

  private static void check(Mutant mutant) {
    Sources sources = mutant.original().withText(mutant.text());
    for (Problem problem : Models.RUNNER.check(sources)) {
      assertTrue(problem.location().isPresent(), problem.render());
    }
    String once = new Formatter(sources.root()).text();
    assertEquals(mutant.text().replaceAll("\\s", ""), once.replaceAll("\\s", ""));
    assertEquals(List.of(), new Formatter(new Source("again.pop", once)).edits());
  }
}
