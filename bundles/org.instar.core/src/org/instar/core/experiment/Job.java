package org.instar.core.experiment;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.instar.core.model.Model;
import org.instar.core.system.SystemCompiler;

/**
 * An experiment as an analysis receives it.
 *
 * @param model the model, with the experiment's {@code set} lines applied
 * @param assigned the names that those lines, or the user, have set
 * @param times the times at which values are wanted, beside the analysis's own
 * @param references the prepared experiments that its settings name, by setting
 */
public record Job(
    Model model,
    Set<String> assigned,
    Settings settings,
    List<Double> times,
    Map<String, Job> references,
    SystemCompiler compiler,
    Catalog catalog) {
  /** The same job with other settings. */
  public Job with(Settings other) {
    return new Job(model, assigned, other, times, references, compiler, catalog);
  }
}
