package org.instar.ui.editor.presentation;

import org.eclipse.core.filebuffers.IDocumentSetupParticipant;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.IDocumentPartitioner;
import org.eclipse.jface.text.rules.EndOfLineRule;
import org.eclipse.jface.text.rules.FastPartitioner;
import org.eclipse.jface.text.rules.IPredicateRule;
import org.eclipse.jface.text.rules.IToken;
import org.eclipse.jface.text.rules.RuleBasedPartitionScanner;
import org.eclipse.jface.text.rules.SingleLineRule;
import org.eclipse.jface.text.rules.Token;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;

/** Pairs brackets, but not those in comments and descriptions. */
public final class BracketMatcher extends DefaultCharacterPairMatcher {
  private static final String PARTITIONING = "org.instar.ui.editor.prose";
  private static final String COMMENT_OR_STRING = "prose";

  public BracketMatcher() {
    super("()[]{}".toCharArray(), PARTITIONING, true);
  }

  /** Teaches a model's document where its comments and descriptions are. */
  public static final class Setup implements IDocumentSetupParticipant {
    @Override
    public void setup(IDocument document) {
      RuleBasedPartitionScanner scanner = new RuleBasedPartitionScanner();
      IToken token = new Token(COMMENT_OR_STRING);
      scanner.setPredicateRules(
          new IPredicateRule[] {
            new EndOfLineRule("#", token), new SingleLineRule("\"", "\"", token, (char) 0, true)
          });
      IDocumentPartitioner partitioner =
          new FastPartitioner(scanner, new String[] {COMMENT_OR_STRING});
      ((IDocumentExtension3) document).setDocumentPartitioner(PARTITIONING, partitioner);
      partitioner.connect(document);
    }
  }
}
