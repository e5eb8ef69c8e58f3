package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.instar.language.ide.formatting.CommentToggle;
import org.instar.language.ide.navigation.OutlineNode;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NavigationTest {
  /** Each text has the expected occurrences in angle brackets. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "param <a|> = 1 function f(a) = a let y = f(<a>) # a",
        "param a = 1 function f(<a>) = <a|> let y = f(a)",
        "population <fish> { } output fish = total(<fish|>) let y = fish",
        "population p { istate <x|> growth <x> = 1 birth 1 at <x> = 0 } population q { istate x } let y = total(p, <x>) + total(q, x)",
        "population p { stage <a> { } stage b { when 1 { enter <a|> } } } population q { stage a { } } let y = total(p.<a>) + total(q.a)",
        "index <n|> = 1..2 env N[<n>] = 1 N[i in <n>]' = sum(j in <n>, 1)",
        "index n = 1..2 env N[i in n] = i N[<i|>]' = N[<i>]",
        "env <N> = 1 experiment e: simulate { set <N|> = 2 expect <N> = 1 expect <N>.sd = <N> }",
        "param <sd|> = 1 env N = 1 experiment e: simulate { expect N.sd = 1 }",
        "param <F|> = 1 experiment e: root { vary <F> in 0..1 expect <F> = 1 expect invasion.fish.<F> = 1 }",
        "population p { istate <l|> } experiment e: root { zero = mean.<l> expect mean.<l> = 1 }",
        "output <y|> = 1 experiment e: optimum { maximize = \"<y>\" }",
        "param a = 1 experiment <a|>: simulate { } experiment b: simulate { start = <a> until = a }",
        "param a = 1 experiment <a>: simulate { } experiment b: simulate { start = \"<a|>\" until = <a>.x + a }",
        "population p { stage <a> { let w = 1 } } let y = total(p.\"<a|>\", w)",
        "param <grid|> = 1 experiment e: simulate { solver = grid until = <grid> }",
        "param <hold|> = 1 let y = interpolate([0, 1], [0, 1], <hold>, hold)",
        "param <a|> = 1 let y = 2 <a>\n * (<a> - 1) <a> * <a>",
        "param <birth|> = 1 population p { birth <birth> }",
        "param <a|> = 1\nlet x = (<a> + \nlet y = * <a>\npopulation p {\n mortality <a> <a>\nlet z = <a>"
      })
  void occurrencesAreThoseThatMeanTheSame(String expected) {
    InMemoryWorkspace workspace = new InMemoryWorkspace(expected.replaceAll("[<>]", ""));
    assertEquals(
        expected.replace("|", ""),
        workspace.marking(workspace.ask(workspace.services::occurrences)));
  }

  @Test
  void definitionLeadsIntoImportsAndBackOut() {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace("import \"base.pop\"\nparam r = 1\nlet y = K|")
            .with("base.pop", "# base\r\nparam K = 2 * r\r\n");
    assertEquals(
        Optional.of(
            new TextRange(
                InMemoryWorkspace.path("base.pop"),
                new TextPosition(1, 6),
                new TextPosition(1, 7))),
        workspace.ask(workspace.services::definition));
    assertEquals(
        Optional.of(
            new TextRange(InMemoryWorkspace.MAIN, new TextPosition(1, 6), new TextPosition(1, 7))),
        workspace.services.definition(InMemoryWorkspace.path("base.pop"), new TextPosition(1, 14)));
    assertEquals(
        InMemoryWorkspace.path("base.pop"),
        workspace
            .services
            .definition(InMemoryWorkspace.MAIN, new TextPosition(0, 10))
            .orElseThrow()
            .file());
    assertEquals(
        Optional.empty(),
        workspace.services.definition(InMemoryWorkspace.MAIN, new TextPosition(1, 2)));
  }

  @Test
  void outlineNestsClausesAndSurvivesBrokenLines() {
    InMemoryWorkspace workspace =
        new InMemoryWorkspace(
            "param mu : 1/d = \"deaths\"\nS' = (\npopulation fish {\n istate l\n growth l = \n stage old { mortality 1 }\nexperiment e: simulate\nexperiment\n");
    assertEquals(
        "mu (1/d, deaths); S'; fish [l; growth l; old [mortality]]; e (simulate); experiment",
        describe(workspace.services.outline(InMemoryWorkspace.MAIN)));
    assertEquals(
        List.of("e"),
        workspace.services.experiments(InMemoryWorkspace.MAIN).stream()
            .map(OutlineNode::name)
            .toList());
  }

  private static String describe(List<OutlineNode> nodes) {
    return nodes.stream()
        .map(
            node ->
                node.name()
                    + (node.detail().isEmpty() ? "" : " (" + node.detail() + ")")
                    + (node.children().isEmpty() ? "" : " [" + describe(node.children()) + "]"))
        .collect(Collectors.joining("; "));
  }

  @Test
  void blocksLongStatementsAndCommentsFold() {
    String marked =
        "<# a\n# b>\nparam a = 1 # c\n# d\n<let y = a\n + 1>\n<population p {\n <stage s {\n }>\n when 1 { die }\n}>\n";
    InMemoryWorkspace workspace = new InMemoryWorkspace(marked.replaceAll("[<>]", ""));
    assertEquals(marked, workspace.marking(workspace.services.folds(InMemoryWorkspace.MAIN)));
  }

  @Test
  void commentsToggleAtTheCommonMargin() {
    String text = "a\n  b\n\n    # c\nd";
    String commented = Edit.apply(text, CommentToggle.toggle(InMemoryWorkspace.MAIN, text, 1, 3));
    assertEquals("a\n  # b\n\n  #   # c\nd", commented);
    assertEquals(
        text, Edit.apply(commented, CommentToggle.toggle(InMemoryWorkspace.MAIN, commented, 1, 3)));
  }
}
