package org.instar.ui.charts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.dialogs.ListSelectionDialog;
import org.instar.io.figure.Figure;
import org.instar.io.figure.FigureFactory;
import org.instar.io.figure.RunChart;
import org.instar.ui.runs.support.ViewActions;

/**
 * Shows every chart but the distributions. Each series has a panel of its own, since their sizes
 * can be far apart.
 */
public final class SeriesView extends ChartView {
  public static final String ID = "org.instar.ui.charts.series";

  /** Charts after these are drawn only if they are chosen. */
  private static final int MOST_PANELS = 12;

  /** For each experiment, the titles of the charts that the user has switched on or off. */
  private final Map<String, Map<String, Boolean>> choices = new HashMap<>();

  private final Action choose =
      ChartIcons.icon("choose", ViewActions.push("Choose Charts…", this::choose));
  private List<String> titles = List.of();
  private boolean combined;

  @Override
  void createControls(Composite parent, IToolBarManager buttons) {
    buttons.add(choose);
    buttons.add(
        ChartIcons.icon(
            "combine",
            ViewActions.toggle(
                "Combine Series of Like Size",
                false,
                on -> {
                  combined = on;
                  refresh();
                })));
  }

  @Override
  List<Figure> figures(RunOverlay shown) {
    List<List<RunChart>> separate = shown.charts(chart -> FigureFactory.times(chart).length == 0);
    List<Figure> all =
        (combined ? SeriesCombiner.of(separate) : separate)
            .stream().map(FigureFactory::of).toList();
    titles = all.stream().map(Figure::title).toList();
    choose.setEnabled(!titles.isEmpty());
    return IntStream.range(0, all.size()).filter(this::isChosen).mapToObj(all::get).toList();
  }

  @Override
  String emptyMessage() {
    return titles.isEmpty() ? "This run has no charts." : "No chart is chosen.";
  }

  @Override
  String headingSuffix() {
    int chosen = chosen().size();
    return chosen == titles.size() ? "" : " – %s of %s charts".formatted(chosen, titles.size());
  }

  @Override
  void addTo(IMenuManager menu, Figure figure) {
    menu.add(new Separator());
    if (chosen().size() > 1) {
      menu.add(ViewActions.push("Show O&nly This Chart", () -> setChosen(List.of(figure.title()))));
      menu.add(
          ViewActions.push(
              "&Hide This Chart",
              () ->
                  setChosen(
                      chosen().stream().filter(title -> !title.equals(figure.title())).toList())));
    }
    if (choices.containsKey(experiment())) {
      menu.add(
          ViewActions.push(
              "&Bring Back Hidden Charts",
              () -> {
                choices.remove(experiment());
                refresh();
              }));
    }
  }

  private boolean isChosen(int index) {
    return choices
        .getOrDefault(experiment(), Map.of())
        .getOrDefault(titles.get(index), index < MOST_PANELS);
  }

  private List<String> chosen() {
    return IntStream.range(0, titles.size()).filter(this::isChosen).mapToObj(titles::get).toList();
  }

  private void setChosen(List<?> wanted) {
    Map<String, Boolean> own = choices.computeIfAbsent(experiment(), any -> new HashMap<>());
    titles.forEach(title -> own.put(title, wanted.contains(title)));
    refresh();
  }

  private void choose() {
    ListSelectionDialog dialog =
        ListSelectionDialog.of(titles)
            .title("Choose Charts")
            .message("Charts to show:")
            .preselect(chosen().toArray())
            .create(getSite().getShell());
    if (dialog.open() == Window.OK) {
      setChosen(List.of(dialog.getResult()));
    }
  }
}
