/**
 * The modelling language. Start at {@code Pop.xtext}, the grammar, and at {@link
 * org.instar.language.Language}, which takes a text through the subpackages in this order: parsing,
 * loading, scoping, semantics, validation and, for the validator's last rules, lowering and units.
 */
package org.instar.language;
