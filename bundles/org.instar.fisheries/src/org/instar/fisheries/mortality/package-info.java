/** Total and natural mortality. Start at {@code CatchCurve} or {@code NaturalMortality}. */
package org.instar.fisheries.mortality;
