package org.instar.ui.editor.problems;

import org.eclipse.ui.views.markers.MarkerSupportView;

/**
 * The problems of the workspace's models, as a plain list. Eclipse's own view hides them in groups
 * that start out closed.
 */
public final class ProblemsView extends MarkerSupportView {
  public static final String ID = "org.instar.ui.editor.problems";

  public ProblemsView() {
    super(ID);
  }
}
