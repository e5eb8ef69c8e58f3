package org.instar.ide.manual;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IPath;
import org.instar.io.TextFiles;
import org.osgi.framework.FrameworkUtil;

/** A page of the manual. The build packs them into this bundle from docs/. */
public record ManualPage(String file, String title, String markdown) {
  /** Pages that are not named here stand in the place of the star. */
  private static final List<String> ORDER =
      List.of(
          "tutorial.md",
          "ide.md",
          "editor.md",
          "runs.md",
          "charts.md",
          "language.md",
          "simulation.md",
          "solvers.md",
          "analyses.md",
          "tables.md",
          "fit.md",
          "*",
          "install.md",
          "command-line.md",
          "r-and-python.md",
          "plugins.md",
          "plugin-api.md",
          "architecture.md");

  /** All of them, in the order of reading. */
  public static List<ManualPage> all() {
    Enumeration<URL> entries =
        FrameworkUtil.getBundle(ManualPage.class).findEntries("manual", "*.md", false);
    return Stream.ofNullable(entries)
        .flatMap(found -> Collections.list(found).stream())
        .map(ManualPage::read)
        .sorted(
            Comparator.comparing(
                    (ManualPage page) -> ORDER.indexOf(ORDER.contains(page.file) ? page.file : "*"))
                .thenComparing(ManualPage::title))
        .toList();
  }

  private static ManualPage read(URL entry) {
    try (InputStream bytes = entry.openStream()) {
      String markdown = TextFiles.decode(bytes.readAllBytes());
      return new ManualPage(
          IPath.forPosix(entry.getPath()).lastSegment(),
          markdown.lines().findFirst().orElse("").replaceAll("^#+ |`", ""),
          markdown);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return title;
  }
}
