package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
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
      population p { istate h¶mortality total(p, 1 where h > @p.h) } | Totals that differ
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
      population p { stage adult { when t > 1 { enter @adlt } } } | Did you mean 'adult'?
      population p { stage adult { } }¶let x = total(p.@adlt) | Did you mean 'adult'?
      population p { istate l }¶let x = total(p.@l)          | total(p, l)
      population p { stage a { } }¶let x = births(@p.a)      | births(p)
      population p { stage a { } stage @a { } }              | already
      population p { stage a { stage @b { } } }              | inside another
      population p { stage a { istate @l } }                 | out of the stage
      population p { let w = 1 stage a { let @w = 2 } }      | already declared
      population p { stage a { let w = 1 } mortality @w }    | total(p.a, w)
      population p { istate l¶noise l = 1 noise @l = 2 }     | a second time
      population p { stage a { } every 1 { enter a @enter a } } | only one stage
      population p { stage a { } every 1 { enter a @die } }  | 'enter' would do nothing
      population p { istate l¶every 1 { set l = 0 @die } }   | 'set' would do nothing
      env S = 1¶population p { every 1 { set @S = 0 } }      | only set its i-states
      population p { istate l¶hazard 1 { @spawn 2 } }        | add 'at l = ...'
      population p { istate l¶every @l { die } }             | must be constant
      population p { istate l¶let m = l == 2¶when @m { die } } | Use >=
      function f(a) = a != 2¶population p { istate l¶when @f(l) { die } } | Use >=
      every 1 { @die }                                       | inside a population
      hazard @1 { }                                          | inside a population
      population p { istate l¶let w = l¶mortality @delay(w, 1) } | i-state l
      function f(a) = delay(t, a)¶population p { istate l¶mortality @f(l) } | i-state l
      population p { istate l }¶let x = @total(p, delay(l, 1)) | i-state l
      population p { when t > 1 { spawn 1 } }¶let x = @births(p) | event on line 1 spawns
      population p { hazard 1 { spawn @births(p) } }         | births(p) -> births(p)
      unknown u = 1 solves u == 2¶env S = @u                 | the unknown u
      unknown u = 1 solves u == 2¶param a = @u               | must be constant
      population p { }¶unknown u = @total(p) solves u == 2   | does not exist yet
      unknown u = 1 solves @u - 2                            | LEFT == RIGHT
      unknown u = 1 solves @t == 2                           | does not depend on u
      param n = 3¶index k = 1..@n                            | written out
      index k = @3..1                                        | empty
      index age = 1..3¶param r[@aeg] = 1                     | Did you mean 'age'?
      index k = 1..101¶param b[@k, k] = 1                    | at most 10000
      index k = 1..3¶param r[k] = @[1, 2]                    | has 2 values, but needs 3
      index k = 1..2¶param b[k, k] = @[1, 2]                 | rows
      index k = 1..2¶param r[k] = [@[1, 2], 3]               | one number is needed
      index k = 1..3¶env N[k] = 1¶N[i]' = N[@i - 1]          | subscript is 0
      index k = 1..3¶env N[k] = 1¶let x = N[@1.5]            | whole numbers
      index k = 1..3¶env N[k] = 1¶N[@4]' = 0                 | k = 1..3
      index k = 1..3¶env N[k] = 1¶N[i @+ 1]' = 0             | arithmetic on the right
      index k = 1..3¶env N[k] = 1¶N[i]' = 0¶@N[j]' = 1       | a second time
      index k = 1..3¶env N[k] = 1¶let x = @N                 | sum(i in k, N[i])
      index k = 1..3¶env N[k] = 1¶N' = sum(j in k, @N)       | 1 subscript
      index k = 1..3¶env N[k] = 1¶let x[k] = N[@i]           | Unknown index variable
      index k = 1..3¶env N[k] = 1¶param n = 2¶let x = N[@n]  | only numbers and index variables
      index k = 1..3¶env N[k] = 1¶param n = 2¶every 1 { set N[@n] = 0 } | cannot pick an element
      index k = 1..3¶param r[k] = @t                         | must be constant
      index k = 1..3¶param r[i in k] = 1 + (r[i - 1] where i > 1)¶experiment e: k { set r = @2 * r } | count twice
      param r[@3] = 1                                        | named index
      param a = 1¶let x = @a[1]                              | not an array
      let x = interpolate(@[1, 1], [1, 2], t)                | must increase
      let x = @interpolate([1, 2], [1, 2, 3], t)             | 2 times and 3 values
      param a = 1¶let x = interpolate([1, 2], @a * [1, 2], t) | Move the rest outside
      let x = interpolate([1, 2], [1, 2], t, @wrap)          | hold or repeat
      let x = interpolate([1, 3], [1, 2], t, repeat, @1)     | more than this period
      let x = @sst.year                                      | Unknown table
      let x = @random_normal(0, 1)                           | Keep it in an env
      population p { istate l¶every 1 { set l = @random_normal(0, 1) } } | outside the populations
      env E = 0¶population p { }¶every 1 { set E = total(p, @random_normal(0, 1)) } | not inside a total
      env E = 0¶every 1 { set E = @random_bernoulli(2) }     | in 0..1
      time : day¶@time : year                                | only one
      """)
  void faultHasOneMessageWithItsPlaceAndCure(String marked, String cure) {
    String text = marked.replace('¶', '\n');
    String before = text.substring(0, text.indexOf('@'));
    Document document = ModelTexts.read(text.replace("@", ""));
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
        ModelTexts.read("param rate = 1\r\nlet x = rat\r\n").problems().getFirst().render());
  }

  @Test
  void hidingAParameterIsAWarning() {
    Document document = ModelTexts.read("param l = 1\npopulation p { istate l }");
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
      assertTrue(ModelTexts.read(text).problems().getFirst().message().contains("more than"));
    }
    assertEquals(List.of(), ModelTexts.read("let x = 1" + " + 1".repeat(400), "").problems());
  }

  /** Every slip of one character gives a model, or a placed message in our own words. */
  @Test
  void noSlipShowsTheParser() throws IOException {
    String model =
        Files.readString(
            Path.of(
                System.getProperty("instar.root"),
                "bundles/org.instar.library/models/daphnia.pop"));
    slip(model, 1500);
    String manual =
        Files.readString(Path.of(System.getProperty("instar.root"), "docs/language.md"));
    Pattern.compile("```pop\n(.*?)```", Pattern.DOTALL)
        .matcher(manual)
        .results()
        .forEach(block -> slip(block.group(1), 400));
  }

  private static void slip(String model, int trials) {
    Random random = new Random(1);
    String keys = "(){}[]=,.:'\"+-*/^<> \n#x1e";
    for (int trial = 0; trial < trials; trial++) {
      int at = random.nextInt(model.length());
      String text =
          model.substring(0, at)
              + (random.nextBoolean() ? "" : keys.charAt(random.nextInt(keys.length())))
              + model.substring(at + random.nextInt(2));
      Document document = ModelTexts.read(text);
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
