/**
 * Shows the pages of docs/ in the IDE, with no browser. Start at {@link
 * org.instar.ide.manual.ManualWindow}; {@link org.instar.ide.manual.MarkdownBlocks} parses a page,
 * and {@link org.instar.ide.manual.PageRenderer} styles it.
 */
package org.instar.ide.manual;
