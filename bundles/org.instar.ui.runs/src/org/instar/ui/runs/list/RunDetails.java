package org.instar.ui.runs.list;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.runner.request.Sources;
import org.instar.ui.runs.RunEntry;

/** Says what went wrong in the selected run and how it differed. A problem's place is a link. */
final class RunDetails {
  private static final int MOST_LINES = 50;

  private final StyledText text;
  private List<Part> parts = List.of();

  /** A stretch of the text, which may be a heading or a link. */
  private record Part(String text, boolean bold, Optional<Location> link) {
    static Part plain(String text) {
      return new Part(text, false, Optional.empty());
    }
  }

  RunDetails(Composite parent, Consumer<Location> opener) {
    text = new StyledText(parent, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(8, 4, 8, 4);
    text.setAlwaysShowScrollBars(false);
    text.addListener(
        SWT.MouseUp,
        event -> {
          int offset = text.getOffsetAtPoint(new Point(event.x, event.y));
          if (event.button == 1 && offset >= 0 && text.getSelectionCount() == 0) {
            linkAt(offset).ifPresent(opener);
          }
        });
  }

  void show(List<RunEntry> selection) {
    List<Part> wanted =
        switch (selection.size()) {
          case 0 -> List.of(Part.plain("Press Run or Ctrl+Enter, or drag a slider."));
          case 1 -> describe(selection.getFirst());
          default -> compare(selection);
        };
    if (wanted.equals(parts)) {
      return;
    }
    parts = wanted;
    text.setText(parts.stream().map(Part::text).collect(Collectors.joining()).stripTrailing());
    int offset = 0;
    for (Part part : parts) {
      if (part.bold || part.link.isPresent()) {
        StyleRange style =
            new StyleRange(
                offset,
                part.text.stripTrailing().length(),
                null,
                null,
                part.bold ? SWT.BOLD : SWT.NORMAL);
        style.underline = part.link.isPresent();
        style.underlineStyle = SWT.UNDERLINE_LINK;
        style.foreground = style.underline ? JFaceColors.getHyperlinkText(text.getDisplay()) : null;
        text.setStyleRange(style);
      }
      offset += part.text.length();
    }
  }

  private Optional<Location> linkAt(int offset) {
    int end = 0;
    for (Part part : parts) {
      end += part.text.length();
      if (offset < end) {
        return part.link;
      }
    }
    return Optional.empty();
  }

  private static List<Part> describe(RunEntry entry) {
    List<Part> parts = new ArrayList<>();
    for (Problem problem : entry.problems()) {
      problem
          .location()
          .ifPresent(
              place -> {
                parts.add(
                    new Part(
                        "%s:%s:%s"
                            .formatted(
                                Sources.baseName(place.file()), place.line(), place.column()),
                        false,
                        problem.location()));
                parts.add(Part.plain(": "));
              });
      parts.add(
          Part.plain((problem.isError() ? "error: " : "warning: ") + problem.message() + "\n"));
    }
    entry
        .summary()
        .comparison()
        .ifPresent(
            earlier ->
                section(
                    parts,
                    "Changed since run " + earlier.number(),
                    orNothing(earlier.differences())));
    section(parts, "Tuned, and not in the text", assignments(entry.info().tuned()));
    entry
        .info()
        .inputs()
        .ifPresent(
            inputs ->
                section(
                    parts, "Settings", List.of(String.join(", ", assignments(inputs.settings())))));
    String started =
        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
            .format(Instant.ofEpochMilli(entry.summary().started()).atZone(ZoneId.systemDefault()));
    section(
        parts,
        "Run " + entry.number() + ", " + started,
        List.of(entry.info().experimentId().file()));
    return parts;
  }

  /** How each differs from the oldest of them. */
  private static List<Part> compare(List<RunEntry> selection) {
    List<RunEntry> started =
        selection.stream().filter(entry -> entry.info().inputs().isPresent()).toList();
    List<Part> parts = new ArrayList<>();
    for (RunEntry entry : started.subList(0, Math.max(0, started.size() - 1))) {
      RunEntry oldest = started.getLast();
      List<String> differences =
          entry.info().experimentId().file().equals(oldest.info().experimentId().file())
              ? entry
                  .info()
                  .inputs()
                  .orElseThrow()
                  .differencesFrom(oldest.info().inputs().orElseThrow())
              : List.of("another model");
      section(parts, entry.name() + " against " + oldest.name(), orNothing(differences));
    }
    return parts;
  }

  private static List<String> orNothing(List<String> differences) {
    return differences.isEmpty() ? List.of("nothing") : differences;
  }

  private static List<String> assignments(Map<String, String> values) {
    return values.entrySet().stream()
        .map(value -> value.getKey() + " = " + value.getValue())
        .toList();
  }

  private static void section(List<Part> parts, String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      parts.add(new Part(heading + "\n", true, Optional.empty()));
      lines.stream().limit(MOST_LINES).forEach(line -> parts.add(Part.plain(line + "\n")));
      if (lines.size() > MOST_LINES) {
        parts.add(Part.plain("and " + (lines.size() - MOST_LINES) + " more\n"));
      }
    }
  }
}
