/**
 * The analysis {@code fit}: maximum likelihood for observations of an inner experiment. Start at
 * {@code FitAnalysis}. An {@code ObservedSeries} holds data, {@code Predictor} runs the model for
 * them, {@code Likelihood} compares the two, and {@code Multistart} finds its maximum. {@code
 * Covariance} and {@code ProfileLikelihood} give the intervals.
 */
package org.instar.analysis.fit;
