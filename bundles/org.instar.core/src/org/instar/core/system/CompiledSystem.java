package org.instar.core.system;

import java.util.List;
import org.instar.core.Quantity;
import org.instar.core.model.Model;

/**
 * A model as kernels. The populations reach the environment only through their <em>moments</em>,
 * which are sums over individuals, and the environment reaches them only through their
 * <em>drivers</em>. A frame is complete once its time, environment, moments, modes and implicit
 * values are set and {@code signals} has run.
 *
 * @param start a frame with the parameters, constants and initial environment; copy it before use
 * @param time the slot of t
 * @param turn a slot that holds 0, except at the moment of a scheduled event. There, 1 more than a
 *     {@code when} event's rank lets it fire on a mere tie
 * @param environment the slots of the environment variables
 * @param rates their rates, in the same order
 * @param rateKernel computes the rates alone, under locked modes
 * @param switches the thresholds that do not depend on an individual
 * @param signals computes, under locked modes, the rates, the switches' arguments and every
 *     population's drivers, each with its magnitude
 * @param forcing the parts of the dynamics that depend on time alone, under locked modes, each
 *     followed by its magnitude
 * @param recorded what a simulation records
 * @param outputs its values, from the time, environment and moments alone
 */
public record CompiledSystem(
    Model model,
    double[] start,
    int time,
    int turn,
    int[] environment,
    List<Signal> rates,
    Kernel rateKernel,
    List<Switch> switches,
    Kernel signals,
    Formulas forcing,
    Implicit implicit,
    List<CompiledEvent> events,
    List<CompiledPopulation> populations,
    List<Quantity> recorded,
    Formulas outputs,
    Diagnosis diagnosis) {}
