package org.instar.ide;

import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;

/** Starts Eclipse's workbench or, if one has this workspace already, passes it the file to open. */
public final class Application implements IApplication {
  private IApplication workbench;

  @Override
  public Object start(IApplicationContext context) throws Exception {
    Location workspace = Platform.getInstanceLocation();
    if (workspace.isSet() && workspace.isLocked()) {
      new OpenRequests(workspace).send(OpenRequests.ofLauncher());
      System.err.println("Instar is running already, and has been asked to show this.");
      return EXIT_OK;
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

  @Override
  public void stop() {
    if (workbench != null) {
      workbench.stop();
    }
  }
}
