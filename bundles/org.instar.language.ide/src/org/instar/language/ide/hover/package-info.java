/**
 * Describes declarations, settings and built-in names, for hovers and beside proposals. Start at
 * {@link org.instar.language.ide.hover.HoverProvider}; the words of the language are explained in
 * the two properties files.
 */
package org.instar.language.ide.hover;
