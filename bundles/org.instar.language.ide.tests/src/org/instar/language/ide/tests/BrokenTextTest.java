package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.navigation.OutlineNode;
import org.instar.language.ide.text.TextPosition;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** Asks every service about texts that are cut short, or have pieces missing or astray. */
class BrokenTextTest {
  private static final int TRIES = Integer.getInteger("instar.tries", 50);
  private static final List<String> STRAYS =
      List.of(
          "",
          "",
          "",
          "{",
          "}",
          "(",
          ")",
          "[",
          "\"",
          ".",
          ",",
          "\n",
          " stage x {",
          " total(",
          " at ",
          "=",
          "'",
          "×",
          "2e",
          "#",
          " model ");

  @Test
  void everyServiceAnswersAndTheFormatterStaysIdempotent() {
    Random random = new Random(1);
    for (int i = 0; i < TRIES; i++) {
      String text = Corpus.EVERYTHING;
      int at = 0;
      for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
        at = random.nextInt(text.length() + 1);
        int end = i % 4 == 0 ? text.length() : Math.min(text.length(), at + random.nextInt(12));
        text =
            text.substring(0, at) + STRAYS.get(random.nextInt(STRAYS.size())) + text.substring(end);
      }
      String broken = text;
      TextPosition position = InMemoryWorkspace.position(text, at);
      Assertions.assertDoesNotThrow(
          () -> askAll(broken, position), () -> position + " in:\n" + broken);
    }
  }

  private static void askAll(String text, TextPosition position) {
    InMemoryWorkspace workspace = new InMemoryWorkspace(text);
    EditorServices services = workspace.services;
    services.check(InMemoryWorkspace.MAIN);
    services.complete(InMemoryWorkspace.MAIN, position);
    services.hover(InMemoryWorkspace.MAIN, position);
    services.definition(InMemoryWorkspace.MAIN, position);
    services.references(InMemoryWorkspace.MAIN, position);
    services.folds(InMemoryWorkspace.MAIN);
    List<OutlineNode> outline = services.outline(InMemoryWorkspace.MAIN);
    if (text.startsWith(Corpus.EVERYTHING.substring(0, Corpus.EVERYTHING.indexOf("param k")))) {
      assertEquals("mu", outline.get(2).name());
    }
    String once = workspace.apply(services.format(InMemoryWorkspace.MAIN)).text("main.pop");
    assertEquals(text.replaceAll("\\s", ""), once.replaceAll("\\s", ""));
    assertEquals(List.of(), services.format(InMemoryWorkspace.MAIN));
  }

  @Test
  void textBeyondTheParsersLimitsSpoilsOnlyItsOwnLine() {
    for (String monster : List.of("(".repeat(5000), "-".repeat(5000) + "1", "1 ) ".repeat(3000))) {
      InMemoryWorkspace workspace =
          new InMemoryWorkspace("param a = 1\nlet x = " + monster + "\nlet y = a|");
      assertEquals(2, workspace.ask(workspace.services::occurrences).size());
    }
  }
}
