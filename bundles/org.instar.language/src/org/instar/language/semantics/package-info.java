/**
 * What both the validator and the lowering read from the linked syntax tree: the shapes of arrays,
 * the elements that each line is for, and the context of each formula. Nothing here reports a
 * problem. Start at {@link org.instar.language.semantics.LinkedModel}.
 */
package org.instar.language.semantics;
