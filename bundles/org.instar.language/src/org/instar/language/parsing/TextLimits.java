package org.instar.language.parsing;

import java.util.List;
import org.instar.core.ModelException;
import org.instar.language.api.Source;

/** Bounds the text of a model's files together, as its syntax tree is a thousand times as large. */
final class TextLimits {

  /** Checked first, so that the lexer never sees a huge text. */
  private static final int MOST_CHARACTERS = 2_000_000;

  /** Each token is a node of the tree, so this bounds the memory. */
  private static final int MOST_TOKENS = 200_000;

  private long characters;
  private int tokens;

  /** The tokens of one more file. Throws {@link ModelException} at the first that is too many. */
  List<Token> tokens(Source source) {
    if (characters + source.text().length() > MOST_CHARACTERS) {
      throw excess(source, (int) (MOST_CHARACTERS - characters), MOST_CHARACTERS + " characters");
    }
    List<Token> all = Token.all(source.text());
    if (tokens + all.size() > MOST_TOKENS) {
      throw excess(
          source,
          all.get(MOST_TOKENS - tokens).offset(),
          MOST_TOKENS + " words, numbers and signs");
    }
    characters += source.text().length();
    tokens += all.size();
    return all;
  }

  private static ModelException excess(Source source, int offset, String limit) {
    Source start = new Source(source.name(), source.text().substring(0, offset + 1));
    return new ModelException(
        new LineIndex(start).locate(offset, 1),
        "By here the model has more than %s, with its imports. Put its numbers into a table, and write its equations over arrays."
            .formatted(limit));
  }
}
