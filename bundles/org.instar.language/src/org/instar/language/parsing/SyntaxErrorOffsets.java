package org.instar.language.parsing;

import java.util.OptionalInt;
import java.util.stream.StreamSupport;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;

/** Keeps only the offset of each syntax error, as the parser's own words mean nothing to a user. */
public class SyntaxErrorOffsets implements ISyntaxErrorMessageProvider {
  @Override
  public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
    // A node's offset is found by a walk through the file, so it is the last resort.
    int offset =
        context.getRecognitionException() != null
                && context.getRecognitionException().token
                    instanceof org.antlr.runtime.CommonToken token
            ? token.getType() == org.antlr.runtime.Token.EOF
                ? Integer.MAX_VALUE
                : token.getStartIndex()
            : context.getCurrentNode().getOffset();
    return new SyntaxErrorMessage(Integer.toString(offset), null);
  }

  @Override
  public SyntaxErrorMessage getSyntaxErrorMessage(IValueConverterErrorContext context) {
    return new SyntaxErrorMessage(Integer.toString(context.getCurrentNode().getOffset()), null);
  }

  /** Where the parser first failed, if it did. */
  static OptionalInt first(IParseResult result) {
    return StreamSupport.stream(result.getSyntaxErrors().spliterator(), false)
        .mapToInt(node -> Integer.parseInt(node.getSyntaxErrorMessage().getMessage()))
        .min();
  }
}
