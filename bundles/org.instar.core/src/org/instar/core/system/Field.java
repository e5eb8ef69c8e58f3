package org.instar.core.system;

import java.util.List;

/**
 * Formulas that are smooth between their thresholds, with their derivatives.
 *
 * @param classify sets the switches' modes to suit the frame
 * @param values computes the formulas and the switches' arguments under those modes
 * @param tangent computes the derivatives of the same, from those of the slots that they read
 */
public record Field(List<Switch> switches, Kernel classify, Kernel values, Kernel tangent) {}
