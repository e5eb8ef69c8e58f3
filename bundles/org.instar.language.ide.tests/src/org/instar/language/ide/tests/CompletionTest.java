package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.eclipse.xtext.util.TextRegion;
import org.instar.core.experiment.Catalog;
import org.instar.core.model.Operator;
import org.instar.fixtures.tests.Models;
import org.instar.language.api.Source;
import org.instar.language.ide.formatting.Formatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionTest {
  private static final String HEAD =
      """
      param rate = 1 "speed"
      param Rmax = 2
      env food = 1
      index age = 1..3
      data sst = "sst.csv"
      function relative(x) = x
      output ratio = 1
      """;

  private static final String FISH =
      "population fish {\n istate size\n let risk = 1\n stage small { let refuge = 1 }\n stage big { }\n";

  private static List<ContentAssistEntry> entries(String text) {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace(text)
            .with("sst.csv", "year,mean temp\n1,2\n")
            .with("base.pop", "param zeta = 1\nparam zeal = ");
    return workspace.ask(workspace.services::complete);
  }

  private static List<String> labels(String text) {
    return entries(text).stream().map(ContentAssistEntry::getLabel).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      let y = rat|                                ~ rate; ratio
      let y = (1 + exp(2 * rat|                   ~ rate; ratio
      let y = rat|e * * 2                         ~ rate; ratio
      let y = rel|                                ~ relative(x); relative_yield(E, c, M_over_K)
      let y = food|                               ~ food
      experiment d: simulate { until = 1 } experiment e: optimum { of = d maximize = | } ~ food; ratio
      let y = Rm|                                 ~ Rmax
      let y = sq|                                 ~ sqrt(x)
      let rat|                                    ~
      let y = 1 # rat|                            ~
      let y = 1 "rat|                             ~
      let y = 1.|                                 ~
      let y = 2e|                                 ~
      let y = 1 wh|                               ~ where
      param y = 1 i|                              ~ in
      let y[i in a|                               ~ age
      let y[item in age] = food[|                 ~ item
      let y = sum(item in age, 2 * it|            ~ item
      function g(zone) = zo|                      ~ zone
      let y = sst.|                               ~ "mean temp"; year
      let y = sst.me|                             ~ "mean temp"
      let y = interpolate(sst.year, sst.year, t, |~ hold; repeat
      param a : metre = 1 param b : m|            ~ metre
      import "base.pop" let y = ze|               ~ zeal; zeta
      fo|                                         ~ food'
      pa|                                         ~ param
      mort|                                       ~
      every 1 { set |                             ~ food
      every 1 { |                                 ~ set
      FISH mort|                                  ~ mortality
      FISH mortality ri|                          ~ risk
      FISH mortality ref|                         ~
      FISH growth |                               ~ size
      FISH birth 1 at |                           ~ size
      FISH initial |                              ~ cohort; density
      FISH when size > 1 { enter |                ~ big; small
      FISH } let y = ris|                         ~
      FISH } let y = total(|                      ~ fish
      FISH } let y = total(fish.|                 ~ big; small
      FISH } let y = total(fish, ris|             ~ risk
      FISH } let y = total(fish.small, ref|       ~ refuge
      experiment e: sim|                          ~ simulate
      experiment e: simulate { unt|               ~ until
      experiment e: simulate { until = 1  unt| }  ~
      experiment e: simulate { until = rat|       ~ rate; ratio
      experiment e: simulate { set |              ~ food; rate; Rmax
      experiment e: simulate { vary r|            ~ rate; Rmax
      experiment e: simulate { solver = gr|       ~ grid
      experiment e: simulate { estimate_error = | ~ false; true
      experiment d: simulate { } experiment e: simulate { start = | ~ d
      experiment e: simulate { expect |           ~ food; ratio
      experiment e: simulate { until = 1 replicates = 2 expect food.s| } ~ sd
      """)
  void proposesWhatCanStandThere(String line, String expected) {
    assertEquals(
        Objects.requireNonNullElse(expected, ""),
        String.join("; ", labels(HEAD + line.replace("FISH ", FISH))));
  }

  @Test
  void settingsAreThoseOfTheKindsClassAndOfTheChosenSolver() {
    Catalog catalog = Models.RUNNER.catalog();
    Set<String> expected = new TreeSet<>(List.of("set", "vary", "expect"));
    Stream.of(catalog.analysis("simulate"), catalog.solver("grid"))
        .forEach(
            entry ->
                entry
                    .orElseThrow()
                    .settings()
                    .getEAllStructuralFeatures()
                    .forEach(feature -> expected.add(feature.getName())));
    expected.remove("solver");
    List<String> labels = labels("experiment e: simulate {\n  solver = grid\n  |\n}");
    assertEquals(expected, new TreeSet<>(labels));
    assertEquals("until", labels.getFirst());
  }

  @Test
  void missingBraceDoesNotHideTheDeclarationsAfterIt() {
    assertEquals(List.of("zeta"), labels("population p {\n  mortality ze|\nparam zeta = 1\n"));
    assertEquals(List.of("zeta"), labels("population p\n  istate zeta\n  mortality ze|\n}\n"));
  }

  @Test
  void birthSnippetHasAPlaceForEachIState() {
    ContentAssistEntry birth =
        entries("population p {\n  istate a\n  istate l\n  bi|\n}").getFirst();
    assertEquals("birth rate at a = 0, l = 0", birth.getProposal());
    assertEquals(
        List.of(6, 18, 25), birth.getEditPositions().stream().map(TextRegion::getOffset).toList());
  }

  @Test
  void snippetsAreIndentedLikeTheirLine() {
    ContentAssistEntry hazard = entries("population p {\n  haz|\n}").getFirst();
    assertEquals("hazard rate {\n    \n  }", hazard.getProposal());
    assertEquals("hazard rate {\n    ".length(), hazard.getEscapePosition());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s",
        "population p {\n istate x\n%s\n}",
        "population p {\n stage s { }\n when 1 {\n%s\n}\n}",
        "experiment e: simulate {\n%s\n}"
      })
  void everySnippetParsesWhereItIsOffered(String frame) {
    List<ContentAssistEntry> snippets =
        entries(frame.formatted("|")).stream()
            .filter(entry -> entry.getKind().equals(ContentAssistEntry.KIND_SNIPPET))
            .toList();
    assertTrue(snippets.size() >= 3);
    for (ContentAssistEntry snippet : snippets) {
      assertTrue(
          new Formatter(new Source("a.pop", frame.formatted(snippet.getProposal()))).isSound(),
          snippet.getProposal());
    }
  }

  @Test
  void experimentSnippetsRunAsTheyAre() {
    String text = "env y = 1\n";
    for (int count = 0; count < 3; count++) {
      text +=
          entries(text + "|").stream()
                  .filter(entry -> entry.getLabel().equals("experiment: simulate"))
                  .findFirst()
                  .orElseThrow()
                  .getProposal()
              + "\n";
    }
    assertEquals(List.of(), new InMemoryWorkspace(text).services.check(InMemoryWorkspace.MAIN));
  }

  @Test
  void everyBuiltInFunctionIsOfferedAndExplained() {
    List<ContentAssistEntry> entries = entries("let y = |");
    assertTrue(labels("let y = gom|").contains("gompertz(age, Linf, g, ti)"));
    for (Operator operator : Operator.values()) {
      assertEquals(
          operator.isFunction(),
          entries.stream()
              .anyMatch(
                  entry ->
                      entry.getLabel().startsWith(operator.symbol() + "(")
                          && !entry.getDescription().isEmpty()),
          operator.symbol());
    }
  }
}
