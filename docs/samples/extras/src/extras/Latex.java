package extras;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.instar.core.Numbers;
import org.instar.core.result.Exporter;
import org.instar.core.result.Result;

/** Writes a run's values as a LaTeX table. */
public final class Latex implements Exporter {
  @Override
  public boolean accepts(Run run) {
    return !run.result().values().isEmpty();
  }

  @Override
  public void write(Run run, OutputStream file) throws IOException {
    StringBuilder text = new StringBuilder("\\begin{tabular}{lr}\n");
    for (Result.Value value : run.result().values()) {
      String name = value.quantity().name().replace("_", "\\_");
      text.append(name + " & " + Numbers.rounded(value.number(), 4) + " \\\\\n");
    }
    file.write((text + "\\end{tabular}\n").getBytes(StandardCharsets.UTF_8));
  }
}
