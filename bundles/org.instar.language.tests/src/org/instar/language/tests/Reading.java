package org.instar.language.tests;

import org.instar.core.ModelException;
import org.instar.language.api.Document;
import org.instar.language.api.Language;
import org.instar.language.api.Source;

/** Reads texts, the first of which may import the others as 1.pop, 2.pop and so on. */
final class Reading {
  private static final Language LANGUAGE = new Language();

  private Reading() {}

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
