/**
 * Lays a model out in the standard way, and comments lines out. Start at {@link
 * org.instar.language.ide.formatting.Formatter}.
 */
package org.instar.language.ide.formatting;
