package org.instar.ui.editor;

import org.eclipse.ui.views.markers.MarkerSupportView;

/**
 * The problems of the workspace's models, as a plain list. Eclipse's own view hides them in groups
 * that start out closed.
 *
 * <p>Users' workspaces hold the full name of each view's class, so this one cannot move to the
 * package {@code problems}.
 */
public final class ProblemsView extends MarkerSupportView {
  public static final String ID = "org.instar.ui.editor.problems";

  public ProblemsView() {
    super(ID);
  }
}
