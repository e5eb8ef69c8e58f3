package org.instar.language.ide.completion;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.eclipse.xtext.ide.editor.contentassist.IPrefixMatcher;
import org.eclipse.xtext.ide.editor.contentassist.IdeContentProposalAcceptor;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.TextRegion;
import org.instar.language.PopStandaloneSetup;
import org.instar.language.ide.hover.Hover;

/** Collects what could be typed at a place, and keeps what fits the letters typed so far. */
final class ProposalCollector {
  /** What comes first in the list. */
  enum Rank {
    KEYWORD,
    BUILT_IN,
    MODEL,
    LOCAL
  }

  private static final Pattern MARK = Pattern.compile("<([^>]*)>|\\$");

  private final IdeContentProposalAcceptor acceptor =
      PopStandaloneSetup.injector().getInstance(IdeContentProposalAcceptor.class);
  private final IPrefixMatcher matcher = new IPrefixMatcher.IgnoreCase();
  private final String prefix;
  private final String indent;

  /** The later lines of a snippet get the indent. */
  ProposalCollector(String prefix, String indent) {
    this.prefix = prefix;
    this.indent = indent;
    acceptor.setCancelIndicator(CancelIndicator.NullImpl);
  }

  /** Adds a text that is inserted as it is. */
  void word(String text, String kind, Rank rank, Hover about) {
    ContentAssistEntry entry = entry(text, kind, about);
    entry.setProposal(text);
    accept(entry, rank);
  }

  /**
   * Adds a snippet, in which {@code <...>} is a place to type in and {@code $} is where the cursor
   * ends.
   */
  void snippet(String label, String template, String kind, Rank rank, Hover about) {
    ContentAssistEntry entry = entry(label, kind, about);
    StringBuilder text = new StringBuilder();
    Matcher mark = MARK.matcher(template.replace("\n", "\n" + indent));
    while (mark.find()) {
      mark.appendReplacement(text, "");
      if (mark.group(1) == null) {
        entry.setEscapePosition(text.length());
      } else {
        entry.getEditPositions().add(new TextRegion(text.length(), mark.group(1).length()));
        text.append(mark.group(1));
      }
    }
    entry.setProposal(mark.appendTail(text).toString());
    accept(entry, rank);
  }

  private ContentAssistEntry entry(String label, String kind, Hover about) {
    ContentAssistEntry entry = new ContentAssistEntry();
    entry.setPrefix(prefix);
    entry.setLabel(label);
    entry.setKind(kind);
    entry.setDescription(about.lines().stream().findFirst().orElse(""));
    entry.setDocumentation(about.text());
    return entry;
  }

  private void accept(ContentAssistEntry entry, Rank rank) {
    if (matcher.isCandidateMatchingPrefix(entry.getLabel().replaceFirst("^\"", ""), prefix)) {
      // Names that differ only in case are common in models, so the case that was typed wins.
      int fit = entry.getLabel().equals(prefix) ? 2 : entry.getLabel().startsWith(prefix) ? 1 : 0;
      acceptor.accept(entry, fit * Rank.values().length + rank.ordinal());
    }
  }

  /** The best first. */
  List<ContentAssistEntry> entries() {
    return StreamSupport.stream(acceptor.getEntries().spliterator(), false).toList();
  }
}
