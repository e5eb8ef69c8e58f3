/**
 * Text to syntax tree, and a syntax error to a message in plain words. Start at {@link
 * org.instar.language.parsing.FileParser}. For an editor, {@code FileRepair} finds the nearest text
 * that parses.
 */
package org.instar.language.parsing;
