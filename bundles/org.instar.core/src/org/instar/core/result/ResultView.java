package org.instar.core.result;

import java.util.List;

/**
 * A further way to see results, contributed to the extension point {@code org.instar.core.views}.
 * Its charts follow the analysis's own, in the IDE's chart views and in reports. One instance
 * serves all runs, on several threads, so it keeps no state.
 */
public interface ResultView {
  /**
   * The charts for a run that is done; none if this view does not suit it. It must not change the
   * result's arrays. If it throws, the user is warned and the result stands.
   *
   * @param kind the name of the run's analysis, such as {@code simulate}
   */
  List<Chart> charts(String kind, Result result);
}
