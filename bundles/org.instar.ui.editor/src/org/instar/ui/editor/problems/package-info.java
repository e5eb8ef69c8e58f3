/**
 * Checks models as they change, and offers fixes. Start at {@link
 * org.instar.ui.editor.problems.ValidationJob}, which gives each model's problems to its {@link
 * org.instar.ui.editor.problems.ProblemDisplay}.
 */
package org.instar.ui.editor.problems;
