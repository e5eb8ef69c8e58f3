package org.instar.runner.history;

/**
 * An experiment of a file. Runs of one subject are compared with each other.
 *
 * @param experiment empty if the text was too broken to tell
 */
public record ExperimentId(String file, String experiment) {
  /** The last part of a file's name, on whichever system it was written. */
  public static String shortName(String file) {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  /** Such as "cod.pop: main". */
  public String title() {
    return shortName(file) + (experiment.isEmpty() ? "" : ": " + experiment);
  }
}
