package org.instar.ide.manual;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.instar.ide.manual.MarkdownBlocks.TextRun;
import org.instar.ide.manual.MarkdownBlocks.TextStyle;
import org.instar.io.figure.Palette;
import org.instar.ui.charts.SwtPainter;

/** Shows one page of the manual in a text widget, in which all of it can be searched and copied. */
final class PageRenderer {
  private static final int INDENT = 24;
  private static final int GUTTER = 18;

  /**
   * Only the last column of a table can wrap. If the others need more room than this, each row
   * becomes a few lines.
   */
  private static final int WIDEST_COLUMNS = 430;

  /**
   * One line of the widget. Its first tab stop and those after it are measured from its left edge.
   */
  private record Line(
      List<TextRun> words, int indent, int wrapIndent, int[] tabs, boolean shaded) {}

  private final StyledText widget;
  private final Map<TextStyle, Font> fonts = new EnumMap<>(TextStyle.class);
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> anchors = new HashMap<>();

  PageRenderer(StyledText widget) {
    this.widget = widget;
    LocalResourceManager resources =
        new LocalResourceManager(JFaceResources.getResources(), widget);
    FontDescriptor plain = JFaceResources.getDialogFontDescriptor();
    for (TextStyle textStyle : TextStyle.values()) {
      fonts.put(
          textStyle,
          resources.create(
              switch (textStyle) {
                case PLAIN -> plain;
                case BOLD -> plain.setStyle(SWT.BOLD);
                case ITALIC -> plain.setStyle(SWT.ITALIC);
                case CODE -> JFaceResources.getTextFontDescriptor();
                case TITLE -> plain.setStyle(SWT.BOLD).increaseHeight(7);
                case HEADING -> plain.setStyle(SWT.BOLD).increaseHeight(3);
              }));
    }
    widget.addLineBackgroundListener(
        event -> {
          int line = widget.getLineAtOffset(event.lineOffset);
          if (line < lines.size() && lines.get(line).shaded) {
            event.lineBackground =
                SwtPainter.colour(Palette.mix(background(), Palette.on(background()).text(), 0.06));
          }
        });
  }

  void show(ManualPage page) {
    lines.clear();
    anchors.clear();
    MarkdownBlocks.of(page.markdown()).forEach(this::add);
    widget.setText(
        lines.stream()
            .map(line -> MarkdownBlocks.plain(line.words))
            .collect(Collectors.joining("\n")));
    List<StyleRange> styles = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      widget.setLineIndent(i, 1, line.indent);
      widget.setLineWrapIndent(i, 1, line.wrapIndent);
      if (line.tabs.length > 0) {
        widget.setLineTabStops(i, 1, line.tabs);
      }
      int offset = widget.getOffsetAtLine(i);
      for (TextRun words : line.words) {
        styles.add(style(words, offset));
        offset += words.text().length();
      }
    }
    widget.setStyleRanges(
        styles.stream().filter(style -> style.length > 0).toArray(StyleRange[]::new));
  }

  /** Scrolls to a heading, if the page has it. */
  void reveal(String anchor) {
    int line = anchors.getOrDefault(anchor, 0);
    widget.setCaretOffset(widget.getOffsetAtLine(line));
    widget.setTopIndex(line);
  }

  /** Where the words at a point lead. */
  Optional<String> linkAt(int x, int y) {
    int offset = widget.getOffsetAtPoint(new Point(x, y));
    return offset < 0 || offset >= widget.getCharCount()
        ? Optional.empty()
        : Optional.ofNullable(widget.getStyleRangeAtOffset(offset))
            .map(style -> (String) style.data);
  }

  private void add(MarkdownBlocks.Block block) {
    switch (block) {
      case MarkdownBlocks.TextBlock prose -> {
        anchors.putIfAbsent(prose.anchor(), lines.size());
        int left = INDENT * prose.depth();
        lines.add(
            new Line(
                prose.words(),
                Math.max(0, left - INDENT),
                left,
                left > 0 ? new int[] {left} : new int[0],
                false));
      }
      case MarkdownBlocks.CodeBlock listing ->
          listing
              .text()
              .lines()
              .forEach(
                  line ->
                      lines.add(
                          new Line(
                              List.of(new TextRun(line, TextStyle.CODE, "")),
                              8,
                              INDENT,
                              new int[0],
                              true)));
      case MarkdownBlocks.TableRows grid -> add(grid.rows());
    }
    lines.add(new Line(List.of(), 0, 0, new int[0], false));
  }

  private void add(List<List<List<TextRun>>> rows) {
    List<List<TextRun>> head = rows.getFirst();
    int[] tabs = new int[head.size() - 1];
    int left = 0;
    for (int column = 0; column < tabs.length; column++) {
      int index = column;
      left += GUTTER + rows.stream().mapToInt(row -> width(row.get(index))).max().orElse(0);
      tabs[column] = left;
    }
    boolean fits =
        left <= WIDEST_COLUMNS
            || left + rows.stream().mapToInt(row -> width(row.getLast())).max().orElse(0)
                <= WIDEST_COLUMNS + 250;
    for (int row = fits ? 0 : 1; row < rows.size(); row++) {
      if (fits) {
        List<TextRun> words = new ArrayList<>();
        rows.get(row)
            .forEach(
                cell -> {
                  words.addAll(cell);
                  words.add(new TextRun("\t", TextStyle.PLAIN, ""));
                });
        lines.add(new Line(words.subList(0, words.size() - 1), 0, left, tabs, row % 2 == 1));
      } else {
        stack(head, rows.get(row), row % 2 == 1);
      }
    }
  }

  /** The first cell, and under it the others, each after its column's name if there are several. */
  private void stack(List<List<TextRun>> head, List<List<TextRun>> row, boolean shaded) {
    lines.add(new Line(row.getFirst(), 0, 0, new int[0], shaded));
    for (int column = 1; column < row.size(); column++) {
      List<TextRun> words = new ArrayList<>(row.get(column));
      if (!words.isEmpty()) {
        words.addFirst(
            new TextRun(
                head.size() > 2 ? MarkdownBlocks.plain(head.get(column)) + ": " : "",
                TextStyle.ITALIC,
                ""));
        lines.add(new Line(words, INDENT, INDENT, new int[0], shaded));
      }
    }
  }

  private int width(List<TextRun> cell) {
    GC gc = new GC(widget);
    int width = 0;
    for (TextRun words : cell) {
      gc.setFont(fonts.get(words.textStyle()));
      width += gc.textExtent(words.text()).x;
    }
    gc.dispose();
    return width;
  }

  private StyleRange style(TextRun words, int offset) {
    StyleRange style = new StyleRange(offset, words.text().length(), null, null);
    style.font = fonts.get(words.textStyle());
    if (words.link().matches("https?://.*|([\\w-]+\\.md)?(#.*)?") && !words.link().isEmpty()) {
      style.data = words.link();
      style.underline = true;
      style.underlineStyle = SWT.UNDERLINE_LINK;
      style.foreground = SwtPainter.colour(Palette.on(background()).colour(0));
    }
    return style;
  }

  private int background() {
    return SwtPainter.rgb(widget.getBackground());
  }
}
