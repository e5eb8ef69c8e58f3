/**
 * What each name means. {@link org.instar.language.scoping.PopScopeProvider} has the rules of
 * visibility, {@code SymbolTable} the declarations, and {@code Links} follows the cross-references
 * that Xtext makes of them.
 */
package org.instar.language.scoping;
