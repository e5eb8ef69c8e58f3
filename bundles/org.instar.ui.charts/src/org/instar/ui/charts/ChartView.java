package org.instar.ui.charts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.instar.core.result.Result;
import org.instar.io.export.FigureFormat;
import org.instar.io.figure.Figure;
import org.instar.io.figure.ViewOptions;
import org.instar.io.figure.ViewOptions.AxisOptions;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.ShownRun;
import org.instar.ui.runs.support.ViewActions;

/**
 * A view that draws figures of the runs that are shown. Its widgets and the user's zoom and axes
 * for each figure outlast the runs, and it does no drawing while it is out of sight.
 */
public abstract class ChartView extends ViewPart {
  /** A figure of one experiment, from run to run. */
  private record FigureId(String experiment, String title, String x, String y) {}

  private final RunOverlay overlay = new RunOverlay();
  private final Map<FigureId, ViewOptions> optionsByFigure = new HashMap<>();
  private final Action logarithmic =
      ChartIcons.icon("log", ViewActions.toggle("Logarithmic Y Axes", false, this::setLogarithmic));
  private final Action resetZoom =
      ChartIcons.icon(
          "whole",
          ViewActions.push("Reset Zoom", () -> setAllOptions(panel -> panel.options().unzoomed())));
  private final Action export =
      ChartIcons.icon("export", ViewActions.push("Export Charts…", this::export));
  private final IPartListener2 visibilityListener =
      new IPartListener2() {
        @Override
        public void partVisible(IWorkbenchPartReference part) {
          setVisible(part, true);
        }

        @Override
        public void partHidden(IWorkbenchPartReference part) {
          setVisible(part, false);
        }
      };

  private Composite body;
  private CLabel heading;
  private CheckBoxLegend runs;
  private PanelGrid grid;
  private boolean visible = true;

  /** The figures to show now. */
  abstract List<Figure> figures(RunOverlay shown);

  /** What to say of a finished run that gives no figure. */
  abstract String emptyMessage();

  /** Adds the view's own controls under the figures, and its own buttons. */
  abstract void createControls(Composite parent, IToolBarManager buttons);

  /** Adds the view's own items to the menu of a figure. */
  void addTo(IMenuManager menu, Figure figure) {
    // Most views have none.
  }

  /**
   * The view that takes this one's place, if it lies behind it, when a run gives no figure here.
   */
  Optional<String> fallbackView() {
    return Optional.empty();
  }

  /** What the view's heading adds to the run's. */
  String headingSuffix() {
    return "";
  }

