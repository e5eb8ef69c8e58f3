package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.WorkbenchException;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.FileEditorInput;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Helps tests that drive the workbench from its UI thread. As an extension, it waits for the first
 * start to end, and fails a test that leaves anything in the error log.
 */
final class WorkbenchFixture implements BeforeEachCallback, AfterEachCallback {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final List<IStatus> logged = new CopyOnWriteArrayList<>();
  private final ILogListener log = (status, plugin) -> logged.add(status);

  @Override
  public void beforeEach(ExtensionContext context) throws WorkbenchException {
    await(() -> page().findEditor(new FileEditorInput(example("daphnia.pop"))) != null);
    PlatformUI.getWorkbench()
        .showPerspective("org.instar.ide.modelling", page().getWorkbenchWindow());
    logged.clear();
    Platform.addLogListener(log);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Arrays.stream(page().getDirtyEditors()).forEach(editor -> page().closeEditor(editor, false));
    settle();
    Platform.removeLogListener(log);
    assertEquals(List.of(), logged, "The error log is not empty");
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static IFile example(String name) {
    return ResourcesPlugin.getWorkspace().getRoot().getProject("Examples").getFile(name);
  }

  /** Brings a view into sight. */
  static <T> T view(String id, Class<T> type) throws PartInitException {
    return type.cast(page().showView(id, null, IWorkbenchPage.VIEW_VISIBLE));
  }

  static void execute(String command) throws CommandException {
    page().getWorkbenchWindow().getService(IHandlerService.class).executeCommand(command, null);
  }

  static <T> List<T> find(Control control, Class<T> type) {
    if (type.isInstance(control)) {
      return List.of(type.cast(control));
    }
    return control instanceof Composite parent
        ? Arrays.stream(parent.getChildren()).flatMap(child -> find(child, type).stream()).toList()
        : List.of();
  }

  /** Tells a widget that the user has set it. */
  static void touch(Widget widget) {
    widget.notifyListeners(SWT.Selection, new Event());
  }

  /** Handles the events that are waiting. */
  static void settle() {
    AtomicBoolean reached = new AtomicBoolean();
    Display.getCurrent().asyncExec(() -> reached.set(true));
    await(reached::get);
  }

  static void await(BooleanSupplier condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertTrue(Instant.now().isBefore(deadline), "The workbench never came to the state awaited");
      if (!Display.getCurrent().readAndDispatch()) {
        LockSupport.parkNanos(10_000_000);
      }
    }
  }
}
