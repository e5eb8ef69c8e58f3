package org.instar.core.experiment;

import java.util.List;
import org.instar.core.model.Model;
import org.instar.core.system.SystemCompiler;

/**
 * An experiment as an analysis receives it.
 *
 * @param model the model, with the experiment's {@code set} lines applied
 * @param times the times at which values are wanted, beside the analysis's own
 */
public record Job(
    Model model, Settings settings, List<Double> times, SystemCompiler compiler, Catalog catalog) {}
