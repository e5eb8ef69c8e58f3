package org.instar.runner.history;

import org.instar.runner.request.Sources;

/**
 * Names an experiment by its file and its own name. Runs with the same one are compared with each
 * other.
 *
 * @param experiment empty if the text was too broken to tell
 */
public record ExperimentId(String file, String experiment) {

  /** Such as "cod.pop: main". */
  public String title() {
    return Sources.baseName(file) + (experiment.isEmpty() ? "" : ": " + experiment);
  }
}
