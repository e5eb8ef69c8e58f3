package org.instar.ui.editor;

import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;

/** Gives the Outline view a page for each model editor. */
public final class OutlineFactory implements IAdapterFactory {
  @Override
  public <T> T getAdapter(Object part, Class<T> type) {
    return part instanceof ITextEditor editor
            && editor.getEditorInput() != null
            && Buffers.isModel(editor.getEditorInput().getName())
        ? type.cast(new OutlinePage(editor))
        : null;
  }

  @Override
  public Class<?>[] getAdapterList() {
    return new Class<?>[] {IContentOutlinePage.class};
  }
}
