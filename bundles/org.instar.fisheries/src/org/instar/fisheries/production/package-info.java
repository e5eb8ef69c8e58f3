/** Surplus production, fitted to catches and an index. Start at {@code ProductionFit}. */
package org.instar.fisheries.production;
