/**
 * Positions, ranges, edits and colours in a file's text: the values in which all the editor's
 * services answer. Start at {@link org.instar.language.ide.text.TextRange}.
 */
package org.instar.language.ide.text;
