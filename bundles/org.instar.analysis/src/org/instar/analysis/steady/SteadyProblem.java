package org.instar.analysis.steady;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.instar.analysis.LruCache;
import org.instar.analysis.fault.ModelFault;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.system.Implicit;
import org.instar.core.system.SteadySystem;

/** One run's compiled model, with the generations of its populations. It serves one thread. */
public final class SteadyProblem {

  /** Enough for a point of a branch and its neighbours. */
  private static final int REMEMBERED = 8;

  private final ResultBuilder run;
  private final SteadySystem system;

  private final List<GenerationSolver> solvers;
  private final LruCache<Map<String, Double>, ParameterisedModel> recent =
      new LruCache<>(REMEMBERED);

  /** The model is that of the run's job, as the analysis has adapted it. */
  public SteadyProblem(ResultBuilder run, Model model) {
    this.run = run;
    system = job().compiler().compileSteady(model);
    solvers =
        system.populations().stream()
            .map(cycle -> new GenerationSolver(system, cycle, tolerance(), this::checkCancelled))
            .toList();
  }

  private SteadyProblem(SteadyProblem coarse) {
    run = coarse.run;
    system = coarse.system;

    solvers = coarse.solvers.stream().map(GenerationSolver::finer).toList();
  }

  /** The same with other polynomials. The difference between their results estimates the error. */
  public SteadyProblem finer() {
    return new SteadyProblem(this);
  }

  public Job job() {
    return run.job();
  }

  public SteadySystem system() {
    return system;
  }

  /** Ends the run if the user has cancelled it. */
  public void checkCancelled() {
    run.proceed(0);
  }

  public double tolerance() {
    return job().settings().number("tolerance");
  }

  public GenerationSolver solver(int population) {
    return solvers.get(population);
  }

  /** The model with other values for some names. */
  public ParameterisedModel parameterised(Map<String, Double> changed) {
    return recent.get(changed, () -> evaluate(changed));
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
   * Computes the environment in a frame. Nothing changes, so a delayed value is the present one.
   */
  public void computeAtRest(double[] frame) {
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

  /** Computes the environment for the delayed values that the frame has. */
  public void compute(double[] frame) {
    system.surroundings().classify().run(frame);
    system.surroundings().values().run(frame);
  }
}
