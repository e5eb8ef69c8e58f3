/**
 * What an editor asks about a model, in no toolkit's terms. {@link
 * org.instar.language.ide.EditorServices} is the one entrance, and hands each request to a
 * subpackage.
 */
package org.instar.language.ide;
