package org.instar.runner;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.result.Chart;
import org.instar.core.result.Exporter;
import org.instar.core.result.Result;
import org.instar.io.export.RunReport;
import org.instar.runner.plugins.PluginRegistry;

/** What the plugins' views and exporters add to a run. A fault of theirs is only a warning. */
record PluginOutputs(PluginRegistry plugins) {
  /** The result, with the views' charts after its own. */
  Result withViews(String kind, Result result) {
    if (result.status() != Result.Status.DONE) {
      return result;
    }
    List<Chart> charts = new ArrayList<>(result.charts());
    List<Problem> problems = new ArrayList<>(result.problems());
    plugins
        .views()
        .forEach(
            (name, view) -> {
              try {
                charts.addAll(view.charts(kind, result));
              } catch (ModelException e) {
                problems.add(missing("The view '" + name + "'", e.problems().getFirst().message()));
              }
            });
    return new Result(
        result.status(),
        result.values(),
        result.valuesAt(),
        result.tables(),
        List.copyOf(charts),
        List.copyOf(problems));
  }

  /** The content of each exporter's file, unless its name is among those taken. */
  Map<String, byte[]> exportedFiles(RunReport report, Set<String> taken, List<Problem> warnings) {
    Exporter.Run run =
        new Exporter.Run(
            report.experiment().name(),
            report.kind(),
            report.settings(),
            report.assignments(),
            report.result());
    Map<String, byte[]> files = new LinkedHashMap<>();
    plugins
        .exporters()
        .forEach(
            (file, exporter) -> {
              try {
                if (taken.stream().anyMatch(file::equalsIgnoreCase)) {
                  throw new IOException("Instar writes a file of that name itself.");
                }
                if (exporter.accepts(run)) {
                  ByteArrayOutputStream content = new ByteArrayOutputStream();
                  exporter.write(run, content);
                  files.put(file, content.toByteArray());
                }
              } catch (ModelException e) {
                warnings.add(missing("A plugin's " + file, e.problems().getFirst().message()));
              } catch (IOException e) {
                warnings.add(missing("A plugin's " + file, e.getMessage()));
              }
            });
    return files;
  }

  private static Problem missing(String what, String reason) {
    return Problem.warning(what + " is left out. " + reason);
  }
}
