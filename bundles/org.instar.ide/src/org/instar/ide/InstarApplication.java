package org.instar.ide;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.widgets.Display;

/** Starts Eclipse's workbench or, if one has this workspace already, passes it the file to open. */
public final class InstarApplication implements IApplication {
  private IApplication workbench;

  @Override
  public Object start(IApplicationContext context) throws Exception {
    Location workspace = Platform.getInstanceLocation();
    if (workspace.isSet() && workspace.isLocked()) {
      return secondStart(workspace);
    }
    workbench =
        (IApplication)
            Platform.getExtensionRegistry()
                .getExtension(
                    "org.eclipse.core.runtime.applications", "org.eclipse.ui.ide.workbench")
                .getConfigurationElements()[0]
                .createExecutableExtension("run");
    return workbench.start(context);
  }

  /** Someone who started Instar from an icon sees no terminal, so a window says it too. */
  private static Integer secondStart(Location workspace) throws InterruptedException {
    OpenRequests requests = new OpenRequests(workspace);
    String inUse = "The workspace %s is in use by another Instar".formatted(requests.workspace());
    Optional<Path> wanted = OpenRequests.ofLauncher();
    if (wanted.isPresent() && requests.deliver(wanted.get())) {
      System.err.println(inUse + ", which opens " + wanted.get() + ".");
      return EXIT_OK;
    }
    String message =
        inUse
            + (wanted.isPresent() ? ", which does not answer" : "")
            + ".\n\nUse that window, or close it first. To run two at once, set INSTAR_HOME to another folder.";
    System.err.println(message.replace("\n\n", " "));
    Display.setAppName("Instar");
    Display display = new Display();
    try {
      MessageDialog.openInformation(null, "Workspace in Use", message);
    } finally {
      display.dispose();
    }
    System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
    return 1;
  }

  @Override
  public void stop() {
    if (workbench != null) {
      workbench.stop();
    }
  }
}
