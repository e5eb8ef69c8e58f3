/** Steady yields. Start at {@code YieldPerRecruit} or {@code ThompsonBell}. */
package org.instar.fisheries.harvest;
