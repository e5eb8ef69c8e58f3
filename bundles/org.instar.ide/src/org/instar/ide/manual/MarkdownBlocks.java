package org.instar.ide.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** Parses a page of Markdown into blocks of styled text, which is what a text widget can show. */
public final class MarkdownBlocks {
  /** The font of some words. */
  public enum TextStyle {
    PLAIN,
    BOLD,
    ITALIC,
    CODE,
    TITLE,
    HEADING
  }

  /** Words in one style. The link is empty unless they lead somewhere. */
  public record TextRun(String text, TextStyle textStyle, String link) {}

  /** A part of a page. */
  public sealed interface Block {
    /** Its text, without the styles. */
    default String plain() {
      return switch (this) {
        case TextBlock prose -> MarkdownBlocks.plain(prose.words);
        case CodeBlock listing -> listing.text;
        case TableRows grid ->
            grid.rows.stream()
                .flatMap(List::stream)
                .map(MarkdownBlocks::plain)
                .collect(Collectors.joining("\n"));
      };
    }
  }

  /**
   * A paragraph. A heading has the anchor that links use for it, and an item of a list has a depth.
   */
  public record TextBlock(List<TextRun> words, String anchor, int depth) implements Block {}

  /** Lines of code. */
  public record CodeBlock(String text) implements Block {}

  /** The words of each cell, by row and then by column. The first row is the head. */
  public record TableRows(List<List<List<TextRun>>> rows) implements Block {}

  private final List<Block> blocks = new ArrayList<>();

  private MarkdownBlocks() {}

  public static List<Block> of(String markdown) {
    MarkdownBlocks parsed = new MarkdownBlocks();
    parsed.add(
        Parser.builder().extensions(List.of(TablesExtension.create())).build().parse(markdown),
        0,
        "");
    return parsed.blocks;
  }

  /** The text of some words, without their styles. */
  public static String plain(List<TextRun> words) {
    return words.stream().map(TextRun::text).collect(Collectors.joining());
  }

  private void add(Node node, int depth, String bullet) {
    switch (node) {
      case Heading heading -> {
        List<TextRun> words =
            words(heading, heading.getLevel() == 1 ? TextStyle.TITLE : TextStyle.HEADING, "");
        blocks.add(
            new TextBlock(
                words,
                plain(words)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-'),
                0));
      }
      case Paragraph paragraph -> {
        List<TextRun> words = new ArrayList<>(List.of(new TextRun(bullet, TextStyle.PLAIN, "")));
        words.addAll(words(paragraph, TextStyle.PLAIN, ""));
        if (!plain(words).isBlank()) {
          blocks.add(new TextBlock(words, "", depth));
        }
      }
      case FencedCodeBlock code -> blocks.add(new CodeBlock(code.getLiteral().stripTrailing()));
      case IndentedCodeBlock code -> blocks.add(new CodeBlock(code.getLiteral().stripTrailing()));
      case TableBlock table ->
          blocks.add(
              new TableRows(
                  children(table)
                      .flatMap(MarkdownBlocks::children)
                      .map(
                          row ->
                              children(row)
                                  .map(
                                      cell ->
                                          words(
                                              cell,
                                              row.getParent() == table.getFirstChild()
                                                  ? TextStyle.BOLD
                                                  : TextStyle.PLAIN,
                                              ""))
                                  .toList())
                      .toList()));
      case ListBlock list -> {
        int number = 0;
        for (Node item : children(list).toList()) {
          String mark = list instanceof OrderedList ? ++number + ".\t" : "•\t";
          children(item)
              .forEach(part -> add(part, depth + 1, part == item.getFirstChild() ? mark : "\t"));
        }
      }
      default -> children(node).forEach(child -> add(child, depth, bullet));
    }
  }

  private static List<TextRun> words(Node node, TextStyle textStyle, String link) {
    boolean large = textStyle == TextStyle.TITLE || textStyle == TextStyle.HEADING;
    return children(node)
        .flatMap(
            child ->
                switch (child) {
                  case Text text -> Stream.of(new TextRun(text.getLiteral(), textStyle, link));
                  case HtmlInline text ->
                      Stream.of(new TextRun(text.getLiteral(), textStyle, link));
                  case Code code ->
                      Stream.of(
                          new TextRun(code.getLiteral(), large ? textStyle : TextStyle.CODE, link));
                  case SoftLineBreak end -> Stream.of(new TextRun(" ", textStyle, link));
                  case HardLineBreak end -> Stream.of(new TextRun(" ", textStyle, link));
                  case Emphasis emphasis ->
                      words(child, large ? textStyle : TextStyle.ITALIC, link).stream();
                  case StrongEmphasis emphasis ->
                      words(child, large ? textStyle : TextStyle.BOLD, link).stream();
                  case Link target -> words(child, textStyle, target.getDestination()).stream();
                  case Image image -> Stream.<TextRun>empty();
                  default -> words(child, textStyle, link).stream();
                })
        .toList();
  }

  private static Stream<Node> children(Node node) {
    return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext);
  }
}
