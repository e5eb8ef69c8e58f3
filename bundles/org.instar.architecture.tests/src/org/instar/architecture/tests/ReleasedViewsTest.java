package org.instar.architecture.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A workspace's workbench.xmi holds the id, the bundle and the full class name of each view, and
 * Eclipse drops a view whose class it no longer finds. So a released view keeps all three.
 */
class ReleasedViewsTest {
  @ParameterizedTest
  @CsvSource({
    "org.instar.ui.charts, series, SeriesView",
    "org.instar.ui.charts, phase, PhaseView",
    "org.instar.ui.charts, distribution, DistributionView",
    "org.instar.ui.editor, problems, ProblemsView",
    "org.instar.ui.runs, view, list.RunsView",
    "org.instar.ui.runs, parameters, parameters.ParametersView",
    "org.instar.ui.runs, results, results.ResultsView"
  })
  void viewKeepsItsIdAndItsClass(String bundle, String id, String type) throws IOException {
    String declarations =
        Files.readString(ProjectClasses.BUNDLES.resolve(bundle).resolve("plugin.xml"));
    String view = "<view id=\"%1$s.%2$s\"[^>]*class=\"%1$s.%3$s\"".formatted(bundle, id, type);
    assertTrue(Pattern.compile(view).matcher(declarations).find(), view);
  }
}
