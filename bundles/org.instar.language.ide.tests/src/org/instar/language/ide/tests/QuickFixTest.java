package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.instar.language.ide.problems.EditorProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuickFixTest {
  private static InMemoryWorkspace workspace(String text) {
    return new InMemoryWorkspace(text).with("t.csv", "year,mean temp\n1,2\n2,3\n");
  }

  private static String fixed(String text, String label) {
    InMemoryWorkspace workspace = workspace(text);
    List<EditorProblem> problems = workspace.services.check(InMemoryWorkspace.MAIN);
    EditorProblem.Fix fix =
        problems.stream()
            .flatMap(problem -> problem.fixes().stream())
            .filter(some -> some.label().startsWith(label))
            .findFirst()
            .orElseThrow(() -> new AssertionError(problems.toString()));
    assertEquals(
        List.of(), workspace.apply(List.of(fix.edit())).services.check(InMemoryWorkspace.MAIN));
    return workspace.text("main.pop");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      param rate = 1 let y = 2 * %s                                   ~ rat      ~ rate
      index n = 1..2 param rate[n] = 1 let y = %s[1]                  ~ rat      ~ rate
      let y = %s(2)                                                   ~ sqr      ~ sqrt
      %s a = 1                                                        ~ parm     ~ param
      population fish { } let y = total(%s)                           ~ fsh      ~ fish
      population p { stage adult { } } let y = total(p.%s)            ~ adlt     ~ adult
      index age = 1..2 param a[%s] = 1                                ~ aeg      ~ age
      data d = "t.csv" let y = interpolate(d.%s, d.year, 1)           ~ yeer     ~ year
      data d = "t.csv" let y = interpolate(d.year, d.%s, 1)           ~ meantemp ~ "mean temp"
      experiment e: %s { until = 1 }                                  ~ simulat  ~ simulate
      experiment e: simulate { %s = 1 }                               ~ untl     ~ until
      experiment e: simulate { until = 1 solver = %s }                ~ gird     ~ grid
      env N = 1 experiment e: simulate { until = 1 replicates = 2 expect %s = 0 } ~ N.sdd ~ N.sd
      """)
  void nearestNameMendsTheModel(String frame, String wrong, String right) {
    assertEquals(frame.formatted(right), fixed(frame.formatted(wrong), "Change to"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param a = 1 # note%s\nlet y = zeta",
        "# title\nmodel M \"text\"%s\n\npopulation p { mortality zeta }",
        "time : day%s\nexperiment e: simulate { until = 1 set zeta = 2 }"
      })
  void newParameterJoinsTheOthers(String frame) {
    assertEquals(frame.formatted("\nparam zeta = 1"), fixed(frame.formatted(""), "Declare"));
  }

  @Test
  void firstParameterStandsBeforeTheCode() {
    assertEquals(
        "# title\nparam zeta = 1\nlet y = zeta", fixed("# title\nlet y = zeta", "Declare"));
  }

  @Test
  void parameterUsedAsASettingGetsItsSet() {
    assertEquals(
        "param F = 1 experiment e: simulate { until = 1 set F = 2 }",
        fixed("param F = 1 experiment e: simulate { until = 1 F = 2 }", "Add 'set'"));
  }

  @Test
  void problemInAnotherFileStandsAtTheImportThatLeadsThere() {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace("import \"a.pop\"\nimport \"b.pop\"")
            .with("a.pop", "")
            .with("b.pop", "import \"c.pop\"")
            .with("c.pop", "\nlet y = zeta");
    EditorProblem problem = workspace.services.check(InMemoryWorkspace.MAIN).getFirst();
    assertEquals(
        "import \"a.pop\"\nimport <\"b.pop\">", workspace.marking(List.of(problem.range())));
    assertTrue(
        problem.message().startsWith("In c.pop, line 2: Unknown name 'zeta'"), problem.message());
    assertEquals(List.of(), problem.fixes());
  }
}
