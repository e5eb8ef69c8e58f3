package org.instar.ui.charts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.Runs;

/** A view that draws the charts of one kind from the current run. */
abstract class ChartView<C extends Chart> extends ViewPart {
  private final Class<C> kind;
  private Composite body;
  private Optional<RunEntry> drawn = Optional.empty();

  ChartView(Class<C> kind) {
    this.kind = kind;
  }

  /** Creates one control that shows the charts, of which there is at least one. */
  abstract void draw(Composite parent, List<C> charts);

  @Override
  public final void createPartControl(Composite parent) {
    body = new Composite(parent, SWT.NONE);
    body.setLayout(new FillLayout());
    Runs runs = Runs.service();
    runs.follow(body, () -> show(runs.drawn()));
  }

  @Override
  public final void setFocus() {
    body.setFocus();
  }

  @Override
  public final <T> T getAdapter(Class<T> type) {
    return type == Control.class ? type.cast(body) : super.getAdapter(type);
  }

  private void show(Optional<RunEntry> entry) {
    if (entry.equals(drawn) && body.getChildren().length > 0) {
      return;
    }
    drawn = entry;
    Arrays.stream(body.getChildren()).forEach(Control::dispose);
    Optional<Result> result = entry.flatMap(RunEntry::result);
    List<C> charts =
        result.stream()
            .flatMap(found -> found.charts().stream())
            .filter(kind::isInstance)
            .map(kind::cast)
            .toList();
    String state =
        result
            .map(Result::status)
            .filter(status -> status != Result.Status.DONE)
            .map(status -> " (" + status.word() + ")")
            .orElse("");
    setContentDescription(
        entry.map(run -> "Run " + run.number() + ", " + run.title() + state).orElse(""));
    if (charts.isEmpty()) {
      new CLabel(body, SWT.CENTER)
          .setText(
              entry.isEmpty()
                  ? "Run an experiment to see its charts."
                  : "This run has nothing to draw here.");
    } else {
      draw(body, charts);
    }
    body.layout(true, true);
  }
}
