package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.BirthState;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.mesh.NodeRates.Arrival;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.AdvectionDiffusion;
import org.instar.numerics.mesh.AdvectionDiffusion.Coefficients;
import org.instar.numerics.mesh.AdvectionDiffusion.Face;
import org.instar.numerics.mesh.TensorMesh;
import org.instar.numerics.mesh.TensorMesh.Weights;

/**
 * The backward equation of a population on a mesh. If v is what an individual can still expect of a
 * reward, discounted at the rate r, then (r M − G) v = reward. G has the growth, noise, deaths and
 * jumps. With the matrix F of births, F v is what its offspring can expect.
 */
final class BackwardEquation implements AdvectionDiffusion.Problem {
  /**
   * A way out of the mesh. Whoever takes it is lost.
   *
   * @param node where it starts; −1 for a state at birth
   * @param place where it leads
   */
  record Exit(int node, double rate, int axis, int side, double[] place) {}

  /** The sparse factors of more nodes would take minutes. */
  private static final int MOST_NODES = 15_000;

  /** A point opens by at least this share of its coordinate, to keep its nodes well apart. */
  private static final double LEAST_OPENING = 1e-3;

  final IndividualRates individual;
  final Anchors anchors;
  final TensorMesh mesh;
  final AdvectionDiffusion operator;
  final SparseMatrix births = new SparseMatrix();

  /** A row for each {@link BirthState}, and so first for the inflows: where a newborn lands. */
  final SparseMatrix birthStates = new SparseMatrix();

  final List<Exit> exits = new ArrayList<>();

  private final LifeCycle cycle;
  private final NodeRates rates;
  private final double[] atRest;
  private final Map<Integer, double[]> summands = new HashMap<>();
  private final Map<Integer, Double> turnover = new HashMap<>();

  /** If another operator on the same cells is given, its conditions at the faces are kept. */
  BackwardEquation(Anchors anchors, TensorMesh mesh, Optional<AdvectionDiffusion> like) {
    this.anchors = anchors;
    this.mesh = mesh;
    individual = anchors.individual();
    cycle = individual.cycle();
    rates = new NodeRates(individual, mesh, Optional.empty());
    atRest = new double[cycle.states().length + 1];
    List<BirthState> states = BirthState.of(individual);
    IntStream.range(0, states.size()).forEach(row -> birthState(row, states.get(row).state()));
    operator =
        like.map(other -> new AdvectionDiffusion(mesh, this, other))
            .orElseGet(() -> new AdvectionDiffusion(mesh, this));
  }

  /** Lands one newborn in a state, in the middle of each interval of any phase. */
  private void birthState(int row, double[] state) {
    boolean seasonal = mesh.axes().size() > cycle.continuous();
    double[] seasons = seasonal ? mesh.axes().getLast().edges() : new double[2];
    for (int k = 1; k < seasons.length; k++) {
      double[] place = Vectors.append(state, (seasons[k - 1] + seasons[k]) / 2);
      rates.follow(
          new Arrival(place, atRest, 1, 0, true),
          List.of(),
          arrival -> land(-1, arrival, (node, share) -> birthStates.add(row, node, share)));
    }
  }

  /** What an individual at each node adds to a moment; 0 where M is. */
  double[] summand(int moment) {
    double[] values = new double[mesh.nodes()];
    summands.forEach((node, each) -> values[node] = each[moment]);
    return values;
  }

  /** The rate at which the weight at a node dies, jumps or passes to another cell. */
  double turnover(int node) {
    return turnover.getOrDefault(node, 0.0);
  }

  @Override
  public Coefficients at(double[] place) {
    individual.classify(place, place[place.length - 1]);
    return rates.coefficients();
  }

  @Override
  public Coefficients at(int node) {
    rates.evaluate(node, atRest);
    return rates.coefficients();
  }

  @Override
  public Face face(int node, int axis) {
    double[] beyond = mesh.beyond(node, axis);
    double[] state = Arrays.copyOf(beyond, cycle.states().length);
    boolean[] happens = new boolean[1];
    individual.react(state, beyond[state.length], (event, before, litters) -> happens[0] = true);
    if (happens[0] || !Arrays.equals(state, 0, state.length, beyond, 0, state.length)) {
      return Face.JUMP;
    }
    double[] range = individual.range(axis);
    return beyond[axis] < range[0] || beyond[axis] > range[1] ? Face.WALL : Face.OPEN;
  }

  @Override
  public Coefficients interior(int node, Weights row) {
    if (node > MOST_NODES) {
      throw new ModelFault(
          cycle.population().location(),
          "The individuals of %s spread over too many i-states, stages and thresholds for this analysis. Simulate the model instead.",
          cycle.population().name());
    }
    Coefficients here = at(node);
    double loss = rates.value(cycle.loss());
    row.add(node, -loss);
    turnover.put(node, Math.abs(loss));
    summands.put(
        node, cycle.summands().stream().mapToDouble(s -> rates.value(s.value())).toArray());
    for (int axis = 0; axis < cycle.continuous(); axis++) {
      if (mesh.axes().get(axis).isPoint()) {
        open(node, axis, here);
      }
    }
    rates.jump(node, arrival -> land(node, arrival, row));
    return here;
  }

  @Override
  public void beyond(int node, int axis, Weights row) {
    turnover.put(node, 1.0);
    rates.cross(node, axis, atRest, arrival -> land(node, arrival, row));
  }

  /** An axis that is a single point must open up as far as individuals move between events. */
  private void open(int node, int axis, Coefficients here) {
    double pace =
        turnover(node) + cycle.flows().stream().mapToDouble(f -> rates.value(f.rate())).sum();
    double time = pace > 0 ? 1 / pace : 1;
    double spread = Math.sqrt(2 * here.diffusion()[axis] * time);
    for (int side = -1; side <= 1; side += 2) {
      double reach = Math.max(0, side * here.velocity()[axis]) * time + spread;
      if (reach > 0) {
        double[] target = mesh.place(node);
        target[axis] += side * Math.max(reach, LEAST_OPENING * Math.abs(target[axis]));
        exits.add(new Exit(node, 1, axis, side, target));
      }
    }
  }

  /** Adds the value of an arrival to a row, or to the node's births, or else notes its exit. */
  private void land(int node, Arrival arrival, Weights row) {
    for (int axis = 0; axis < cycle.continuous(); axis++) {
      int side = mesh.outside(arrival.place(), axis);
      if (side != 0) {
        exits.add(new Exit(node, arrival.rate(), axis, side, arrival.place()));
        return;
      }
    }
    Weights target = arrival.newborn() && node >= 0 ? (to, w) -> births.add(node, to, w) : row;
    mesh.interpolate(arrival.place(), rates.sides(), arrival.rate(), target);
  }
}
