package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.instar.core.ModelException;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenameTest {
  @Test
  void reachesImportsImportersAndWhatTheyShare() {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace("import \"base.pop\"\nparam r| = 1")
            .with("base.pop", "let y = 2 * r")
            .with(
                "other.pop",
                "import \"base.pop\"\nparam r = 3\nexperiment e: simulate { set r = 4 until = 1 }")
            .with("stranger.pop", "param r = 5 # imports nothing")
            .rename("rate");
    assertEquals("import \"base.pop\"\nparam rate = 1", workspace.text("main.pop"));
    assertEquals("let y = 2 * rate", workspace.text("base.pop"));
    assertEquals(
        "import \"base.pop\"\nparam rate = 3\nexperiment e: simulate { set rate = 4 until = 1 }",
        workspace.text("other.pop"));
    assertEquals("param r = 5 # imports nothing", workspace.text("stranger.pop"));
  }

  @Test
  void worksInBrokenTextAndInACycleOfImports() {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace("import \"b.pop\"\nparam r| = 1\nlet y = (r +")
            .with("b.pop", "import \"main.pop\"\nlet z = r *")
            .rename("γ");
    assertEquals("import \"b.pop\"\nparam γ = 1\nlet y = (γ +", workspace.text("main.pop"));
    assertEquals("import \"main.pop\"\nlet z = γ *", workspace.text("b.pop"));
  }

  @Test
  void leavesAnAnalysissOwnWordAlone() {
    String text =
        "env N = 1\nparam %s = 1\nexperiment e: simulate { until = 1 replicates = 2\nexpect N.sd = 0 }";
    assertEquals(
        text.formatted("spread"),
        new InMemoryWorkspace(text.formatted("sd|")).rename("spread").text("main.pop"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      param a| = 1 param b = 2                                ~ b     ~ already declared
      param a| = 1 function f(x) = a * x                      ~ x     ~ line 1 of main.pop would mean something else
      param a| = 1 let y = a * t                              ~ t     ~ would mean something else
      function f|(x) = x let y = exp(f(1))                    ~ exp   ~ would mean something else
      param a| = 1 population p { istate l mortality a }      ~ l     ~ would mean something else
      population p { stage a| { } stage b { } }               ~ b     ~ already declared
      experiment a|: simulate { until = 1 } experiment b: simulate { until = 1 } ~ b ~ There is already an experiment
      param a| = 1                                            ~ where ~ reserved
      param a| = 1                                            ~ 2a    ~ cannot be a name
      param a| = 1                                            ~ a b   ~ cannot be a name
      param a| = 1                                            ~ 鱼    ~ cannot be a name
      param a| = 1                                            ~ ``    ~ cannot be a name
      let y = ex|p(1)                                         ~ b     ~ nothing to rename
      param a| = 1 population p { } populaton q { mortality a } ~ b   ~ cannot be read
      """)
  void refusesWhatWouldChangeTheModel(String text, String name, String reason) {
    InMemoryWorkspace workspace = new InMemoryWorkspace(text);
    Models.assertContains(
        assertThrows(ModelException.class, () -> workspace.rename(name))
            .problems()
            .getFirst()
            .message(),
        reason);
  }

  @Test
  void putsAMisspeltOrDoubleDeclarationRight() {
    assertEquals(
        "param rate = 1 let y = rate",
        new InMemoryWorkspace("param rat| = 1 let y = rate").rename("rate").text("main.pop"));
    assertEquals(
        "param a = 1 param b = 2 let y = a",
        new InMemoryWorkspace("param a = 1 param a| = 2 let y = a").rename("b").text("main.pop"));
  }

  @Test
  void reachesTheLinesOfASearch() {
    String text =
        """
      param %1$s = 1
      output %2$s = %1$s * (2 - %1$s)
      experiment %3$s: simulate { until = 1 }
      experiment best: optimum { of = %3$s  vary %1$s in 0..2  maximize = %2$s  expect %1$s = 1  expect %2$s = 1 }
      """;
    String old = text.formatted("F", "gain", "once");
    assertEquals(
        text.formatted("x", "gain", "once"),
        new InMemoryWorkspace(old.replace("vary F", "vary F|")).rename("x").text("main.pop"));
    assertEquals(
        text.formatted("F", "x", "once"),
        new InMemoryWorkspace(old.replace("= gain", "= gain|")).rename("x").text("main.pop"));
    assertEquals(
        text.formatted("F", "gain", "x"),
        new InMemoryWorkspace(old.replace("= once", "= once|")).rename("x").text("main.pop"));
  }

  @Test
  void refusesANameThatAnImporterHasTaken() {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace("param a| = 1").with("user.pop", "import \"main.pop\"\nparam b = 2");
    Models.assertContains(
        assertThrows(ModelException.class, () -> workspace.rename("b"))
            .problems()
            .getFirst()
            .message(),
        "user.pop");
  }

  /** These names are used for one thing each, so renaming must do what replacing the word does. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "age", "mu", "k", "b", "N", "j", "S", "f", "weight", "p", "fish", "young", "old", "risk",
        "danger", "first"
      })
  void renamesEveryKindOfThing(String name) {
    String word = "\\b" + name + "\\b";
    InMemoryWorkspace workspace =
        new InMemoryWorkspace(Corpus.EVERYTHING.replaceFirst(word, "$0|")).rename("other");
    assertEquals(Corpus.EVERYTHING.replaceAll(word, "other"), workspace.text("main.pop"));
  }
}
