/**
 * The kind {@code evolution}: adaptive dynamics of one trait. The model gains a rare mutant, the
 * resident's equilibrium is followed over the trait, and a singular strategy is a zero of the
 * selection gradient. Start at {@link org.instar.analysis.evolution.EvolutionAnalysis}.
 */
package org.instar.analysis.evolution;
