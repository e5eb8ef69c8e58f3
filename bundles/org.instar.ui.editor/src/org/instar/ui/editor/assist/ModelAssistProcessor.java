package org.instar.ui.editor.assist;

import java.util.stream.Stream;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.runs.RunService;

/** Proposes what can be typed at the cursor. The generic editor asks in the background. */
public final class ModelAssistProcessor implements IContentAssistProcessor {
  private final RunService runs = RunService.service();

  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return Stream.ofNullable(viewer.getDocument())
        .map(ModelDocument::new)
        .flatMap(text -> text.services(runs).complete(text.file(), text.point(offset)).stream())
        .map(entry -> new ModelProposal(entry, offset - entry.getPrefix().length()))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return null;
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return null;
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return null;
  }

  @Override
  public String getErrorMessage() {
    return null;
  }

  @Override
  public IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
