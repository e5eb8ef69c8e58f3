/**
 * Proposes what can be typed at the caret. {@link
 * org.instar.language.ide.completion.CompletionContext} finds the caret's place in the syntax tree,
 * and {@code ProposalProvider} what fits there.
 */
package org.instar.language.ide.completion;
