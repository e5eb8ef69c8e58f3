/** Growth curves through sizes at age. Start at {@code GrowthFit}; {@code CurveFitter} fits one. */
package org.instar.fisheries.growth;
