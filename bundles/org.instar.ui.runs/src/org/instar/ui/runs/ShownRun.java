package org.instar.ui.runs;

import org.instar.core.result.Result;

/**
 * A run as the charts and the Results view show it. It never changes: when a run has come further,
 * there is a new one with another result.
 *
 * @param number the same for as long as the run is listed, also while a slider replaces its result
 * @param name short enough for a legend, such as "Run 3", or what the user has called it
 * @param title the file and the experiment
 * @param note what was tuned and whether it is a preview, to follow the title; or empty
 * @param result what it has found; while it is running, the charts and tables so far
 * @param running whether more is to come. The result's status then means nothing
 * @param faint whether it is only the run before the current one, to be drawn faintly behind it
 */
public record ShownRun(
    int number,
    String name,
    String title,
    String note,
    Result result,
    boolean running,
    boolean faint) {

  /** A run with no note. */
  public ShownRun(
      int number, String name, String title, Result result, boolean running, boolean faint) {
    this(number, name, title, "", result, running, faint);
  }

  /**
   * Says which run it is, and how it ended unless that was well: "Run 3, cod.pop: main (1
   * warning)".
   */
  public String heading() {
    return name + ", " + title + note + state();
  }

  private String state() {
    if (running || result.status() != Result.Status.DONE) {
      return " (" + (running ? "running" : result.status().word()) + ")";
    }
    int warnings = result.problems().size();
    return warnings == 0 ? "" : " (" + warnings + (warnings == 1 ? " warning)" : " warnings)");
  }
}
