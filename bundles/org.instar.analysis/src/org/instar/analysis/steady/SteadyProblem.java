package org.instar.analysis.steady;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.instar.analysis.fault.ModelFault;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.experiment.Job;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.system.Implicit;
import org.instar.core.system.SteadySystem;

/** One run's compiled model, with the generations of its populations. It serves one thread. */
public final class SteadyProblem {
  /** Ends a run that the user has cancelled. */
  static final class Cancelled extends RuntimeException {}

  /** Passes a run's progress on, and remembers it. */
  public static final class Watch {
    private final Progress progress;
    private double done;

    public Watch(Progress progress) {
      this.progress = progress;
    }

    /** Reports how much is done, and ends the run if the user wants that. */
    public void report(double fraction) {
      done = Math.max(done, fraction);
      check();
    }

    public void check() {
      if (!progress.proceed(done)) {
        throw new Cancelled();
      }
    }

    /** For another run within this one. */
    public Progress inner() {
      return fraction -> progress.proceed(done);
    }
  }

  private static final int REMEMBERED = 8;

  private final Job job;
  private final SteadySystem system;
  private final Watch watch;
  private final List<GenerationSolver> renewals;
  private final SequencedMap<Map<String, Double>, ParameterisedModel> recent =
      new LinkedHashMap<>(16, 0.75f, true);

  /** The model is the job's, as the analysis has adapted it. */
  public SteadyProblem(Job job, Model model, Watch watch) {
    this.job = job;
    this.watch = watch;
    system = job.compiler().compileSteady(model);
    renewals =
        system.populations().stream()
            .map(cycle -> new GenerationSolver(system, cycle, tolerance(), watch::check))
            .toList();
  }

  private SteadyProblem(SteadyProblem coarse) {
    job = coarse.job;
    system = coarse.system;
    watch = coarse.watch;
    renewals = coarse.renewals.stream().map(GenerationSolver::finer).toList();
  }

  /** The same with other polynomials. The difference between their results estimates the error. */
  public SteadyProblem finer() {
    return new SteadyProblem(this);
  }

  public Job job() {
    return job;
  }

  public SteadySystem system() {
    return system;
  }

  public Watch watch() {
    return watch;
  }

  public double tolerance() {
    return job.settings().number("tolerance");
  }

  public GenerationSolver renewal(int population) {
    return renewals.get(population);
  }

  /** The model with other values for some names. */
  public ParameterisedModel conditions(Map<String, Double> changed) {
    ParameterisedModel conditions = recent.computeIfAbsent(changed, this::evaluate);
    if (recent.size() > REMEMBERED) {
      recent.pollFirstEntry();
    }
    return conditions;
  }

  private ParameterisedModel evaluate(Map<String, Double> changed) {
    Model model = system.model();
    for (Map.Entry<String, Double> change : changed.entrySet()) {
      Location place = model.variables().get(change.getKey()).definition().location();
      model = model.with(change.getKey(), new Expr.Constant(change.getValue()), place);
    }
    try {
      return new ParameterisedModel(model, new Evaluator(model), system.start().apply(model));
    } catch (ModelException e) {
      throw new ModelFault(() -> e.problems().getFirst());
    }
  }

  /**
   * Computes the surroundings in a frame. Nothing changes, so a delayed value is the present one.
   */
  public void settle(double[] frame) {
    boolean changed = true;
    for (int round = 0; changed && round <= system.delays().size(); round++) {
      compute(frame);
      changed = false;
      for (Implicit.Delay delay : system.delays()) {
        changed |= Double.compare(frame[delay.slot()], frame[delay.source().value()]) != 0;
        frame[delay.slot()] = frame[delay.source().value()];
      }
    }
  }

  /** The same for the derivatives in a settled frame, from those of the slots that they read. */
  public void differentiate(double[] frame) {
    for (int round = 0; round <= system.delays().size(); round++) {
      system.surroundings().tangent().run(frame);
      for (Implicit.Delay delay : system.delays()) {
        frame[SteadySystem.tangent(frame, delay.slot())] =
            frame[SteadySystem.tangent(frame, delay.source().value())];
      }
    }
  }

  /** The derivatives of some slots in a frame. */
  public static double[] tangents(double[] frame, int[] slots) {
    return Arrays.stream(slots)
        .mapToDouble(slot -> frame[SteadySystem.tangent(frame, slot)])
        .toArray();
  }

  /** Computes the surroundings for the delayed values that the frame has. */
  public void compute(double[] frame) {
    system.surroundings().classify().run(frame);
    system.surroundings().values().run(frame);
  }
}
