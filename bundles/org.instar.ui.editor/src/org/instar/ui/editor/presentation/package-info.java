/**
 * What the editor draws on a model's text: {@link
 * org.instar.ui.editor.presentation.SyntaxColouring}, matching brackets, Run links, and the folds
 * and occurrences that a {@link org.instar.ui.editor.presentation.QueryReconciler} keeps up to
 * date.
 */
package org.instar.ui.editor.presentation;
