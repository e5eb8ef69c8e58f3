package org.instar.ui.runs.parameters;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.language.api.Source;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunInputs;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.runner.request.Sources;
import org.instar.runner.tuning.Tuning;
import org.instar.runner.tuning.TuningForm;
import org.instar.runner.tuning.WriteBack;
import org.instar.ui.runs.ModelBuffers;
import org.instar.ui.runs.RunService;
import org.instar.ui.runs.support.BackgroundQuery;

/**
 * The state behind the Parameters view. It reads the editor's text, and turns changes into runs.
 */
final class ParametersPresenter {
  /** Where the presenter shows its state. */
  interface View {
    void showExperiments(List<String> names, String chosen);

    void showForm(TuningForm form);

    /** Says why nothing can be tuned just now. */
    void showUnavailable(String reason, boolean keepForm);

    /** Says why a change was not made. */
    void showRefusal(String reason);
  }

  private record ParsedModel(
      List<String> experiments, String chosen, Optional<Tuning> tuning, String fault) {}

  private record Evaluation(TuningForm form, Optional<RunInputs> inputs) {}

  private final RunService runs;
  private final View view;
  private final BooleanSupplier live;
  private final ActiveEditorTracker activeEditor;
  private final BackgroundQuery reading;
  private final BackgroundQuery evaluating;
  private final BackgroundQuery writing;
  private final Map<String, String> chosen = new HashMap<>();
  private Optional<Tuning> tuning = Optional.empty();
  private Optional<ExperimentId> lastRun = Optional.empty();
  private Optional<String> unrunEdit = Optional.empty();
  private String file = "";

  /**
   * Counts the readings, so that one that is out of date stops the experiments whose values it
   * reads.
   */
  private final AtomicInteger readCount = new AtomicInteger();

  ParametersPresenter(
      RunService runs, IWorkbenchPage page, Control owner, View view, BooleanSupplier live) {
    this.runs = runs;
    this.view = view;
    this.live = live;
    reading = new BackgroundQuery(owner);
    evaluating = new BackgroundQuery(owner);
    writing = new BackgroundQuery(owner);
    activeEditor = new ActiveEditorTracker(page, owner, this::read, this::edited);
    // Values that nobody can see must not steer a run.
    owner.addDisposeListener(event -> runs.forgetTunings());
    owner.addDisposeListener(event -> readCount.incrementAndGet());
  }

  void start(Control owner) {
    activeEditor.visit();
    runs.addListener(owner, this::followRuns);
    Runnable leave = runs.plugins().addListener(this::read);
    owner.addDisposeListener(event -> leave.run());
  }

  void choose(String experiment) {
    chosen.put(file, experiment);
    read();
  }

  /** Tunes a value, or with a blank text resets it. Returns false if that was refused. */
  boolean set(String name, String text) {
    beginDrag();
    return change(name, text);
  }

  /** A drag begins. All its moves make one run. */
  void beginDrag() {
    runs.endChange();
  }

  void slide(String name, String text) {
    change(name, text);
  }

  private boolean change(String name, String text) {
    try {
      tuning.ifPresent(
          before -> {
            Tuning after = before.with(name, text);
            if (!after.values().equals(before.values())) {
              run(after, name);
            }
          });
      return true;
    } catch (RequestException e) {
      view.showRefusal(e.getMessage());
      return false;
    }
  }

  void reset() {
    tuning.ifPresent(before -> run(before.reset(), "all values"));
  }

  void writeBack() {
    tuning.ifPresent(
        tuned ->
            writing.submit(
                () -> WriteBack.of(tuned), edits -> write(tuned, edits), view::showRefusal));
  }

  private void write(Tuning tuned, List<WriteBack.Edit> edits) {
    Optional<ITextEditor> editor = activeEditor.editor();
    if (editor.isEmpty()
        || !activeEditor
            .document()
            .map(ModelBuffers::sources)
            .map(Sources::root)
            .equals(Optional.of(new Source(tuned.experimentId().file(), tuned.source())))) {
      view.showRefusal("The text has changed meanwhile, so nothing was written. Try again.");
    } else if (EditApplier.apply(editor.get(), edits)) {
      runs.hold(tuned.reset());
      tuning = Optional.empty();
      read();
    } else {
      view.showRefusal("The file is read-only. Save a copy, and tune that.");
    }
  }

