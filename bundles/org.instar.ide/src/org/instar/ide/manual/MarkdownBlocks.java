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

/** A page of Markdown as lines of styled words, which is what a text widget can show. */
public final class MarkdownBlocks {
  /** How some words are set. */
  public enum Face {
    PLAIN,
    BOLD,
    ITALIC,
    CODE,
    TITLE,
    HEADING
  }

  /** Words in one face. The link is empty unless they lead somewhere. */
  public record Words(String text, Face face, String link) {}

  /** A part of a page. */
  public sealed interface Block {
    /** Its text, without the faces. */
    default String plain() {
      return switch (this) {
        case Prose prose -> MarkdownBlocks.plain(prose.words);
        case Listing listing -> listing.text;
        case Grid grid ->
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
  public record Prose(List<Words> words, String anchor, int depth) implements Block {}

  /** Lines of code. */
  public record Listing(String text) implements Block {}

  /** The words of each cell, by row and then by column. The first row is the head. */
  public record Grid(List<List<List<Words>>> rows) implements Block {}

  private final List<Block> blocks = new ArrayList<>();

  private MarkdownBlocks() {}

  public static List<Block> of(String markdown) {
    MarkdownBlocks script = new MarkdownBlocks();
    script.add(
        Parser.builder().extensions(List.of(TablesExtension.create())).build().parse(markdown),
        0,
        "");
    return script.blocks;
  }

  /** The text of some words, without their faces. */
  public static String plain(List<Words> words) {
    return words.stream().map(Words::text).collect(Collectors.joining());
  }

  private void add(Node node, int depth, String bullet) {
    switch (node) {
      case Heading heading -> {
        List<Words> words = words(heading, heading.getLevel() == 1 ? Face.TITLE : Face.HEADING, "");
        blocks.add(
            new Prose(
                words,
                plain(words)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-'),
                0));
      }
      case Paragraph paragraph -> {
        List<Words> words = new ArrayList<>(List.of(new Words(bullet, Face.PLAIN, "")));
        words.addAll(words(paragraph, Face.PLAIN, ""));
        if (!plain(words).isBlank()) {
          blocks.add(new Prose(words, "", depth));
        }
      }
      case FencedCodeBlock code -> blocks.add(new Listing(code.getLiteral().stripTrailing()));
      case IndentedCodeBlock code -> blocks.add(new Listing(code.getLiteral().stripTrailing()));
      case TableBlock table ->
          blocks.add(
              new Grid(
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
                                                  ? Face.BOLD
                                                  : Face.PLAIN,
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

  private static List<Words> words(Node node, Face face, String link) {
    boolean large = face == Face.TITLE || face == Face.HEADING;
    return children(node)
        .flatMap(
            child ->
                switch (child) {
                  case Text text -> Stream.of(new Words(text.getLiteral(), face, link));
                  case HtmlInline text -> Stream.of(new Words(text.getLiteral(), face, link));
                  case Code code ->
                      Stream.of(new Words(code.getLiteral(), large ? face : Face.CODE, link));
                  case SoftLineBreak end -> Stream.of(new Words(" ", face, link));
                  case HardLineBreak end -> Stream.of(new Words(" ", face, link));
                  case Emphasis emphasis -> words(child, large ? face : Face.ITALIC, link).stream();
                  case StrongEmphasis emphasis ->
                      words(child, large ? face : Face.BOLD, link).stream();
                  case Link target -> words(child, face, target.getDestination()).stream();
                  case Image image -> Stream.<Words>empty();
                  default -> words(child, face, link).stream();
                })
        .toList();
  }

  private static Stream<Node> children(Node node) {
    return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext);
  }
}
