package org.instar.ui.editor.navigation;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.viewers.AbstractTreeViewer;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.instar.language.ide.navigation.OutlineNode;
import org.instar.language.ide.text.TextPosition;
import org.instar.ui.editor.LiveQuery;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelIcons;

/** A model's declarations, in the Outline view. A click shows one in the editor. */
final class ModelOutlinePage extends ContentOutlinePage {
  private final ITextEditor editor;
  private LiveQuery<List<OutlineNode>> liveQuery;
  private List<OutlineNode> sections = List.of();
  private boolean following;

  ModelOutlinePage(ITextEditor editor) {
    this.editor = editor;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setContentProvider(new Content());
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    tree.setAutoExpandLevel(AbstractTreeViewer.ALL_LEVELS);
    ITextViewer viewer = editor.getAdapter(ITextViewer.class);
    liveQuery =
        new LiveQuery<>(viewer, (services, file, cursor) -> services.outline(file), this::show);
    IPostSelectionProvider cursor = (IPostSelectionProvider) viewer.getSelectionProvider();
    ISelectionChangedListener moved = event -> selectAtCursor();
    cursor.addPostSelectionChangedListener(moved);
    tree.getControl()
        .addDisposeListener(
            event -> {
              liveQuery.stop();
              cursor.removePostSelectionChangedListener(moved);
            });
  }

  private void show(List<OutlineNode> found) {
    if (!found.equals(sections)) {
      sections = found;
      following = true;
      getTreeViewer().setInput(found);
      selectAtCursor();
    }
  }

  private void selectAtCursor() {
    following = true;
    if (editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
      getTreeViewer()
          .setSelection(
              new StructuredSelection(
                  innermost(sections, ModelDocument.of(editor).point(selection.getOffset()))
                      .stream()
                      .toList()),
              true);
    }
    following = false;
  }

  private static Optional<OutlineNode> innermost(List<OutlineNode> sections, TextPosition point) {
    return sections.stream()
        .filter(section -> section.range().touches(point))
        .findFirst()
        .map(section -> innermost(section.children(), point).orElse(section));
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    if (!following
        && event.getStructuredSelection().getFirstElement() instanceof OutlineNode section) {
      Position place = ModelDocument.of(editor).position(section.head());
      editor.selectAndReveal(place.offset, place.length);
    }
  }

  private static final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return ((List<?>) input).toArray();
    }

    @Override
    public Object[] getChildren(Object section) {
      return ((OutlineNode) section).children().toArray();
    }

    @Override
    public Object getParent(Object section) {
      return null;
    }

    @Override
    public boolean hasChildren(Object section) {
      return !((OutlineNode) section).children().isEmpty();
    }
  }

  private static final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      OutlineNode section = (OutlineNode) element;
      return new StyledString(section.name())
          .append(
              section.detail().isEmpty() ? "" : "  " + section.detail(),
              StyledString.QUALIFIER_STYLER);
    }

    @Override
    public Image getImage(Object section) {
      return ModelIcons.of(((OutlineNode) section).kind());
    }
  }
}
