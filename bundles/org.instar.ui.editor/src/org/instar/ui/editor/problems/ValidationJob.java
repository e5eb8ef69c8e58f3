package org.instar.ui.editor.problems;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.ide.EditorServices;
import org.instar.language.ide.model.Workspace;
import org.instar.language.ide.problems.EditorProblem;
import org.instar.language.ide.text.TextPosition;
import org.instar.language.ide.text.TextRange;
import org.instar.runner.request.Sources;
import org.instar.ui.editor.WorkbenchWorkspace;
import org.instar.ui.runs.RunService;

/**
 * Checks models in the background: all at the start, and then each whose text, imports or tables
 * have changed, saved or not.
 */
public final class ValidationJob extends Job implements IStartup {
  /** Longer than the gap between two keys, so that half a word is not marked. */
  private static final int PAUSE_MILLISECONDS = 300;

  private final Queue<Path> changed = new ConcurrentLinkedQueue<>();

  /**
   * The files that each marked model read. A model that is not here is due. Only the job uses it.
   */
  private final Map<ProblemDisplay, Set<Path>> checked = new HashMap<>();

  private final AtomicBoolean pluginsChanged = new AtomicBoolean();
  private RunService runs;

  public ValidationJob() {
    super("Checking models");
    setSystem(true);
  }

  @Override
  public void earlyStartup() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    workbench
        .getDisplay()
        .asyncExec(
            () -> {
              runs = RunService.service();
              runs.plugins()
                  .addListener(
                      () -> {
                        pluginsChanged.set(true);
                        schedule();
                      });
              FileChangeListener changes = new FileChangeListener(this::changed);
              workbench
                  .getDisplay()
                  .disposeExec(
                      () -> {
                        changes.stop();
                        cancel();
                      });
              schedule();
            });
  }

  private void changed(Path file) {
    changed.add(file);
    cancel();
    schedule(PAUSE_MILLISECONDS);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    if (pluginsChanged.getAndSet(false)) {
      checked.clear();
    }
    Set<Path> files = new HashSet<>();
    for (Path file = changed.poll(); file != null; file = changed.poll()) {
      files.add(file);
    }
    Set<Path> stale = files.stream().flatMap(ValidationJob::aliases).collect(Collectors.toSet());
    List<ProblemDisplay> models = ProblemDisplay.all();
    checked.keySet().retainAll(new HashSet<>(models));
    checked.values().removeIf(read -> !Collections.disjoint(read, stale));
    for (ProblemDisplay model : models) {
      if (!monitor.isCanceled() && !checked.containsKey(model)) {
        check(model, monitor);
      }
    }
    return Status.OK_STATUS;
  }

  /**
   * A file that is gone can no longer be followed through symbolic links, so it goes by both paths.
   */
  private static Stream<Path> aliases(Path file) {
    return Stream.of(file, Sources.identity(file));
  }

  private void check(ProblemDisplay model, IProgressMonitor monitor) {
    Set<Path> read = new HashSet<>();
    Workspace recording =
        new WorkbenchWorkspace() {
          @Override
          public Optional<String> opened(Path file) {
            aliases(file).forEach(read::add);
            return super.opened(file);
          }
        };
    List<EditorProblem> findings;
    try {
      findings = new EditorServices(runs.runner(), recording).check(model.file());
    } catch (ModelException unreadable) {
      findings = atStart(model, unreadable.problems().getFirst());
    } catch (RuntimeException | StackOverflowError fault) {
      // One model must not keep the others from being checked.
      findings = atStart(model, Problem.internal(fault));
    }
    if (!monitor.isCanceled()) {
      model.show(findings);
      checked.put(model, read);
    }
  }

  private static List<EditorProblem> atStart(ProblemDisplay model, Problem problem) {
    TextPosition start = new TextPosition(0, 0);
    return List.of(
        new EditorProblem(
            new TextRange(model.file(), start, start), true, problem.message(), List.of()));
  }
}
