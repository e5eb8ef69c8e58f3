package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.PartInitException;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.io.figure.AxisRange;
import org.instar.ui.charts.ChartView;
import org.instar.ui.charts.DistributionView;
import org.instar.ui.charts.FigurePanel;
import org.instar.ui.charts.PhaseView;
import org.instar.ui.charts.SeriesView;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.ShownRun;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives the chart views runs that are made here, and works them with the mouse and their buttons.
 */
@ExtendWith(WorkbenchFixture.class)
class ChartsTest {
  private static final Table.Column TIME = column("t", "day", 0, 1, 2, 3, 4);

  private final String experiment = UUID.randomUUID().toString();
  private ChartView view;

  @AfterEach
  void renewTheView() throws PartInitException {
    // A view that is opened anew has forgotten what was chosen in it.
    WorkbenchFixture.page().hideView(view);
    view = WorkbenchFixture.view(view.getSite().getId(), ChartView.class);
  }

  @Test
  void curveIsDrawnWhereItsValuesAreAndNotAcrossAGap() throws PartInitException {
    show(SeriesView.ID, run(1, false, line("y", 0, 2, Double.NaN, 6, 8)));
    FigurePanel panel = view.panels().getFirst();
    assertEquals("t (day)", panel.scene().x().title());
    assertTrue(isInked(panel, 0.5, 1));
    assertTrue(isInked(panel, 3.5, 7));
    assertFalse(isInked(panel, 1.75, 3.5));
    assertFalse(isInked(panel, 0.5, 7));
  }

  @Test
  void zoomLogAxesAndTogglesOutlastANewResult() throws PartInitException {
    show(
        SeriesView.ID,
        run(2, false, line("a", 0, 1, 10, 100, 1000), line("b", 1, 2, 3, 4, 5)),
        run(1, true, line("a", 5, 5, 5, 5, 5)));
    List<FigurePanel> panels = view.panels();
    assertEquals(List.of("Run 2", "Run 1"), runs(panels.getFirst()));
    press("Logarithmic Y Axes");
    drag(panels.getFirst(), 0.25, 0.75, 0);
    tick("Run 1");

    view.setRuns(
        List.of(
            run(3, false, line("a", 0, 1, 10, 100, 1000), line("b", 2, 3, 4, 5, 6)),
            run(2, true, line("a", 7, 7, 7, 7, 7))));
    assertEquals(panels, view.panels());
    assertEquals(List.of("Run 3"), runs(panels.getFirst()));
    for (FigurePanel panel : panels) {
      assertTrue(panel.scene().y().range().logarithmic());
      assertEquals(1, panel.scene().x().range().low(), 0.05);
      assertEquals(3, panel.scene().x().range().high(), 0.05);
    }
    drag(panels.getLast(), 0.75, 0.25, SWT.SHIFT);
    assertEquals(2, panels.getFirst().scene().x().range().low(), 0.1);
    press("Reset Zoom");
    assertEquals(new AxisRange(0, 4, false), panels.getFirst().scene().x().range());
  }

  @Test
  void pointerReadsTheNearestPoint() throws PartInitException {
    show(
        SeriesView.ID,
        run(2, false, line("y", 0, 1, 2.5, 3, 4)),
        run(1, true, line("y", 0, 0, 0.25, 0, 0)));
    FigurePanel panel = view.panels().getFirst();
    mouse(panel, SWT.MouseMove, pixel(panel, 2.1, 2.4), 0);
    assertEquals(List.of("Run 2", "t = 2 day", "y = 2.5"), panel.readOut());
    mouse(panel, SWT.MouseMove, pixel(panel, 2.1, 0.3), 0);
    assertEquals(List.of("Run 1", "t = 2 day", "y = 0.25"), panel.readOut());
  }

