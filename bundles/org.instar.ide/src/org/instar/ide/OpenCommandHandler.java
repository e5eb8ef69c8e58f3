package org.instar.ide;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.instar.ide.manual.ManualWindow;
import org.instar.ide.workspace.ResourceOpener;

/** Carries out the commands that open something. */
public final class OpenCommandHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    switch (event.getCommand().getId()) {
      case "org.instar.ide.openFile" -> openFile(window.getShell());
      case "org.instar.ide.openFolder" -> openFolder(window.getShell());
      case "org.instar.ide.welcome" -> WelcomePage.open(window.getActivePage());
      case "org.instar.ide.plugins" -> PluginsDialog.show(window.getShell());
      default -> ManualWindow.open(window.getShell());
    }
    return null;
  }

  static void openFile(Shell shell) {
    FileDialog dialog = new FileDialog(shell, SWT.OPEN);
    dialog.setText("Open File");
    dialog.setFilterExtensions("*.pop", "*");
    dialog.setFilterNames(new String[] {"Models (*.pop)", "All files"});
    Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(ResourceOpener::open);
  }

  static void openFolder(Shell shell) {
    DirectoryDialog dialog = new DirectoryDialog(shell);
    dialog.setText("Open Folder");
    Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(ResourceOpener::open);
  }
}
