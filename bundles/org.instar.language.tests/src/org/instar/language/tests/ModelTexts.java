package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.instar.core.ModelException;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.language.Language;
import org.instar.language.api.Document;
import org.instar.language.api.Source;

/** Reads texts, the first of which may name the others as 1.pop, 2.pop and so on. */
final class ModelTexts {
  private static final Language LANGUAGE = new Language();

  private ModelTexts() {}

  /** The model of texts that have no problem. */
  static Model model(String... texts) {
    Document document = read(texts);
    assertEquals(List.of(), document.problems());
    return document.model().orElseThrow();
  }

  /** A variable's value at the start. */
  static double value(String name, String... texts) {
    return value(name, model(texts));
  }

  static double value(String name, Model model) {
    return new Evaluator(model).value(model.variables().get(name).definition());
  }

  static Document read(String... texts) {
    return LANGUAGE.read(
        new Source("0.pop", texts[0]),
        (from, path) -> {
          int index = path.charAt(0) - '0';
          if (index >= texts.length) {
            throw new ModelException("There is no such file.");
          }
          return new Source(path, texts[index]);
        });
  }
}
