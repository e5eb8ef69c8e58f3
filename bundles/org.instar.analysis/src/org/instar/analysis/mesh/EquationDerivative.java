package org.instar.analysis.mesh;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.analysis.life.Direction;
import org.instar.analysis.mesh.NodeRates.Arrival;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.AdvectionDiffusion;
import org.instar.numerics.mesh.AdvectionDiffusion.Coefficients;
import org.instar.numerics.mesh.MeshMotion;
import org.instar.numerics.mesh.TensorMesh;
import org.instar.numerics.mesh.TensorMesh.Weights;

/**
 * The exact derivatives in one direction of a {@link BackwardEquation} without seasons, for fixed
 * weights w. Edges move with their thresholds and states at birth, so each cell stays smooth.
 */
final class EquationDerivative implements AdvectionDiffusion.Terms {
  /** A larger derivative is infinite but for the trace that stands in for an input of 0. */
  private static final double LARGEST = 1e30;

  /** The derivative of Gᵀ w, the net flux into each node. */
  final double[] moves;

  /** That of the newborns: Fᵀ w and the recruits. */
  final double[] births;

  /** That of the sum of Fᵀ w alone. */
  final double offspring;

  final double[] moments;
  final MeshMotion motion;

  private final LifeCycle cycle;
  private final RateDerivatives derivatives;
  private final TensorMesh mesh;
  private final NodeRates rates;
  private final double[] weights;

  EquationDerivative(
      BackwardEquation equation, Direction direction, double[] weights, double[] recruits) {
    this.weights = weights;
    cycle = equation.individual.cycle();
    derivatives = new RateDerivatives(equation.individual, direction.frame());
    mesh = equation.mesh.frozenOn(equation.mesh.axes());
    motion = equation.anchors.motion(mesh, derivatives);
    rates = new NodeRates(equation.individual, mesh, Optional.of(derivatives));
    moments = new double[cycle.moments().length];
    births = new double[weights.length];
    moves = equation.operator.derivative(this, motion, weights);
    offspring = Vectors.sum(births);
    for (int k = 0; k < recruits.length; k++) {
      int[] slots = cycle.inflows().get(k).state();
      double[] place = Vectors.append(equation.individual.read(slots), 0);
      double[] velocity = new double[place.length];
      for (int c = 0; c < slots.length; c++) {
        velocity[c] = direction.frame()[SteadySystem.tangent(direction.frame(), slots[c])];
      }
      Arrival inflow = new Arrival(place, velocity, recruits[k], direction.recruits()[k], true);
      rates.follow(inflow, List.of(), arrival -> land(arrival, 1, (node, weight) -> {}));
    }
    if (!(Vectors.largest(moves) + Vectors.largest(births) < LARGEST)) {
      throw new UndefinedException(
          "A rate has no finite slope there, as a root or a ratio has none at 0.");
    }
  }

  @Override
  public Coefficients interior(int node, Weights row) {
    rates.evaluate(node, motion.velocity(node));
    row.add(node, -rates.change(cycle.loss()));
    for (int m = 0; m < moments.length; m++) {
      moments[m] += weights[node] * rates.change(cycle.summands().get(m).value());
    }
    double[] growth = rates.changes(cycle.growth());
    double[] diffusion = new double[growth.length];
    for (int c = 0; c < growth.length; c++) {
      diffusion[c] = rates.value(cycle.noise()[c]) * rates.change(cycle.noise()[c]);
      requireRoom(c, growth[c], 0);
    }
    rates.jump(node, arrival -> land(arrival, weights[node], row));
    return new Coefficients(growth, diffusion);
  }

  @Override
  public void beyond(int node, int axis, Weights row) {
    rates.cross(node, axis, motion.velocity(node), arrival -> land(arrival, weights[node], row));
  }

  /** Adds an arrival's derivative to a row, or to the births of mothers with some weight. */
  private void land(Arrival arrival, double mothers, Weights row) {
    double[] place = arrival.place();
    if (IntStream.range(0, cycle.continuous()).allMatch(c -> mesh.outside(place, c) == 0)) {
      for (int c = 0; c < cycle.continuous(); c++) {
        requireRoom(c, arrival.velocity()[c], motion.speeds()[c][0]);
      }
      Weights target = arrival.newborn() ? (node, share) -> births[node] += mothers * share : row;
      mesh.interpolate(place, rates.sides(), arrival.change(), target);
      motion.interpolate(place, arrival.velocity(), rates.sides(), arrival.rate(), target);
    }
  }

  /** An axis that is a single point has no room for individuals to part. */
  private void requireRoom(int axis, double speed, double other) {
    if (mesh.axes().get(axis).isPoint() && derivatives.part(mesh.axes().get(axis), speed, other)) {
      throw new UndefinedException("A small change takes individuals to new states.");
    }
  }
}