  @Override
  public final void createPartControl(Composite parent) {
    body = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(body);
    // The heading shares its row with the legend, which Eclipse's content description cannot.
    Composite header = new Composite(body, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(header);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(header);
    heading = new CLabel(header, SWT.NONE);
    heading.setMargins(6, 0, 0, 0);
    GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(heading);
    runs =
        new CheckBoxLegend(
            header,
            2,
            label -> {
              overlay.toggle(label);
              refresh();
            });
    grid = new PanelGrid(body, this);
    IToolBarManager buttons = getViewSite().getActionBars().getToolBarManager();
    createControls(body, buttons);
    List.of(logarithmic, resetZoom, export).forEach(buttons::add);
    getSite().getPage().addPartListener(visibilityListener);
    refresh();
    RunService service = RunService.service();
    service.addListener(body, () -> setRuns(service.shown()));
  }

  /** Draws these runs, the current one first. */
  public final void setRuns(List<ShownRun> shown) {
    if (overlay.take(shown)) {
      refresh();
      if (visible
          && panels().isEmpty()
          && overlay.current().filter(ChartView::isDone).isPresent()) {
        showFallback();
      }
    }
  }

  private static boolean isDone(ShownRun run) {
    return !run.running() && run.result().status() == Result.Status.DONE;
  }

  /** The view that the user works in stays. */
  private void showFallback() {
    IWorkbenchPage page = getSite().getPage();
    fallbackView()
        .map(page::findView)
        .filter(
            other ->
                page.getActivePart() != this
                    && Stream.ofNullable(page.getViewStack(other))
                        .flatMap(Arrays::stream)
                        .anyMatch(this::equals))
        .ifPresent(page::bringToTop);
  }

  @Override
  public final void setFocus() {
    grid.panels().stream().findFirst().map(FigurePanel::area).orElse(body).setFocus();
  }

  @Override
  public final <T> T getAdapter(Class<T> type) {
    return type == Control.class ? type.cast(body) : super.getAdapter(type);
  }

  @Override
  public final void dispose() {
    getSite().getPage().removePartListener(visibilityListener);
    super.dispose();
  }

  /** The line that says which run is the current one. */
  public final String heading() {
    return heading.getText();
  }

  /** The panels, in the order of reading. */
  public final List<FigurePanel> panels() {
    return grid.panels();
  }

  /** The file and the experiment of the current run. */
  final String experiment() {
    return overlay.current().map(ShownRun::title).orElse("");
  }

  /** Makes the figures anew. */
  final void refresh() {
    if (visible) {
      List<Figure> figures = figures(overlay);
      boolean needless =
          figures.isEmpty() && overlay.legend().keySet().stream().noneMatch(overlay::isHidden);
      runs.show(needless ? Map.of() : overlay.legend(), overlay::isHidden);
      show(figures);
    }
    heading.setText(
        LegacyActionTools.escapeMnemonics(
            overlay.current().map(run -> run.heading() + headingSuffix()).orElse(" ")));
  }

  /** Panels with the same horizontal quantity keep that axis in step. */
  final void setOptions(FigurePanel panel, ViewOptions wanted) {
    boolean moved = !wanted.x().equals(panel.options().x());
    for (FigurePanel other : panels()) {
      if (other == panel || moved && other.figure().x().equals(panel.figure().x())) {
        optionsByFigure.put(
            idOf(other.figure()), other == panel ? wanted : other.options().withX(wanted.x()));
      }
    }
    show(panels().stream().map(FigurePanel::figure).toList());
  }

  private void setAllOptions(Function<FigurePanel, ViewOptions> change) {
    panels().forEach(panel -> optionsByFigure.put(idOf(panel.figure()), change.apply(panel)));
    show(panels().stream().map(FigurePanel::figure).toList());
  }

  private void setLogarithmic(boolean on) {
    setAllOptions(
        panel ->
            hasValueAxis(panel) ? panel.options().withY(AxisOptions.fitted(on)) : panel.options());
  }

  private static boolean hasValueAxis(FigurePanel panel) {
    return panel.figure().rows().isEmpty();
  }

  private void show(List<Figure> figures) {
    String otherwise =
        overlay
            .current()
            .map(run -> run.running() ? "Running…" : emptyMessage())
            .orElse("Run an experiment to see its charts.");
    grid.show(
        figures,
        figure -> optionsByFigure.getOrDefault(idOf(figure), ViewOptions.WHOLE),
        otherwise);
    List<FigurePanel> valued = panels().stream().filter(ChartView::hasValueAxis).toList();
    logarithmic.setEnabled(!valued.isEmpty());
    logarithmic.setChecked(
        !valued.isEmpty() && valued.stream().allMatch(panel -> panel.options().y().logarithmic()));
    resetZoom.setEnabled(panels().stream().anyMatch(panel -> panel.options().isZoomed()));
    export.setEnabled(!figures.isEmpty());
  }

  private FigureId idOf(Figure figure) {
    return new FigureId(experiment(), figure.title(), figure.x().name(), figure.y().name());
  }

  final void export() {
    ChartExportDialog.ask(
        getSite().getShell(),
        panels().stream().map(FigurePanel::scene).toList(),
        List.of(FigureFormat.values()));
  }

  private void setVisible(IWorkbenchPartReference part, boolean nowVisible) {
    if (part.getPart(false) == this && nowVisible != visible && !body.isDisposed()) {
      visible = nowVisible;
      refresh();
    }
  }
}
