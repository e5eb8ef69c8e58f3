package org.instar.ui.runs.list;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.actions.ActionFactory;
import org.instar.runner.history.RunInfo;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.instar.runner.tuning.Tuning;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunExport;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.support.BackgroundQuery;
import org.instar.ui.runs.support.SourceNavigator;
import org.instar.ui.runs.support.ViewActions;

/** What can be done with the selected runs, from the tool bar, the context menu and the keys. */
final class RunActions {
  private final RunService runs;
  private final IViewSite site;
  private final BackgroundQuery restoring;
  private final Map<Action, Predicate<List<RunEntry>>> conditions = new LinkedHashMap<>();
  private final Action pin;

  RunActions(RunService runs, IViewSite site, Control list) {
    this.runs = runs;
    this.site = site;
    restoring = new BackgroundQuery(list);
    Action cancel =
        forAny(
            ViewActions.push("Cancel", () -> runs.selection().forEach(RunEntry::cancel)),
            RunEntry::isRunning);
    Action rerun =
        forOne(
            ViewActions.push("Rerun", this::rerun),
            entry -> !entry.isRunning() && !entry.isUnreadable());
    Action restore =
        forOne(
            ViewActions.push("Use Its Values", this::restore),
            entry -> entry.info().inputs().isPresent());
    pin =
        forAny(
            ViewActions.toggle(
                "Pin", false, on -> runs.selection().forEach(entry -> runs.pin(entry, on))),
            entry -> !entry.isUnreadable());
    Action rename =
        forOne(ViewActions.push("Rename...", this::rename), entry -> !entry.isUnreadable());
    Action export =
        forAny(
            ViewActions.push("Export...", () -> RunExport.ask(site.getShell(), runs)),
            RunEntry::hasOutcome);
    Action delete = forAny(ViewActions.push("Delete", this::delete), entry -> true);
    button(
        cancel,
        ViewActions.shared(ISharedImages.IMG_ELCL_STOP),
        "Cancel the run, and keep its results so far");
    button(
        rerun,
        ViewActions.icon("rerun"),
        "Repeat the run, with the text and the values that it had");
    button(pin, ViewActions.icon("pin"), "Pin the run: keep it, and keep it in the charts");
    button(
        export,
        ViewActions.shared(ISharedImages.IMG_ETOOL_SAVEAS_EDIT),
        "Export the tables, a report and the saved run");
    button(delete, ViewActions.shared(ISharedImages.IMG_ELCL_REMOVE), "Delete the run");
    site.getActionBars().setGlobalActionHandler(ActionFactory.RENAME.getId(), rename);
    site.getActionBars().setGlobalActionHandler(ActionFactory.DELETE.getId(), delete);
    site.getActionBars()
        .setGlobalActionHandler(
            ActionFactory.SELECT_ALL.getId(),
            ViewActions.push("Select All", () -> runs.select(runs.entries())));
    MenuManager menu = new MenuManager();
    List.of(cancel, rerun, restore, pin, rename, export, delete).forEach(menu::add);
    list.setMenu(menu.createContextMenu(list));
    list.addDisposeListener(event -> menu.dispose());
  }

  void refresh() {
    List<RunEntry> selection = runs.selection();
    conditions.forEach((action, condition) -> action.setEnabled(condition.test(selection)));
    pin.setChecked(
        !selection.isEmpty() && selection.stream().allMatch(entry -> entry.summary().pinned()));
  }

  /** Goes to the selected run's first problem, or else to its file. */
  void open() {
    runs.selected()
        .filter(entry -> !entry.isUnreadable())
        .ifPresent(
            entry ->
                entry.problems().stream()
                    .flatMap(problem -> problem.location().stream())
                    .findFirst()
                    .ifPresentOrElse(
                        place -> SourceNavigator.reveal(site.getPage(), place),
                        () -> editor(entry)));
  }

  private Action forAny(Action action, Predicate<RunEntry> condition) {
    conditions.put(action, selection -> selection.stream().anyMatch(condition));
    return action;
  }

  private Action forOne(Action action, Predicate<RunEntry> condition) {
    conditions.put(
        action, selection -> selection.size() == 1 && condition.test(selection.getFirst()));
    return action;
  }

  private void button(Action action, ImageDescriptor icon, String tip) {
    action.setImageDescriptor(icon);
    action.setToolTipText(tip);
    site.getActionBars().getToolBarManager().add(action);
  }

  private Optional<Sources> editor(RunEntry entry) {
    return SourceNavigator.open(site.getPage(), entry.info().experimentId().file())
        .map(SourceNavigator::document)
        .map(ModelBuffers::sources);
  }

  /** A run that never started has nothing to repeat, so its file is tried as it is now. */
  private void rerun() {
    RunEntry entry = runs.selected().orElseThrow();
    String experiment = entry.info().experimentId().experiment();
    if (entry.hasOutcome()) {
      runs.repeat(entry);
    } else if (experiment.isEmpty()) {
      editor(entry).ifPresent(sources -> runs.start(sources, 0));
    } else {
      editor(entry).ifPresent(sources -> runs.start(sources, experiment));
    }
  }

  /** Sets the sliders of the present text to a run's values and settings. */
  private void restore() {
    RunEntry entry = runs.selected().orElseThrow();
    RunInfo info = entry.info();
    editor(entry)
        .ifPresent(
            sources ->
                restoring.submit(
                    () ->
                        Tuning.open(
                                runs.runner(),
                                runs.runner().read(sources),
                                Request.of(sources).experiment(info.experimentId().experiment()))
                            .restoring(info.inputs().orElseThrow()),
                    tuning -> {
                      SafeRunner.run(
                          () ->
                              site.getPage()
                                  .showView(
                                      RunService.PARAMETERS_VIEW,
                                      null,
                                      IWorkbenchPage.VIEW_VISIBLE));
                      runs.tune(tuning, "run " + entry.number());
                    },
                    reason ->
                        MessageDialog.openWarning(site.getShell(), "Use its values", reason)));
  }

  private void rename() {
    RunEntry entry = runs.selected().orElseThrow();
    InputDialog dialog =
        new InputDialog(
            site.getShell(),
            "Rename run " + entry.number(),
            "Its name in the list and in the charts:",
            entry.summary().name(),
            null);
    if (dialog.open() == Window.OK) {
      runs.rename(entry, dialog.getValue());
    }
  }

  private void delete() {
    List<RunEntry> selection = runs.selection();
    String what = selection.size() == 1 ? selection.getFirst().name() : selection.size() + " runs";
    if (selection.size() == 1 && !selection.getFirst().isKept()
        || MessageDialog.openConfirm(
            site.getShell(), "Delete", "Delete " + what + "? This cannot be undone.")) {
      runs.delete(selection);
    }
  }
}
