package org.instar.ui.runs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.runner.Outcome;
import org.instar.runner.Request;
import org.instar.runner.Sources;
import org.instar.runner.history.Account;
import org.instar.runner.history.Subject;
import org.instar.runner.tuning.Execution;
import org.instar.runner.tuning.Task;
import org.instar.runner.tuning.Tuning;

/** The ways in which a run is asked for. What each does, it does later on the run's own thread. */
final class Orders {
  private Orders() {}

  /**
   * An experiment of a text, with what has been tuned in it.
   *
   * @param known the name of the experiment, or empty if the chooser is to find it
   */
  static Execution.Order text(
      Sources sources,
      String known,
      Function<List<Experiment>, Optional<String>> chooser,
      Map<Subject, Tuning> tunings) {
    String file = sources.root().name();
    return new Execution.Order(
        new Subject(file, known),
        runner -> {
          Document document = runner.read(sources);
          Optional<String> name = chooser.apply(document.experiments());
          Request request = name.map(Request.of(sources)::experiment).orElse(Request.of(sources));
          return name.map(found -> tunings.get(new Subject(file, found)))
              .filter(tuned -> !tuned.values().isEmpty())
              .map(tuned -> Tuning.open(runner, document, request).after(tuned).task())
              .orElseGet(() -> new Task(document, request, Map.of()));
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
  static Execution.Order repeat(Account earlier, Supplier<Outcome> outcome) {
    return new Execution.Order(
        earlier.subject(),
        runner -> {
          Request request = runner.reopen(outcome.get());
          return new Task(runner.read(request.sources()), request, earlier.tuned());
        },
        false);
  }
}