  private void run(Tuning changed, String change) {
    tuning = Optional.of(changed);
    unrunEdit = Optional.empty();
    runs.tune(changed, change);
    evaluate();
  }

  /** Turns to the experiment of the selected run, and to values that were tuned from elsewhere. */
  private void followRuns() {
    Optional<ExperimentId> current =
        runs.selected()
            .map(entry -> entry.info().experimentId())
            .filter(experimentId -> !experimentId.experiment().isEmpty());
    if (current.isPresent() && !current.equals(lastRun)) {
      chosen.put(current.get().file(), current.get().experiment());
      if (current.get().file().equals(file) && !current.equals(tuning.map(Tuning::experimentId))) {
        read();
      }
    }
    lastRun = current;
    Optional<Tuning> held = tuning.flatMap(own -> runs.tuning(own.experimentId()));
    if (held.isPresent() && !held.equals(tuning)) {
      tuning = held;
      evaluate();
    }
  }

  private void edited(int line) {
    unrunEdit = Optional.of("line " + line);
    evaluating.cancel();
    read();
  }

  private void read() {
    Optional<Sources> sources = activeEditor.document().map(ModelBuffers::sources);
    String name = sources.map(found -> found.root().name()).orElse("");
    if (!name.equals(file) || sources.isEmpty()) {
      file = name;
      unrunEdit = Optional.empty();
      reading.cancel();
      view.showExperiments(List.of(), "");
      disable(
          sources.isEmpty() ? "Open a model to tune its values." : "Reading the model...", false);
    }
    String wanted = chosen.getOrDefault(file, "");
    int own = readCount.incrementAndGet();
    Progress feedProgress = fraction -> readCount.get() == own;
    sources.ifPresent(
        text ->
            reading.submit(
                () -> read(text, wanted, feedProgress),
                this::adopt,
                reason -> disable(reason, true)));
  }

  /** Runs in the background. A fault in one experiment leaves the choice of the others. */
  private ParsedModel read(Sources sources, String wanted, Progress feedProgress) {
    Document document = runs.runner().read(sources);
    List<String> names = document.experiments().stream().map(Experiment::name).toList();
    if (names.isEmpty()) {
      throw document.model().isEmpty()
          ? new ModelException(document.problems())
          : new ModelException(
              "This file has no experiment. Add one, such as: experiment main: simulate { until = 100 }");
    }
    String name = names.contains(wanted) ? wanted : names.getFirst();
    try {
      return new ParsedModel(
          names,
          name,
          Optional.of(
              Tuning.open(
                  runs.runner(), document, Request.of(sources).experiment(name), feedProgress)),
          "");
    } catch (ModelException e) {
      return new ParsedModel(
          names, name, Optional.empty(), BackgroundQuery.firstError(e.problems()));
    }
  }

  private void adopt(ParsedModel read) {
    view.showExperiments(read.experiments, read.chosen);
    tuning =
        read.tuning.map(
            opened -> runs.tuning(opened.experimentId()).map(opened::after).orElse(opened));
    tuning.ifPresent(runs::hold);
    if (tuning.isPresent()) {
      evaluate();
    } else {
      disable(read.fault, true);
    }
  }

  private void disable(String reason, boolean keepForm) {
    tuning = Optional.empty();
    evaluating.cancel();
    view.showUnavailable(reason, keepForm);
  }

  private void evaluate() {
    Tuning present = tuning.orElseThrow();
    boolean rerun = unrunEdit.isPresent() && live.getAsBoolean();
    evaluating.submit(
        () -> new Evaluation(TuningForm.of(present), rerun ? inputs(present) : Optional.empty()),
        answer -> {
          view.showForm(answer.form);
          Optional<String> edit = unrunEdit;
          unrunEdit = Optional.empty();
          answer.inputs.ifPresent(
              inputs -> edit.ifPresent(change -> runs.tuneIfQuick(present, inputs, change)));
        },
        reason -> disable(reason, true));
  }

  private static Optional<RunInputs> inputs(Tuning tuning) {
    try {
      return Optional.of(tuning.inputs());
    } catch (ModelException | RequestException cannotRun) {
      return Optional.empty();
    }
  }
}
