/**
 * The kind {@code demography}: the growth rate of a rare population from the Euler–Lotka equation,
 * with its stable distribution, life table and sensitivities. Start at {@link
 * org.instar.analysis.demography.DemographyAnalysis}.
 */
package org.instar.analysis.demography;
