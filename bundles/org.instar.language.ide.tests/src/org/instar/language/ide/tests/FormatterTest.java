package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.instar.core.experiment.Catalog;
import org.instar.fixtures.tests.Models;
import org.instar.language.api.Source;
import org.instar.language.ide.formatting.Formatter;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FormatterTest {
  private static String format(String text) {
    return new Formatter(new Source("a.pop", text)).text();
  }

  @Test
  void leavesTheStandardLayoutAloneAndRestoresIt() {
    assertEquals(Corpus.EVERYTHING, format(Corpus.EVERYTHING));
    String untidy =
        Corpus.EVERYTHING
            .lines()
            .map(
                line ->
                    line.contains("#") || line.contains("\"")
                        ? "\t" + line + "  "
                        : line.strip()
                            .replace(", ", " ,")
                            .replaceAll("[()\\[\\]^'/]", " $0 ")
                            .replaceAll(" ([*+=]) ", "$1"))
            .collect(Collectors.joining("\r\n", "\n\n", "\n\n\n"));
    assertEquals(Corpus.EVERYTHING, format(untidy));
  }

  /** A ~ is a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      let a=1 let b=2                            | let a = 1~let b = 2~
      let a=1~~~~let b=- -2                      | let a = 1~~let b = --2~
      population p~{~~istate a mortality (1)}    | population p {~  istate a~  mortality (1)~}~
      population p{mortality -a birth .5}        | population p { mortality -a  birth .5 }~
      let birth=1 let y=birth -1                 | let birth = 1~let y = birth - 1~
      param a=0.1 in 0 .. .5                     | param a = 0.1 in 0.. .5~
      param a=[~1,2,~#two~3~]                    | param a = [~  1, 2,~  #two~  3~]~
      param a=[~[0,   1],~[0.5,2]~]              | param a = [~  [0,   1],~  [0.5, 2]~]~
      let a=1+#why~2                             | let a = 1 +  #why~    2~
      let a=1#x~let bb=2#y                       | let a = 1   #x~let bb = 2  #y~
      param a=1 "x"~param bb=22 in 0..1 "y"      | param a  = 1          "x"~param bb = 22 in 0..1 "y"~
      experiment e : k{vary a in-1..2}           | experiment e: k { vary a in -1..2 }~
      let a=1~  let b=( 2*~let c=3               | let a = 1~  let b=( 2*~let c = 3~
      population p {~mortality 1~param a=1       | population p {~  mortality 1~param a = 1~
      `  `                                       | ``
      """)
  void laysOut(String text, String expected) {
    assertEquals(expected.replace('~', '\n'), format(text.replace('~', '\n')));
  }

  @ParameterizedTest
  @MethodSource("org.instar.language.ide.tests.Corpus#models")
  void keepsAllButWhiteSpaceAndIsIdempotent(String text) {
    String once = format(text);
    assertEquals(text.replaceAll("\\s", ""), once.replaceAll("\\s", ""));
    assertEquals(once, format(once));
    InMemoryWorkspace workspace = new InMemoryWorkspace(once);
    for (Catalog.LibraryModel model : Models.RUNNER.catalog().models()) {
      model
          .files()
          .keySet()
          .forEach(name -> workspace.with(name, Sources.file(model, name).text()));
    }
    assertEquals(List.of(), workspace.services.check(InMemoryWorkspace.MAIN));
  }

  @Test
  void keepsACommentBetweenAnyTwoWords() {
    String text = Corpus.EVERYTHING.replaceAll("#.*|\"[^\"]*\"", "").replaceAll(" +", " # note\n");
    String once = format(text);
    assertEquals(text.replaceAll("\\s", ""), once.replaceAll("\\s", ""));
    assertEquals(once, format(once));
  }
}
