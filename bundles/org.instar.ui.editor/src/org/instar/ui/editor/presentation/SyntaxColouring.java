package org.instar.ui.editor.presentation;

import java.util.Locale;
import java.util.Optional;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextAttribute;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.rules.DefaultDamagerRepairer;
import org.eclipse.jface.text.rules.RuleBasedScanner;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.instar.language.ide.text.Highlight;

/** Colours a model line by line, with the theme's colours. */
public final class SyntaxColouring extends PresentationReconciler {
  private static final String COLOURS = "org.instar.ui.editor.";

  private Optional<ITextViewer> viewer = Optional.empty();
  private final IPropertyChangeListener theme =
      change -> {
        if (change.getProperty().startsWith(COLOURS)) {
          viewer.ifPresent(ITextViewer::invalidateTextPresentation);
        }
      };

  public SyntaxColouring() {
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

  @Override
  public void install(ITextViewer coloured) {
    super.install(coloured);
    viewer = Optional.of(coloured);
    JFaceResources.getColorRegistry().addListener(theme);
  }

  @Override
  public void uninstall() {
    JFaceResources.getColorRegistry().removeListener(theme);
    super.uninstall();
  }

  private static StyleRange style(Highlight part, int lineOffset) {
    Color colour =
        JFaceResources.getColorRegistry()
            .get(COLOURS + part.style().name().toLowerCase(Locale.ROOT));
    return new StyleRange(
        lineOffset + part.offset(),
        part.length(),
        colour,
        null,
        part.style() == Highlight.Style.KEYWORD ? SWT.BOLD : SWT.NORMAL);
  }
}
