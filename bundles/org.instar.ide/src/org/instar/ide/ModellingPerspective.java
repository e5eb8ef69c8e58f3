package org.instar.ide;

import java.util.List;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.instar.ui.runs.Runs;

/** The files and the editor on the left, the runs under them, and the charts on the right. */
public final class ModellingPerspective implements IPerspectiveFactory {
  private static final String SERIES = "org.instar.ui.charts.series";
  private static final String DISTRIBUTION = "org.instar.ui.charts.distribution";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editor = layout.getEditorArea();
    IFolderLayout charts = layout.createFolder("series", IPageLayout.RIGHT, 0.58f, editor);
    charts.addView(SERIES);
    charts.addView("org.instar.ui.charts.analysis");
    layout.createFolder("distribution", IPageLayout.BOTTOM, 0.64f, "series").addView(DISTRIBUTION);
    layout.createFolder("runs", IPageLayout.BOTTOM, 0.74f, editor).addView(Runs.VIEW);
    layout
        .createFolder("files", IPageLayout.LEFT, 0.24f, editor)
        .addView(IPageLayout.ID_PROJECT_EXPLORER);
    List.of(SERIES, DISTRIBUTION, Runs.VIEW, IPageLayout.ID_PROJECT_EXPLORER)
        .forEach(layout::addShowViewShortcut);
    List.of("file", "folder", "project")
        .forEach(wizard -> layout.addNewWizardShortcut("org.eclipse.ui.wizards.new." + wizard));
  }
}
