/**
 * Finding one's way in a model: links to definitions from {@link
 * org.instar.ui.editor.navigation.DefinitionLinkDetector}, the list of references, and the {@link
 * org.instar.ui.editor.navigation.ModelOutlinePage}.
 */
package org.instar.ui.editor.navigation;
