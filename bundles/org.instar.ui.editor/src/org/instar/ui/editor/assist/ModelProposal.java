package org.instar.ui.editor.assist;

import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension3;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistEntry;
import org.eclipse.xtext.ide.editor.contentassist.IPrefixMatcher;
import org.eclipse.xtext.util.TextRegion;
import org.instar.language.ide.navigation.OutlineNode;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextRange;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelIcons;

/**
 * One line of the completion list. After a snippet is inserted, Tab steps through its places.
 *
 * @param start where the word that it replaces begins
 */
record ModelProposal(ContentAssistEntry entry, int start)
    implements ICompletionProposal,
        ICompletionProposalExtension2,
        ICompletionProposalExtension3,
        ICompletionProposalExtension6 {
  private static final int LONGEST_NOTE = 60;

  @Override
  public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
    ModelDocument text = new ModelDocument(viewer.getDocument());
    IntUnaryOperator placed =
        index -> start + text.withLineEnds(entry.getProposal().substring(0, index)).length();
    text.apply(
        List.of(
            new Edit(
                new TextRange(text.file(), text.point(start), text.point(offset)),
                entry.getProposal())));
    int exit =
        placed.applyAsInt(
            Objects.requireNonNullElse(entry.getEscapePosition(), entry.getProposal().length()));
    viewer.setSelectedRange(exit, 0);
    viewer.revealRange(start, placed.applyAsInt(entry.getProposal().length()) - start);
    if (entry.getEditPositions().isEmpty()) {
      return;
    }
    try {
      LinkedModeModel model = new LinkedModeModel();
      for (TextRegion place : entry.getEditPositions()) {
        LinkedPositionGroup group = new LinkedPositionGroup();
        group.addPosition(
            new LinkedPosition(
                text.document(), placed.applyAsInt(place.getOffset()), place.getLength()));
        model.addGroup(group);
      }
      model.forceInstall();
      LinkedModeUI places = new EditorLinkedModeUI(model, viewer);
      places.setExitPosition(viewer, exit, 0, Integer.MAX_VALUE);
      places.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
      places.enter();
    } catch (BadLocationException e) {
      throw new IllegalStateException("A snippet's place is outside its document", e);
    }
  }

  @Override
  public void apply(IDocument document) {
    throw new UnsupportedOperationException("A proposal needs its viewer");
  }

  /** Whether it still fits, after more has been typed. */
  @Override
  public boolean validate(IDocument document, int offset, DocumentEvent event) {
    ModelDocument text = new ModelDocument(document);
    return offset >= start
        && new IPrefixMatcher.IgnoreCase()
            .isCandidateMatchingPrefix(
                entry.getLabel().replace("\"", ""),
                text.text(new TextRange(text.file(), text.point(start), text.point(offset))));
  }

  @Override
  public StyledString getStyledDisplayString() {
    String note = entry.getDescription().split("\\. ")[0].replaceFirst("\\.$", "");
    return new StyledString(entry.getLabel())
        .append(
            "   " + (note.length() > LONGEST_NOTE ? note.substring(0, LONGEST_NOTE) + "..." : note),
            StyledString.QUALIFIER_STYLER);
  }

  @Override
  public String getDisplayString() {
    return entry.getLabel();
  }

  @Override
  public String getAdditionalProposalInfo() {
    return entry.getDescription().isEmpty() ? null : entry.getDocumentation();
  }

  @Override
  public IInformationControlCreator getInformationControlCreator() {
    return InformationPopup::new;
  }

  @Override
  public CharSequence getPrefixCompletionText(IDocument document, int offset) {
    return null;
  }

  @Override
  public int getPrefixCompletionStart(IDocument document, int offset) {
    return start;
  }

  @Override
  public Image getImage() {
    return ModelIcons.of(
        switch (entry.getKind()) {
          case ContentAssistEntry.KIND_FIELD, ContentAssistEntry.KIND_PROPERTY ->
              OutlineNode.Kind.PARAMETER;
          case ContentAssistEntry.KIND_VARIABLE -> OutlineNode.Kind.VARIABLE;
          case ContentAssistEntry.KIND_FUNCTION -> OutlineNode.Kind.FUNCTION;
          case ContentAssistEntry.KIND_VALUE -> OutlineNode.Kind.DEFINITION;
          default -> OutlineNode.Kind.OTHER;
        });
  }

  @Override
  public Point getSelection(IDocument document) {
    return null;
  }

  @Override
  public IContextInformation getContextInformation() {
    return null;
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {
    // The text does not change until a proposal is chosen.
  }

  @Override
  public void unselected(ITextViewer viewer) {
    // Likewise.
  }
}
