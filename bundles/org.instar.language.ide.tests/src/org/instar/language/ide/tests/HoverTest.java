package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Objects;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoverTest {
  private static String hover(String text) {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace(text).with("base.pop", "param K : kg = 3 \"capacity\"");
    return workspace
        .ask(workspace.services::hover)
        .map(hover -> hover.title() + "; " + String.join("; ", hover.lines()))
        .orElse("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      param mu : 1/day = 0.1 in 0..1 "deaths" let y = m|u    ~ param mu; deaths; Unit: 1/day; Value: 0.1; Range: 0..1
      param mu = 0.1 "deaths" let y = m|u + (                ~ param mu; deaths; Value: 0.1
      param a = 3 param b = a / 4 let y = |b                 ~ param b; Value: a / 4 = 0.75
      param a = 3 let b| = a^2                               ~ let b; Value: a^2 = 9
      env S = 3 let b| = 2 * S                               ~ let b; Value: 2 * S
      let b| = 2 + t                                         ~ let b; Value: 2 + t
      param b| = 1 / 0                                       ~ param b; Value: 1 / 0
      index n = 1..3 param r|[i in n] = 2 * i                ~ param r[i in n]; Value: 2 * i = 2, 4, 6
      env S| = 3 S' = -S                                     ~ env S; Initial value: 3; S' = -S
      import "base.pop" let y = K|                           ~ param K; capacity; Unit: kg; Value: 3; Declared in base.pop
      param F| = 0 experiment e: simulate { set F = 2 }      ~ param F; Value: 0; In the experiment e: F = 2
      population p { istate l : mm in 0..9 growth l| = 1 }   ~ istate l; Unit: mm; Range: 0..9
      function w(l) = l^3 let y = w|(2)                      ~ function w(l); Value: l^3
      let y = lo|g(2)                                        ~ log(x); The natural logarithm.
      param log = 1 let y = lo|g                             ~ param log; Value: 1
      let y = unkn|ow                                        ~
      """)
  void saysWhatANameIs(String text, String expected) {
    assertEquals(Objects.requireNonNullElse(expected, ""), hover(text));
  }

  @Test
  void kindsSettingsAndSolversAreExplainedByTheirClasses() {
    Catalog catalog = Models.RUNNER.catalog();
    Catalog.Entry<?> simulate = catalog.analysis("simulate").orElseThrow();
    Setting until = new Setting(simulate.settings().getEStructuralFeature("until"));
    Models.assertContains(
        hover("param p = gom|pertz(1, 2, 3, 4)"), "gompertz(age, Linf, g, ti); The size");
    assertEquals("simulate; " + simulate.documentation(), hover("experiment e: sim|ulate { }"));
    assertEquals(
        "until; " + until.documentation() + "; Takes a number that is above 0; required.",
        hover("experiment e: simulate { un|til = 1 }"));
    assertEquals(
        "grid; " + catalog.solver("grid").orElseThrow().documentation(),
        hover("param grid = 1 experiment e: simulate { solver = gr|id }"));
  }
}
