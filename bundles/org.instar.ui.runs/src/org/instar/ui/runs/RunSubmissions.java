package org.instar.ui.runs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.runner.RunOutcome;
import org.instar.runner.background.BackgroundRun;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunInfo;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.instar.runner.tuning.ParsedRequest;
import org.instar.runner.tuning.Tuning;

/**
 * Makes the submissions for the ways in which a run can be asked for. The text is read later, on
 * the run's own thread.
 */
final class RunSubmissions {
  private RunSubmissions() {}

  /**
   * An experiment of a text, with what has been tuned in it.
   *
   * @param known the name of the experiment, or empty if the chooser is to find it
   */
  static BackgroundRun.Submission text(
      Sources sources,
      String known,
      Function<List<Experiment>, Optional<String>> chooser,
      Map<ExperimentId, Tuning> tunings) {
    String file = sources.root().name();
    return new BackgroundRun.Submission(
        new ExperimentId(file, known),
        runner -> {
          Document document = runner.read(sources);
          Optional<String> name = chooser.apply(document.experiments());
          Request request = name.map(Request.of(sources)::experiment).orElse(Request.of(sources));
          return name.map(found -> tunings.get(new ExperimentId(file, found)))
              .filter(tuned -> !tuned.values().isEmpty())
              .map(tuned -> Tuning.open(runner, document, request).after(tuned).toRequest())
              .orElseGet(() -> new ParsedRequest(document, request, Map.of()));
        },
        false);
  }

  /** The name of the experiment that stands on a line, or else of the first. */
  static Optional<String> onLine(List<Experiment> experiments, int line) {
    return experiments.stream()
        .filter(found -> found.location().line() <= line && line <= found.lastLine())
        .findFirst()
        .or(() -> experiments.stream().findFirst())
        .map(Experiment::name);
  }

  /** An earlier run, with its own copy of the text. */
  static BackgroundRun.Submission repeat(RunInfo earlier, Supplier<RunOutcome> outcome) {
    return new BackgroundRun.Submission(
        earlier.experimentId(),
        runner -> {
          Request request = runner.reopen(outcome.get());
          return new ParsedRequest(runner.read(request.sources()), request, earlier.tuned());
        },
        false);
  }
}
