package org.instar.ui.editor.assist;

import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.widgets.Display;
import org.instar.language.ide.hover.Hover;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.WordFinder;
import org.instar.ui.runs.RunService;

/** Explains the word under the pointer. */
public final class ModelTextHover implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  private record Shown(IRegion word, long stamp, String text) {}

  private final RunService runs = RunService.service();
  private volatile Shown last;

  /** Eclipse asks in the background, except to give a hover that is showing the focus. */
  @Override
  public String getHoverInfo2(ITextViewer viewer, IRegion word) {
    IDocument document = viewer.getDocument();
    if (document == null || word == null) {
      return null;
    }
    ModelDocument text = new ModelDocument(document);
    long stamp = text.stamp();
    if (Display.getCurrent() == null) {
      last =
          new Shown(
              word,
              stamp,
              text.services(runs)
                  .hover(text.file(), text.point(word.getOffset()))
                  .map(Hover::text)
                  .orElse(null));
    }
    Shown shown = last;
    return shown != null && shown.word.equals(word) && shown.stamp == stamp ? shown.text : null;
  }

  @SuppressWarnings("deprecation")
  @Override
  public String getHoverInfo(ITextViewer viewer, IRegion word) {
    return getHoverInfo2(viewer, word);
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return WordFinder.at(new ModelDocument(viewer.getDocument()), offset).orElse(null);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return InformationPopup::new;
  }
}
