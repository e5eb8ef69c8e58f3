/**
 * Places the validator's problems in the edited file, and offers quick fixes. Start at {@link
 * org.instar.language.ide.problems.QuickFixProvider}.
 */
package org.instar.language.ide.problems;