  @Test
  void chartsOfAnalysesAreDrawnAndTheirSeriesCanBeHidden() throws PartInitException {
    Quantity x = Quantity.named("x");
    Chart.Plot plot =
        new Chart.Plot(
            "plot",
            x,
            x,
            List.of(
                new Chart.Trace(
                    "prey", Chart.Style.SOLID, new double[] {0, 4}, new double[] {0, 4}),
                new Chart.Trace(
                    "predator", Chart.Style.DASHED, new double[] {4, 0}, new double[] {0, 400})),
            List.of(new Chart.Mark("fold", 4, 4)));
    show(SeriesView.ID, run(1, false, plot));
    tick("predator");
    assertEquals(4.2, view.panels().getFirst().scene().y().range().high(), 1e-9);
    assertTrue(isInked(view.panels().getFirst(), 1.3, 1.3));

    view.setRuns(
        List.of(run(2, false, new Chart.Bars("bars", x, List.of("a", "b"), new double[] {-1, 2}))));
    assertTrue(isInked(view.panels().getFirst(), -0.7, 0));
    assertTrue(isInked(view.panels().getFirst(), 1.3, -1));
    assertFalse(isInked(view.panels().getFirst(), 1.3, 0));

    view.setRuns(
        List.of(
            run(
                3,
                false,
                new Chart.Surface(
                    "map",
                    column("x", "", 1, 2),
                    column("y", "", 1, 2),
                    x,
                    new double[][] {{1e-9, -1e9}, {Double.NaN, 1}},
                    List.of()))));
    RGB positive = colours(view.panels().getFirst(), 1.1, 1.1).getFirst();
    RGB negative = colours(view.panels().getFirst(), 1.1, 1.9).getFirst();
    assertTrue(
        positive.red > positive.blue + 60 && negative.blue > negative.red + 60,
        positive + " " + negative);
    assertFalse(isInked(view.panels().getFirst(), 2.1, 1.1));
  }

  @Test
  void onlySeriesOfLikeSizeAreCombined() throws PartInitException {
    show(
        SeriesView.ID,
        run(
            1,
            false,
            line("a", 1, 2, 3, 4, 5),
            line("huge", 1e6, 0, 0, 0, 0),
            line("b", 9, 8, 7, 6, 5)));
    press("Combine Series of Like Size");
    assertEquals(
        List.of("a, b", "huge"),
        view.panels().stream().map(panel -> panel.scene().figure().title()).toList());
  }

  @Test
  void chartsBeyondTwelveWaitToBeChosen() throws PartInitException {
    show(
        SeriesView.ID,
        run(
            1,
            false,
            IntStream.range(0, 200)
                .mapToObj(i -> line("n" + i, 0, 1, 2, 3, i))
                .toArray(Chart[]::new)));
    assertEquals(12, view.panels().size());
    assertTrue(view.heading().endsWith("12 of 200 charts"), view.heading());
  }

  @Test
  void phasePortraitPairsTheChosenSeries() throws PartInitException {
    show(
        PhaseView.ID,
        run(
            1,
            false,
            line("a", 1, 2, 3, 4, 5),
            line("b", 0, 0, 0, 0, 0),
            line("c", 9, 8, 7, 6, 5)));
    choose("c");
    Chart.Trace trace =
        view.panels().getFirst().scene().figure().layers().getFirst().traces().getFirst();
    assertArrayEquals(new double[] {1, 2, 3, 4, 5}, trace.x());
    assertArrayEquals(new double[] {9, 8, 7, 6, 5}, trace.y());
  }

  @Test
  void distributionKeepsItsTimeAndPlaysToTheEnd() throws PartInitException {
    show(DistributionView.ID, run(1, false, distribution(0, 1, 2)));
    assertEquals("fish, t = 2", heading());
    Scale slider = WorkbenchFixture.find(body(), Scale.class).getFirst();
    slider.setSelection(1);
    WorkbenchFixture.touch(slider);
    view.setRuns(
        List.of(run(2, false, distribution(0, 0.5, 1, 1.5)), run(1, true, distribution(0, 1, 2))));
    assertEquals("fish, t = 1", heading());
    assertEquals(2, slider.getSelection());

    ToolItem play = WorkbenchFixture.find(body(), ToolBar.class).getFirst().getItem(0);
    WorkbenchFixture.touch(play);
    assertEquals("Pause", play.getToolTipText());
    WorkbenchFixture.await(() -> heading().equals("fish, t = 1.5"));
    assertEquals("Play", play.getToolTipText());

    choose("fish, through time");
    assertEquals(
        2.5,
        view.panels().getFirst().scene().figure().heat().orElseThrow().surface().values()[3][1]);
    assertFalse(slider.isEnabled());
    view.setRuns(List.of(run(3, false, line("y", 1, 2, 3, 4, 5), distribution(0, 1))));
    assertEquals("t (day)", view.panels().getFirst().scene().x().title());
  }

