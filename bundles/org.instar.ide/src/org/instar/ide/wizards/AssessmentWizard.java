package org.instar.ide.wizards;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.instar.ide.workspace.ResourceOpener;
import org.instar.io.TextFiles;

/** Writes the file that assesses a stock from one of the user's tables, and opens it. */
public final class AssessmentWizard extends Wizard implements INewWizard {
  public static final String ID = "org.instar.ide.assessment";

  private AssessmentPage page;

  public AssessmentWizard() {
    setWindowTitle("New Stock Assessment");
    setHelpAvailable(false);
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    page =
        new AssessmentPage(
            Optional.ofNullable(Adapters.adapt(selection.getFirstElement(), IFile.class))
                .filter(file -> file.getName().matches("(?i).*\\.(csv|tsv|txt|xlsx)"))
                .map(IFile::getLocation)
                .map(IPath::toOSString)
                .orElse(""));
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    Path file = page.target();
    try {
      Files.writeString(file, page.text(), StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      page.setErrorMessage(
          "'%s' cannot be written: %s. Choose another place.".formatted(file, TextFiles.reason(e)));
      return false;
    }
    ResourceOpener.open(file);
    return true;
  }
}
