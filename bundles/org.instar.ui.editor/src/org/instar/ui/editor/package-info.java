/**
 * Connects Eclipse's generic editor to the language's {@code EditorServices}. A {@link
 * org.instar.ui.editor.ModelDocument} is a document in their terms, and a {@link
 * org.instar.ui.editor.QueryJob} calls them in the background. The subpackages have the editor's
 * features, which plugin.xml registers.
 */
package org.instar.ui.editor;
