package org.instar.language.ide;

import java.util.List;

/**
 * What there is to say about a word.
 *
 * @param title in the language's own notation, such as {@code param mu}
 * @param lines in plain text
 */
public record Hover(String title, List<String> lines) {}
