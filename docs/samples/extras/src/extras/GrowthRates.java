package extras;

import java.util.List;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.ResultView;
import org.instar.core.result.Table;

/** Shows each series of a simulation as its growth rate per head, the slope of its logarithm. */
public final class GrowthRates implements ResultView {
  @Override
  public List<Chart> charts(String kind, Result result) {
    return result.table("series").filter(table -> kind.equals("simulate")).stream()
        .flatMap(table -> table.columns().stream().skip(1).map(y -> chart(table.column("t"), y)))
        .toList();
  }

  private static Chart chart(Table.Column time, Table.Column series) {
    double[] t = time.values();
    double[] y = series.values();
    double[] rates = new double[t.length];
    for (int i = 0; i < t.length; i++) {
      int before = Math.max(i - 1, 0);
      int after = Math.min(i + 1, t.length - 1);
      rates[i] = Math.log(y[after] / y[before]) / (t[after] - t[before]);
    }
    String title = "Growth rate of " + series.name();
    return new Chart.Line(title, time, new Table.Column(Quantity.named("rate"), rates));
  }
}
