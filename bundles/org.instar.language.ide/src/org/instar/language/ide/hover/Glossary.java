package org.instar.language.ide.hover;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;

/** The words of the language, with what completion inserts for each and what a hover says. */
public final class Glossary {
  static final Glossary BUILT_INS = new Glossary("builtins");
  public static final Glossary STATEMENTS = new Glossary("statements");

  /** How a word is used, and what it means. */
  public record Entry(String word, String form, String meaning) {}

  private final List<Entry> entries;

  private Glossary(String file) {
    ResourceBundle table =
        ResourceBundle.getBundle("org.instar.language.ide.hover." + file, Locale.ROOT);
    entries =
        table.keySet().stream()
            .sorted()
            .map(
                key -> {
                  String[] parts = table.getString(key).split(" \\| ");
                  return new Entry(key.replace('.', ' '), parts[0], parts[1]);
                })
            .toList();
  }

  public List<Entry> entries() {
    return entries;
  }

  Optional<Entry> find(String word) {
    return entries.stream().filter(entry -> entry.word.equals(word)).findFirst();
  }
}
