package org.instar.ide;

import java.util.List;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.instar.ide.wizards.AssessmentWizard;
import org.instar.ide.wizards.ModelWizard;
import org.instar.ui.charts.DistributionView;
import org.instar.ui.charts.PhaseView;
import org.instar.ui.charts.SeriesView;
import org.instar.ui.editor.ProblemsView;
import org.instar.ui.runs.RunService;

/**
 * The files and the parameters on the left, the editor and the runs in the middle, and the charts
 * on the right.
 */
public final class ModellingPerspective implements IPerspectiveFactory {

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editor = layout.getEditorArea();
    add(
        layout,
        layout.createFolder("charts", IPageLayout.RIGHT, 0.64f, editor),
        SeriesView.ID,
        PhaseView.ID);
    add(
        layout,
        layout.createFolder("details", IPageLayout.BOTTOM, 0.61f, "charts"),
        DistributionView.ID,
        RunService.RESULTS_VIEW);

    add(
        layout,
        layout.createFolder("files", IPageLayout.LEFT, 0.32f, editor),
        IPageLayout.ID_PROJECT_EXPLORER,
        IPageLayout.ID_OUTLINE);
    add(
        layout,
        layout.createFolder("parameters", IPageLayout.BOTTOM, 0.36f, "files"),
        RunService.PARAMETERS_VIEW);
    add(
        layout,
        layout.createFolder("runs", IPageLayout.BOTTOM, 0.7f, editor),
        RunService.VIEW,
        ProblemsView.ID);
    List.of(
            ModelWizard.FromTemplate.ID,
            ModelWizard.FromLibrary.ID,
            AssessmentWizard.ID,
            "org.eclipse.ui.wizards.new.folder",
            "org.eclipse.ui.wizards.new.file")
        .forEach(layout::addNewWizardShortcut);
  }

  private static void add(IPageLayout layout, IFolderLayout folder, String... views) {
    for (String view : views) {
      folder.addView(view);
      layout.addShowViewShortcut(view);
    }
  }
}
