/**
 * Dimensional analysis of the lowered model. Start at {@link
 * org.instar.language.units.UnitInference}.
 */
package org.instar.language.units;
