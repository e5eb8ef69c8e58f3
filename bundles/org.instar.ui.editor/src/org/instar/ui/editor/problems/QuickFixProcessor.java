package org.instar.ui.editor.problems;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;

/**
 * Offers the quick fixes: of a marker wherever it is shown, and of all the problems on the cursor's
 * line.
 */
public final class QuickFixProcessor implements IMarkerResolutionGenerator2, IQuickAssistProcessor {
  @Override
  public boolean hasResolutions(IMarker marker) {
    return !QuickFixResolution.of(marker).isEmpty();
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    return QuickFixResolution.of(marker).toArray(IMarkerResolution[]::new);
  }

  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    IAnnotationModel model = context.getSourceViewer().getAnnotationModel();
    ModelDocument text = new ModelDocument(context.getSourceViewer().getDocument());
    List<ICompletionProposal> proposals = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            mark -> {
              Position place = model.getPosition(mark);
              if (place != null
                  && text.point(place.offset).line() == text.point(context.getOffset()).line()) {
                fixes(mark, place, context)
                    .forEach(fix -> proposals.add(new FixProposal(fix, place.offset)));
              }
            });
    return proposals.toArray(ICompletionProposal[]::new);
  }

  private static List<QuickFixResolution> fixes(
      Annotation mark, Position place, IQuickAssistInvocationContext context) {
    // The generic editor itself offers the fixes of a marker that the cursor is in.
    boolean inside =
        place.offset <= context.getOffset()
            && context.getOffset() + Math.max(0, context.getLength())
                <= place.offset + place.length;
    return switch (mark) {
      case ProblemDisplay.ProblemAnnotation annotation -> annotation.fixes;
      case MarkerAnnotation marked when !inside -> QuickFixResolution.of(marked.getMarker());
      default -> List.of();
    };
  }

  @Override
  public boolean canFix(Annotation mark) {
    return mark instanceof ProblemDisplay.ProblemAnnotation annotation
        && !annotation.fixes.isEmpty();
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return false;
  }

  @Override
  public String getErrorMessage() {
    return null;
  }

  private record FixProposal(QuickFixResolution fix, int offset) implements ICompletionProposal {
    @Override
    public void apply(IDocument document) {
      ModelEditors.open(
              PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage(),
              new ModelDocument(document).file())
          .ifPresent(editor -> fix.apply(editor, offset));
    }

    @Override
    public String getDisplayString() {
      return fix.label();
    }

    @Override
    public String getAdditionalProposalInfo() {
      return null;
    }

    @Override
    public Point getSelection(IDocument document) {
      return null;
    }

    @Override
    public Image getImage() {
      return null;
    }

    @Override
    public IContextInformation getContextInformation() {
      return null;
    }
  }
}