  @Test
  void viewWithNothingToShowGivesWay() throws PartInitException {

    view = WorkbenchFixture.view(DistributionView.ID, ChartView.class);
    WorkbenchFixture.page().showView(SeriesView.ID);
    view.setRuns(List.of(run(1, false, distribution(0, 1))));
    assertTrue(WorkbenchFixture.page().isPartVisible(view));
    view.setRuns(List.of(run(2, false, line("y", 1, 2, 3, 4, 5))));
    assertTrue(
        WorkbenchFixture.page()
            .isPartVisible(WorkbenchFixture.page().findView(RunService.RESULTS_VIEW)));
  }

  @Test
  void panelsOfOneQuantityLineUp() throws PartInitException {
    show(
        SeriesView.ID, run(1, false, line("a", 1, 2, 3, 4, 5), line("b", 1e5, 2e5, 3e5, 4e5, 5e5)));
    WorkbenchFixture.await(
        () ->
            view.panels().stream()
                    .map(panel -> panel.getDisplay().map(panel.area(), panel, 0, 0).x)
                    .distinct()
                    .count()
                == 1);
  }

  @Test
  void panelThatIsMadeInTheDarkThemeIsDark() throws Exception {
    WorkbenchFixture.execute("org.instar.ide.darkTheme");
    try {
      show(SeriesView.ID, run(1, false, line("y", 1, 2, 3, 4, 5)));
      WorkbenchFixture.await(() -> view.panels().getFirst().area().getBackground().getRed() < 100);
    } finally {
      WorkbenchFixture.execute("org.instar.ide.darkTheme");
    }
  }

  @Test
  void runThatHasNothingYetShowsTheOneBefore() throws PartInitException {
    show(SeriesView.ID, run(2, false), run(1, true, line("y", 1, 2, 3, 4, 5)));
    assertEquals(List.of("Run 1"), runs(view.panels().getFirst()));
    view.setRuns(List.of());
    assertEquals(List.of(), view.panels());
  }

  @Test
  void extremeValuesAreDrawnOnBothKindsOfAxis() throws PartInitException {
    show(
        SeriesView.ID,
        run(
            1,
            false,
            line("huge", -Double.MAX_VALUE, 0, Double.POSITIVE_INFINITY, 1, Double.MAX_VALUE),
            line("tiny", 0, Double.MIN_VALUE, 1e-310, 0, 0),
            line("none", Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN),
            line("flat", 1e15, 1e15, 1e15 + 1, 1e15, 1e15)));
    assertTrue(isInked(view.panels().getLast(), 0.7, 1e15));
    press("Logarithmic Y Axes");
    assertTrue(isInked(view.panels().getLast(), 0.7, 1e15));
    view.panels().forEach(panel -> colours(panel, 1, 1));
  }

  private void show(String id, ShownRun... runs) throws PartInitException {

    view = WorkbenchFixture.view(id, ChartView.class);
    renewTheView();

    WorkbenchFixture.settle();
    view.setRuns(List.of(runs));
    WorkbenchFixture.await(() -> view.panels().getFirst().area().getSize().y > 30);
  }

  private ShownRun run(int number, boolean faint, Chart... charts) {
    return new ShownRun(
        number,
        "Run " + number,
        experiment,
        new Result(Result.Status.DONE, List.of(), Map.of(), List.of(), List.of(charts), List.of()),
        false,
        faint);
  }

