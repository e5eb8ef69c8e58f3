package org.instar.core.result;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * A format of result file, contributed to the extension point {@code org.instar.core.exporters}.
 * Its file joins the others in each folder of results. One instance serves all runs, on several
 * threads, so it keeps no state.
 */
public interface Exporter {
  /**
   * A run that has ended, well or not.
   *
   * @param experiment the experiment's name
   * @param kind the name of its analysis, such as {@code simulate}
   * @param settings every setting in force, as a model would write it
   * @param parameters the parameters and initial values that the run was made with
   */
  record Run(
      String experiment,
      String kind,
      Map<String, String> settings,
      List<Result.Value> parameters,
      Result result) {}

  /** Whether this run gets a file. */
  default boolean accepts(Run run) {
    return true;
  }

  /** Writes the file's content. If this throws, the user is warned and no file is left. */
  void write(Run run, java.io.OutputStream file) throws IOException;
}
