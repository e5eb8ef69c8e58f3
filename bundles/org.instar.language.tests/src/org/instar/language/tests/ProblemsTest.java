package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.Problem;
import org.instar.language.api.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemsTest {
  /** In each model, @ marks where the caret belongs, and ¶ is a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      param mu = 0.1¶let x = @mo * 2                         | Did you mean 'mu'?
      let x = @sqr(2)                                        | Did you mean 'sqrt'?
      let a = @b + 1¶let b = c¶let c = a                     | a -> b -> c -> a
      function f(x) = @f(x - 1)                              | f -> f
      env S = @f¶let f = S                                   | S -> f -> S
      population p { birth @births(p) }                      | births(p) -> births(p)
      param a = 1¶env @a = 2                                 | a parameter on line 1
      env a = 1¶a' = 1¶@a' = 2                               | a second time
      population p { istate l¶growth l = 1¶growth @l = 2 }   | a second time
      experiment e: k { until = 1¶@until = 2 }               | already given on line 1
      population fish { istate l }¶output x = @l             | total(fish, l)
      population fish { istate l }¶function f(a) = a * @l    | as an argument
      population a { istate x¶mortality total(b, @x) }¶population b { } | same for every individual
      population p { istate l istate age¶birth 1 @at l = 1 } | missing 'age'
      population p { istate l¶@inflow 1 }                    | add 'at l = ...'
      population p { istate l¶inflow @l at l = 1 }           | no mother
      population p { istate l¶initial cohort @total(p) at l = 1 } | does not exist yet
      population p { istate l¶output @x = l }                | Move it outside
      population p { }¶let x = @p                            | total(p)
      env x = 1¶param a = @x                                 | must be constant
      param a = 1¶@a' = 2                                    | declared with 'env'
      param a = 1¶when t > 1 { set @a = 2 }                  | declared with 'env'
      param a = 2¶let x = @a(3)                              | a * (...)
      let x = @exp(1, 2)                                     | takes 1 argument
      let x = @1e999                                         | beyond
      import @"9.pop"                                        | no such file
      let x = @(1 + 2¶let y = 3                              | Add the missing ')'
      population p @{ istate l¶output N = 1¶every 1 { }      | Add the missing '}'
      let x = 1@)                                            | closes nothing
      param a = 1 @"open                                     | quote is never closed
      let x = 1 @− 2                                         | plain hyphen
      let x = 1 @× 2                                         | Write * to multiply
      env S = 1¶S@’ = 2                                      | plain apostrophe
      let x = 1@\u00A0+ 2                                    | U+00A0
      let x = 2 @** 3                                        | Write ^
      param a = 1 in 0@...2                                  | two dots
      let x = 2@x¶let y = 1                                  | operator is missing
      param a =@¶param b = 2                                 | value is missing
      param a = 0@,5                                         | 0.5
      @parm a = 1                                            | Did you mean 'param'?
      @a = 1                                                 | 'param a = ...'
      @mortality 2                                           | inside a population
      population p { istate l¶@l' = 1 }                      | growth l =
      let x = 1 where 1 < t @< 2                             | cannot be chained
      let x = 1 where t @= 2                                 | Write ==
      let x = @if t > 1 then 2                               | else B
      param @in = 2                                          | cannot be a name
      """)
  void faultHasOneMessageWithItsPlaceAndCure(String marked, String cure) {
    String text = marked.replace('¶', '\n');
    String before = text.substring(0, text.indexOf('@'));
    Document document = Reading.read(text.replace("@", ""));
    assertEquals(1, document.problems().size(), document.problems().toString());
    Problem problem = document.problems().getFirst();
    assertEquals(
        "0.pop:"
            + before.split("\n", -1).length
            + ":"
            + (before.length() - before.lastIndexOf('\n')),
        problem.location().orElseThrow().toString(),
        problem.render());
    assertTrue(problem.message().contains(cure), problem.message());
    assertTrue(document.model().isEmpty());
  }

  @Test
  void messageQuotesTheLineWithACaret() {
    assertEquals(
        "0.pop:2:9: error: Unknown name 'rat'. Did you mean 'rate'?\n 2 | let x = rat\n   |         ^^^",
        Reading.read("param rate = 1\r\nlet x = rat\r\n").problems().getFirst().render());
  }

  @Test
  void hidingAParameterIsAWarning() {
    Document document = Reading.read("param l = 1\npopulation p { istate l }");
    assertTrue(document.model().isPresent());
    assertEquals(Problem.Severity.WARNING, document.problems().getFirst().severity());
  }

  @Test
  void hugeExpressionsAreRefusedBeforeTheStackEnds() {
    String chain =
        IntStream.range(0, 3000)
            .mapToObj(i -> "let a" + i + " = a" + (i + 1))
            .collect(Collectors.joining("\n", "", "\nlet a3000 = 1"));
    for (String text :
        List.of(
            "let x = " + "(".repeat(5000) + "1" + ")".repeat(5000),
            "let x = 1" + " + 1".repeat(5000),
            "let x = " + "-".repeat(5000) + "1",
            chain)) {
      assertTrue(Reading.read(text).problems().getFirst().message().contains("more than"));
    }
    assertEquals(List.of(), Reading.read("let x = 1" + " + 1".repeat(400), "").problems());
  }

  /** Every slip of one character gives a model, or a placed message in our own words. */
  @Test
  void noSlipShowsTheParser() throws IOException {
    String model =
        Files.readString(
            Path.of(
                System.getProperty("instar.root"),
                "bundles/org.instar.library/models/daphnia.pop"));
    Random random = new Random(1);
    String keys = "(){}[]=,.:'\"+-*/^<> \n#x1e";
    for (int trial = 0; trial < 1500; trial++) {
      int at = random.nextInt(model.length());
      String text =
          model.substring(0, at)
              + (random.nextBoolean() ? "" : keys.charAt(random.nextInt(keys.length())))
              + model.substring(at + random.nextInt(2));
      Document document = Reading.read(text);
      assertEquals(
          document.model().isEmpty(),
          document.problems().stream().anyMatch(Problem::isError),
          text);
      for (Problem problem : document.problems()) {
        assertTrue(problem.location().isPresent());
        assertFalse(
            problem.message().matches(".*(viable|mismatched|RULE_|EOF|null).*"), problem.message());
      }
    }
  }
}
