package org.instar.analysis.steady;

import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;

/**
 * A model with values for all its parameters.
 *
 * @param start a frame with the parameters and the initial environment. Do not change it
 */
public record ParameterisedModel(Model model, Evaluator values, double[] start) {}
