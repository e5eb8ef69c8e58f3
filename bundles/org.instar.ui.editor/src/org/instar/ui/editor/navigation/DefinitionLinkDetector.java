package org.instar.ui.editor.navigation;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.text.Highlight;
import org.instar.language.ide.text.TextPosition;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;
import org.instar.ui.editor.WordFinder;
import org.instar.ui.editor.WorkbenchWorkspace;

/**
 * Makes each name a link to its declaration, and each path a link to its file. The target is looked
 * for only on a click.
 */
public final class DefinitionLinkDetector extends AbstractHyperlinkDetector {
  @Override
  public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean several) {
    ITextEditor editor = getAdapter(ITextEditor.class);
    if (editor == null
        || region == null
        || !WorkbenchWorkspace.isModel(editor.getEditorInput().getName())) {
      return null;
    }
    ModelDocument text = new ModelDocument(viewer.getDocument());
    return WordFinder.at(text, region.getOffset())
        .filter(word -> canLead(text, text.point(word.getOffset())))
        .map(word -> new IHyperlink[] {new Link(editor, word)})
        .orElse(null);
  }

  /** Keywords and descriptions lead nowhere. */
  private static boolean canLead(ModelDocument text, TextPosition word) {
    String line = text.line(word.line());
    return Highlight.of(line).stream()
        .filter(part -> part.offset() == word.column())
        .noneMatch(
            part ->
                part.style() == Highlight.Style.KEYWORD
                    || part.style() == Highlight.Style.STRING
                        && !line.substring(0, word.column()).matches(".*(import|=)\\s*"));
  }

  private record Link(ITextEditor editor, IRegion word) implements IHyperlink {
    @Override
    public void open() {
      ModelEditors.ask(
          editor,
          word.getOffset(),
          EditorServices::definition,
          found ->
              found.ifPresentOrElse(
                  span -> ModelEditors.reveal(editor.getSite().getPage(), span),
                  () -> ModelEditors.showStatus(editor, "The model does not declare this.")));
    }

    @Override
    public IRegion getHyperlinkRegion() {
      return word;
    }

    @Override
    public String getTypeLabel() {
      return null;
    }

    @Override
    public String getHyperlinkText() {
      return "Go to Definition";
    }
  }
}
