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
import org.instar.io.figure.ViewOptions.Side;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.ShownRun;
import org.instar.ui.runs.support.ViewActions;

/**
 * A view that draws figures of the runs that are shown. Its widgets and the user's framing of each
 * figure outlast the runs, and it does no drawing while it is out of sight.
 */
public abstract class ChartView extends ViewPart {
  /** A figure of one experiment, from run to run. */
  private record Subject(String experiment, String title, String x, String y) {}

  private final RunOverlay overlay = new RunOverlay();
  private final Map<Subject, ViewOptions> framings = new HashMap<>();
  private final Action logarithmic =
      ChartIcons.icon("log", ViewActions.toggle("Logarithmic Y Axes", false, this::setLogarithmic));
  private final Action whole =
      ChartIcons.icon(
          "whole",
          ViewActions.push("Reset Zoom", () -> reframeAll(panel -> panel.framing().unzoomed())));
  private final Action export =
      ChartIcons.icon("export", ViewActions.push("Export Charts…", this::export));
  private final IPartListener2 sight =
      new IPartListener2() {
        @Override
        public void partVisible(IWorkbenchPartReference part) {
          setInSight(part, true);
        }

        @Override
        public void partHidden(IWorkbenchPartReference part) {
          setInSight(part, false);
        }
      };

  private Composite body;
  private CLabel heading;
  private CheckBoxLegend runs;
  private PanelGrid grid;
  private boolean inSight = true;

  /** The figures to show now. */
  abstract List<Figure> figures(RunOverlay shown);

  /** What to say of a finished run that gives no figure. */
  abstract String nothing();

  /** Adds the view's own controls under the figures, and its own buttons. */
  abstract void createControls(Composite parent, IToolBarManager buttons);

  /** Adds the view's own items to the menu of a figure. */
  void addTo(IMenuManager menu, Figure figure) {
    // Most views have none.
  }

  /**
   * The view that takes this one's place, if it lies behind it, when a run gives no figure here.
   */
  Optional<String> understudy() {
    return Optional.empty();
  }

  /** What the view's heading adds to the run's. */
  String remark() {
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
    List.of(logarithmic, whole, export).forEach(buttons::add);
    getSite().getPage().addPartListener(sight);
    refresh();
    RunService service = RunService.service();
    service.follow(body, () -> setRuns(service.shown()));
  }

  /** Draws these runs, the current one first. */
  public final void setRuns(List<ShownRun> shown) {
    if (overlay.take(shown)) {
      refresh();
      if (inSight
          && panels().isEmpty()
          && overlay.current().filter(ChartView::isDone).isPresent()) {
        giveWay();
      }
    }
  }

  private static boolean isDone(ShownRun run) {
    return !run.running() && run.result().status() == Result.Status.DONE;
  }

  /** The view that the user works in stays. */
  private void giveWay() {
    IWorkbenchPage page = getSite().getPage();
    understudy()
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
    getSite().getPage().removePartListener(sight);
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
    if (inSight) {
      List<Figure> figures = figures(overlay);
      boolean needless =
          figures.isEmpty() && overlay.legend().keySet().stream().noneMatch(overlay::isHidden);
      runs.show(needless ? Map.of() : overlay.legend(), overlay::isHidden);
      show(figures);
    }
    heading.setText(
        LegacyActionTools.escapeMnemonics(
            overlay.current().map(run -> run.heading() + remark()).orElse(" ")));
  }

  /** Panels with the same horizontal quantity keep that axis in step. */
  final void reframe(FigurePanel panel, ViewOptions wanted) {
    boolean moved = !wanted.x().equals(panel.framing().x());
    for (FigurePanel other : panels()) {
      if (other == panel || moved && other.figure().x().equals(panel.figure().x())) {
        framings.put(
            subject(other.figure()), other == panel ? wanted : other.framing().withX(wanted.x()));
      }
    }
    show(panels().stream().map(FigurePanel::figure).toList());
  }

  private void reframeAll(Function<FigurePanel, ViewOptions> change) {
    panels().forEach(panel -> framings.put(subject(panel.figure()), change.apply(panel)));
    show(panels().stream().map(FigurePanel::figure).toList());
  }

  private void setLogarithmic(boolean on) {
    reframeAll(
        panel -> hasValueAxis(panel) ? panel.framing().withY(Side.fitted(on)) : panel.framing());
  }

  private static boolean hasValueAxis(FigurePanel panel) {
    return panel.figure().rows().isEmpty();
  }

  private void show(List<Figure> figures) {
    String otherwise =
        overlay
            .current()
            .map(run -> run.running() ? "Running…" : nothing())
            .orElse("Run an experiment to see its charts.");
    grid.show(
        figures, figure -> framings.getOrDefault(subject(figure), ViewOptions.WHOLE), otherwise);
    List<FigurePanel> valued = panels().stream().filter(ChartView::hasValueAxis).toList();
    logarithmic.setEnabled(!valued.isEmpty());
    logarithmic.setChecked(
        !valued.isEmpty() && valued.stream().allMatch(panel -> panel.framing().y().logarithmic()));
    whole.setEnabled(panels().stream().anyMatch(panel -> panel.framing().isZoomed()));
    export.setEnabled(!figures.isEmpty());
  }

  private Subject subject(Figure figure) {
    return new Subject(experiment(), figure.title(), figure.x().name(), figure.y().name());
  }

  final void export() {
    ChartExportDialog.ask(
        getSite().getShell(),
        panels().stream().map(FigurePanel::scene).toList(),
        List.of(FigureFormat.values()));
  }

  private void setInSight(IWorkbenchPartReference part, boolean visible) {
    if (part.getPart(false) == this && visible != inSight && !body.isDisposed()) {
      inSight = visible;
      refresh();
    }
  }
}
