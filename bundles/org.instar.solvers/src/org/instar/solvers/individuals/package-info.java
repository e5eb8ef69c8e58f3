/**
 * The stochastic simulation of individuals. Start at {@link
 * org.instar.solvers.individuals.IndividualsSolver}; {@link
 * org.instar.solvers.individuals.IndividualStepper} moves one individual. Each has a
 * <em>clock</em>, which is the cumulative hazard left until its next random event, and a
 * <em>key</em> to random numbers of its own.
 */
package org.instar.solvers.individuals;
