package org.instar.ide.manual;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** The manual, in a window that can stand beside the editor. */
public final class ManualWindow {
  private final List<ManualPage> pages = ManualPage.all();
  private final Shell shell;
  private final TableViewer contents;
  private final StyledText widget;
  private final PageRenderer text;
  private final Label searchStatus;
  private ManualPage shown;

  private ManualWindow(Shell parent) {
    shell = new Shell(parent, SWT.SHELL_TRIM);
    shell.setText("Instar Manual");
    shell.setImages(parent.getImages());
    shell.setData(this);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(shell);
    Text search = new Text(shell, SWT.SEARCH | SWT.ICON_SEARCH);
    search.setMessage("Find in all pages");
    search.setToolTipText("Enter finds the next place");
    search.addListener(SWT.DefaultSelection, event -> find(search.getText()));
    GridDataFactory.fillDefaults().hint(170, SWT.DEFAULT).applyTo(search);
    widget = new StyledText(shell, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL | SWT.BORDER);
    widget.setMargins(16, 10, 16, 10);
    widget.setLineSpacing(2);
    widget.addListener(SWT.MouseUp, this::click);
    GridDataFactory.fillDefaults().grab(true, true).span(1, 3).applyTo(widget);
    text = new PageRenderer(widget);
    contents = new TableViewer(shell, SWT.SINGLE | SWT.BORDER | SWT.FULL_SELECTION);
    contents.setContentProvider(ArrayContentProvider.getInstance());
    contents.setInput(pages);
    contents.addSelectionChangedListener(
        event -> {
          if (event.getStructuredSelection().getFirstElement() instanceof ManualPage page) {
            show(page);
          }
        });
    GridDataFactory.fillDefaults().grab(false, true).hint(170, 100).applyTo(contents.getControl());
    searchStatus = new Label(shell, SWT.NONE);
    GridDataFactory.fillDefaults().applyTo(searchStatus);
    Rectangle screen = parent.getMonitor().getClientArea();
    shell.setSize(Math.min(1040, screen.width), Math.min(860, screen.height - 60));
    shell.open();
    pages.stream().findFirst().ifPresent(this::show);
  }

  /** Opens the window, or brings it to the front. */
  public static ManualWindow open(Shell parent) {
    for (Shell child : parent.getShells()) {
      if (child.getData() instanceof ManualWindow window) {
        child.setActive();
        return window;
      }
    }
    return new ManualWindow(parent);
  }

  /** The widget that shows the page. */
  public StyledText widget() {
    return widget;
  }

  /** Follows a link of the manual: to a page, a heading or the web. */
  public void follow(String link) {
    if (link.contains("://")) {
      Program.launch(link);
      return;
    }
    String[] parts = link.split("#", 2);
    pages.stream().filter(page -> page.file().equals(parts[0])).findFirst().ifPresent(this::show);
    text.reveal(parts.length > 1 ? parts[1] : "");
  }

  /** Selects the next place with some words, in this page or one after it. */
  public void find(String words) {
    Pattern wanted =
        Pattern.compile(
            words.strip(), Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    int first = pages.indexOf(shown);
    int from = widget.getSelection().y;
    for (int step = 0; step <= pages.size() && !words.isBlank(); step++) {
      ManualPage page = pages.get((first + step) % pages.size());
      if (MarkdownBlocks.of(page.markdown()).stream()
          .anyMatch(block -> wanted.matcher(block.plain()).find())) {
        show(page);
        Matcher match = wanted.matcher(widget.getText());
        if (match.find(step == 0 ? from : 0)) {
          widget.setSelection(match.start(), match.end());
          widget.setTopIndex(Math.max(0, widget.getLineAtOffset(match.start()) - 3));
          searchStatus.setText("");
          return;
        }
      }
    }
    searchStatus.setText(words.isBlank() ? "" : "Not found");
  }

  private void show(ManualPage page) {
    if (page != shown) {
      shown = page;
      text.show(page);
      contents.setSelection(new StructuredSelection(page));
    }
  }

  private void click(Event event) {
    if (event.button == 1 && widget.getSelectionCount() == 0) {
      text.linkAt(event.x, event.y).ifPresent(this::follow);
    }
  }
}
