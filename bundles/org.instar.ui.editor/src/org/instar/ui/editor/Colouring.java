package org.instar.ui.editor;

import java.util.Locale;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextAttribute;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.rules.DefaultDamagerRepairer;
import org.eclipse.jface.text.rules.RuleBasedScanner;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.instar.language.api.Highlight;

/** Colours a model line by line, with the theme's colours. */
public final class Colouring extends PresentationReconciler {
  public Colouring() {
    DefaultDamagerRepairer lines =
        new DefaultDamagerRepairer(new RuleBasedScanner()) {
          @Override
          public void createPresentation(TextPresentation presentation, ITypedRegion region) {
            addRange(presentation, region.getOffset(), region.getLength(), new TextAttribute(null));
            try {
              int last = fDocument.getLineOfOffset(region.getOffset() + region.getLength());
              for (int number = fDocument.getLineOfOffset(region.getOffset());
                  number <= last;
                  number++) {
                IRegion line = fDocument.getLineInformation(number);
                Highlight.of(fDocument.get(line.getOffset(), line.getLength()))
                    .forEach(part -> presentation.replaceStyleRange(style(part, line.getOffset())));
              }
            } catch (BadLocationException e) {
              throw new IllegalStateException("The region is outside its document", e);
            }
          }
        };
    setDamager(lines, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(lines, IDocument.DEFAULT_CONTENT_TYPE);
  }

  private static StyleRange style(Highlight part, int lineOffset) {
    Color colour =
        JFaceResources.getColorRegistry()
            .get("org.instar.ui.editor." + part.style().name().toLowerCase(Locale.ROOT));
    return new StyleRange(
        lineOffset + part.offset(),
        part.length(),
        colour,
        null,
        part.style() == Highlight.Style.KEYWORD ? SWT.BOLD : SWT.NORMAL);
  }
}
