package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.instar.language.api.Document;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
  private static final String NAMES =
      """
      time : day
      param L : mm = 1  param W : g = 1  param k : 1/d = 1  param M : 1/year = 1  param free = 1
      env S : mg/L = 1
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      let x = L + W                                                    | mm and g
      let x = max(L, W)                                                | mm and g
      let x = 1 where t > L                                            | day and mm
      let x = delay(S, L)                                              | mm and day
      let x : cm = L                                                   | should be cm, but is mm
      let x : mm = L^2 where t > 1                                     | should be mm, but is mm^2
      S' = M * S                                                       | should be mg/L/day, but is mg/L/year
      unknown u : g = 1 solves u == L                                  | g and mm
      every 1 { set S = W }                                            | should be mg/L, but is g
      experiment e: k { set k = M }                                    | should be 1/d, but is 1/year
      population p { mortality M }                                     | should be 1/day, but is 1/year
      population p { hazard M { die } }                                | should be 1/day
      population p { istate l : mm  birth k at l = W }                 | should be mm, but is g
      population p { istate l : mm  stage a { growth l = L - l } }     | in the stage a should be mm/day
      population p { istate l : mm }  let x = total(p, l - W)          | mm and g
      index a = 1..9  let x[a] : g = L                                 | should be g
      """)
  void mismatchIsOneWarning(String text, String message) {
    Document document = ModelTexts.read(NAMES + text);
    assertTrue(document.model().isPresent(), document.problems().toString());
    assertEquals(1, document.problems().size(), document.problems().toString());
    assertTrue(
        document.problems().getFirst().message().contains(message), document.problems().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "S' = k * S * (1 - S / free)",
        "let x : g = 0.01 * L^3",
        "let x : g = L^free",
        "let x : mm = exp(k * t)",
        "let x : g/m^3 = S",
        "let x : days = t",
        "let x : g^0.33 = cbrt(W)",
        "let x : g/mm^b = W",
        "let x : \"g per head\" = L",
        "param c : year/day = 1 / 365  population p { mortality M * c }",
        "param f : eggs/day = 1  population p { birth f }",
        "population p { istate l : mm  growth l = k * (L - l) }  let x : g = total(p, l)"
      })
  void agreementOrDoubtIsNoWarning(String text) {
    assertEquals("day", ModelTexts.model(NAMES + text).timeUnit());
  }
}
