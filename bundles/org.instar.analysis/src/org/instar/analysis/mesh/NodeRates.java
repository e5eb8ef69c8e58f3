package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.IndividualRates.Litter;
import org.instar.analysis.life.PulseEvents;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Transition;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.AdvectionDiffusion.Coefficients;
import org.instar.numerics.mesh.MeshAxis;
import org.instar.numerics.mesh.TensorMesh;

/**
 * The rates of an individual at a node, and where its births, hazards and events lead. A place is a
 * whole state and then the phase. Each result comes with its derivative, if one is asked for, and
 * otherwise with 0.
 */
final class NodeRates {
  /** A flux of individuals into a place, with the derivatives of both. */
  record Arrival(double[] place, double[] velocity, double rate, double change, boolean newborn) {}

  private final Optional<RateDerivatives> derivatives;
  private final IndividualRates individual;
  private final LifeCycle cycle;
  private final TensorMesh mesh;
  private final List<PulseEvents> pulses;

  /** Where the phase is in a place. */
  private final int phase;

  NodeRates(IndividualRates individual, TensorMesh mesh, Optional<RateDerivatives> derivatives) {
    this.individual = individual;
    this.derivatives = derivatives;
    this.mesh = mesh;
    cycle = individual.cycle();
    pulses = PulseEvents.of(cycle, individual.environment());
    phase = cycle.states().length;
  }

  /**
   * Puts the rates at a node in the frame, on its own side of any threshold. If they or their
   * derivatives are not finite on the very face, they are those just inside.
   */
  void evaluate(int node, double[] velocity) {
    double[] inside = mesh.inside(node);
    individual.react(
        Arrays.copyOf(inside, phase),
        inside[phase],
        (transition, before, litters) -> {
          throw new ModelFault(
              transition.event().trigger().location(),
              "This condition mixes several i-states, or an i-state and the time, in a population that noise or chance spreads out. The analyses cannot follow that. Add an i-state for the quantity in the condition, or simulate the model.");
        });
    for (double[] place : List.of(mesh.place(node), inside)) {
      individual.evaluate(place, place[phase]);
      derivatives.ifPresent(each -> each.run(cycle.rates().tangent(), velocity));
      if (isFinite(this::value) && isFinite(this::change)) {
        return;
      }
    }
    if (!isFinite(this::value)) {
      throw individual.fault();
    }
  }

  private boolean isFinite(IntToDoubleFunction value) {
    double sum = value.applyAsDouble(cycle.loss()) + sum(value, cycle.growth());
    for (LifeCycle.Flow flow : cycle.flows()) {
      sum += value.applyAsDouble(flow.rate());
      sum += value(flow.rate()) == 0 ? 0 : sum(value, flow.state());
    }
    return Double.isFinite(sum + sum(value, cycle.noise()));
  }

  private static double sum(IntToDoubleFunction value, int[] slots) {
    double sum = 0;
    for (int slot : slots) {
      sum += value.applyAsDouble(slot);
    }
    return sum;
  }

  double value(int slot) {
    return individual.frame()[slot];
  }

  double change(int slot) {
    return derivatives.isEmpty() ? 0 : derivatives.get().of(slot);
  }

  double[] changes(int[] slots) {
    return Vectors.of(slots.length, k -> change(slots[k]));
  }

  /** The growth and half the squared noise in the frame. The phase has a velocity of 1. */
  Coefficients coefficients() {
    double[] velocity = Vectors.filled(mesh.axes().size(), 1);
    double[] diffusion = new double[velocity.length];
    for (int c = 0; c < cycle.continuous(); c++) {
      velocity[c] = value(cycle.growth()[c]);
      diffusion[c] = value(cycle.noise()[c]) * value(cycle.noise()[c]) / 2;
    }
    return new Coefficients(velocity, diffusion);
  }

  /** The side of an edge that the individual in the frame grows into, on each axis. */
  int[] sides() {
    return Arrays.stream(coefficients().velocity()).mapToInt(v -> v < 0 ? -1 : 1).toArray();
  }

  /** Follows the births and the hazards of the node that has just been evaluated. */
  void jump(int node, Consumer<Arrival> target) {
    double time = mesh.inside(node)[phase];
    List<Arrival> starts = new ArrayList<>();
    for (LifeCycle.Flow flow : cycle.flows()) {
      starts.add(
          new Arrival(
              Vectors.append(individual.read(flow.state()), time),
              Vectors.append(changes(flow.state()), 0),
              value(flow.rate()),
              change(flow.rate()),
              flow.birth()));
    }
    starts.forEach(start -> follow(start, List.of(), target));
  }

  /** Follows an individual through a node's face. At the end of the period, the phase wraps. */
  void cross(int node, int axis, double[] velocity, Consumer<Arrival> target) {
    double[] beyond = mesh.beyond(node, axis);
    List<Transition> due = List.of();
    if (axis == cycle.continuous()) {
      double period = individual.environment().period();
      double date = PulseEvents.wrapped(mesh.place(node)[phase], period);
      due = PulseEvents.at(pulses, date, period);
      beyond[phase] = due.isEmpty() ? date + MeshAxis.nudge(period, 0) : date;
    }
    follow(new Arrival(beyond, velocity, 1, 0, false), due, target);
  }

  /**
   * Lets some pulses and all events that are due happen to an arrival and to its litters. The
   * target takes each survivor while the frame has its rates.
   */
  void follow(Arrival start, List<Transition> due, Consumer<Arrival> target) {
    if (start.rate == 0 && start.change == 0) {
      return;
    }
    double[] state = Arrays.copyOf(start.place, phase);
    double time = start.place[phase];
    double[] velocity = start.velocity.clone();
    List<Runnable> offspring = new ArrayList<>();
    IndividualRates.EventListener listener =
        (transition, before, born) -> {
          int rank = transition.event().rank();
          List<Transition> later = due.stream().filter(p -> p.event().rank() > rank).toList();
          derivatives.ifPresent(each -> each.run(transition.tangent(), velocity));
          double[] changes = changes(transition.outcome().slots());
          for (Litter litter : individual.litters(individual.read(transition.outcome().slots()))) {
            Litter change = individual.litters(changes).get(litter.index());
            Arrival newborns =
                new Arrival(
                    Vectors.append(litter.state(), time),
                    Vectors.append(change.state(), 0),
                    start.rate * litter.count(),
                    start.change * litter.count() + start.rate * change.count(),
                    true);
            offspring.add(() -> follow(newborns, later, target));
          }
          System.arraycopy(changes, 0, velocity, 0, phase);
        };
    if (individual.pulse(due, state, time, listener)) {
      double[] place = Vectors.append(state, time);
      target.accept(new Arrival(place, velocity, start.rate, start.change, start.newborn));
    }
    offspring.forEach(Runnable::run);
  }
}