  private static Table.Column column(String name, String unit, double... values) {
    return new Table.Column(new Quantity(name, unit, ""), values);
  }

  private static Chart line(String name, double... values) {
    return new Chart.Line(name, TIME, column(name, "", values));
  }

  private static Chart distribution(double... times) {
    return new Chart.Distribution(
        "fish",
        Quantity.named("l"),
        times,
        new double[] {0, 1, 2},
        Arrays.stream(times).mapToObj(time -> new double[] {1, 1 + time}).toArray(double[][]::new));
  }

  private Control body() {
    return view.getAdapter(Control.class);
  }

  private String heading() {
    return view.panels().getFirst().scene().figure().heading();
  }

  private static List<String> runs(FigurePanel panel) {
    return panel.scene().figure().layers().stream().map(layer -> layer.key().run()).toList();
  }

  private void press(String button) {
    IAction action =
        Arrays.stream(view.getViewSite().getActionBars().getToolBarManager().getItems())
            .filter(ActionContributionItem.class::isInstance)
            .map(item -> ((ActionContributionItem) item).getAction())
            .filter(found -> found.getText().equals(button))
            .findFirst()
            .orElseThrow();
    assertTrue(action.isEnabled());
    action.setChecked(action.getStyle() == IAction.AS_CHECK_BOX && !action.isChecked());
    action.run();
  }

  private void tick(String label) {
    WorkbenchFixture.touch(
        WorkbenchFixture.find(body(), Button.class).stream()
            .filter(box -> box.getToolTipText().equals("Show " + label))
            .findFirst()
            .orElseThrow());
  }

  private void choose(String item) {
    Combo combo = WorkbenchFixture.find(body(), Combo.class).getFirst();
    combo.select(combo.indexOf(item));
    WorkbenchFixture.touch(combo);
  }

  /** Drags level, between two shares of the width. */
  private static void drag(FigurePanel panel, double from, double to, int keys) {
    int width = panel.area().getSize().x;
    mouse(panel, SWT.MouseDown, new Point((int) (from * width), 20), keys);
    mouse(panel, SWT.MouseMove, new Point((int) (to * width), 20), keys);
    mouse(panel, SWT.MouseUp, new Point((int) (to * width), 20), keys);
    mouse(panel, SWT.MouseExit, new Point(0, 0), 0);
  }

  private static void mouse(FigurePanel panel, int type, Point place, int keys) {
    Event event = new Event();
    event.button = 1;
    event.x = place.x;
    event.y = place.y;
    event.stateMask = keys;
    panel.area().notifyListeners(type, event);
  }

  private static Point pixel(FigurePanel panel, double x, double y) {
    Point size = panel.area().getSize();
    return new Point(
        (int) (panel.scene().x().range().share(x) * size.x),
        (int) ((1 - panel.scene().y().range().share(y)) * size.y));
  }

  /** The colours that the panel paints at and just around a point of the data. */
  private static List<RGB> colours(FigurePanel panel, double x, double y) {
    Point size = panel.area().getSize();
    Image image = new Image(panel.getDisplay(), size.x, size.y);
    Event paint = new Event();
    GC gc = new GC(image);
    paint.gc = gc;
    mouse(panel, SWT.MouseExit, new Point(0, 0), 0);
    panel.area().notifyListeners(SWT.Paint, paint);
    gc.dispose();
    ImageData data = image.getImageData();
    image.dispose();
    Point place = pixel(panel, x, y);
    return IntStream.of(0, -1, 1)
        .mapToObj(
            dy ->
                data.palette.getRGB(
                    data.getPixel(
                        Math.clamp(place.x, 0, size.x - 1),
                        Math.clamp(place.y + (long) dy, 0, size.y - 1))))
        .toList();
  }

  /** Whether something is there that is not grey. */
  private static boolean isInked(FigurePanel panel, double x, double y) {
    return colours(panel, x, y).stream()
        .anyMatch(colour -> Math.abs(colour.red - colour.blue) > 60);
  }
}
