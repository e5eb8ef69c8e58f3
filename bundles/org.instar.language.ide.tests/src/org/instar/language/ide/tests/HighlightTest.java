package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.instar.language.ide.text.Highlight;
import org.junit.jupiter.api.Test;

class HighlightTest {
  @Test
  void onlyAKeywordInItsPlaceIsColoured() {
    String line = "param birth = exp(2) in 0..1 \"d\" # c";
    assertEquals(
        List.of(
            "param KEYWORD",
            "exp BUILT_IN",
            "2 NUMBER",
            "in KEYWORD",
            "0 NUMBER",
            "1 NUMBER",
            "\"d\" STRING",
            "# c COMMENT"),
        Highlight.of(line).stream()
            .map(
                part ->
                    line.substring(part.offset(), part.offset() + part.length())
                        + " "
                        + part.style())
            .toList());
  }
}
