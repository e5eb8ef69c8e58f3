package extras;

import java.util.List;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;
import org.instar.core.simulation.Recorder;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
import org.instar.core.system.CompiledSystem;

/** Euler's method with a fixed step. Between steps, the solution is a straight line. */
public final class Euler implements Solver {
  private static final String LIMIT = "'euler' solves only smooth differential equations.";

  @Override
  public Optional<Problem> objection(Model model) {
    return model.populations().isEmpty() ? Optional.empty() : Optional.of(Problem.error(LIMIT));
  }

  @Override
  public void solve(Simulation simulation) {
    CompiledSystem system = simulation.system();
    if (!system.switches().isEmpty()
        || !system.events().isEmpty()
        || !system.implicit().delays().isEmpty()
        || system.implicit().unknowns().length > 0) {
      throw new ModelException(LIMIT);
    }
    Recorder recorder = simulation.recorder();
    double step = simulation.settings().number("step");
    double[] frame = system.start().clone();
    while (Double.isFinite(recorder.nextTime()) && recorder.proceed(frame[system.time()])) {
      system.rateKernel().run(frame);
      double now = frame[system.time()];
      while (recorder.nextTime() <= now + step) {
        recorder.record(advanced(system, frame, recorder.nextTime() - now), List::of);
      }
      frame = advanced(system, frame, step);
    }
  }

  private static double[] advanced(CompiledSystem system, double[] frame, double span) {
    double[] next = frame.clone();
    next[system.time()] += span;
    for (int i = 0; i < system.environment().length; i++) {
      next[system.environment()[i]] += span * frame[system.rates().get(i).value()];
    }
    return next;
  }

  @Override
  public void refine(Settings settings, Catalog catalog) {
    settings.set(settings.find("step").orElseThrow(), settings.number("step") / 10, catalog);
  }
}
