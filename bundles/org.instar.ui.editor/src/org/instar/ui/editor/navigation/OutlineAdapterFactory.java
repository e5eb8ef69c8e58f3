package org.instar.ui.editor.navigation;

import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.instar.ui.editor.WorkbenchWorkspace;

/** Gives the Outline view a page for each model editor. */
public final class OutlineAdapterFactory implements IAdapterFactory {
  @Override
  public <T> T getAdapter(Object part, Class<T> type) {
    return part instanceof ITextEditor editor
            && editor.getEditorInput() != null
            && WorkbenchWorkspace.isModel(editor.getEditorInput().getName())
        ? type.cast(new ModelOutlinePage(editor))
        : null;
  }

  @Override
  public Class<?>[] getAdapterList() {
    return new Class<?>[] {IContentOutlinePage.class};
  }
}
