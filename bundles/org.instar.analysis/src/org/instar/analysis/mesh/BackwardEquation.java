package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.BirthState;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.PulseEvents;
import org.instar.core.model.Event;
import org.instar.core.system.LifeCycle;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;

/**
 * The backward equation of a population, collocated at the nodes of a mesh. If v is what an
 * individual can still expect of a reward, then (r M − G) v = reward, and F v is the same for its
 * offspring. M is 1 at a node that has the differential equation. At a face through which
 * individuals leave a cell M is 0, and the row links v to its value beyond.
 */
final class BackwardEquation {
  /** What a node's row says. */
  enum Role {
    /** The differential equation. */
    INNER,
    /** v is its value beyond the face, after any events there. */
    PASS,
    /** The slope of v is 0, as noise reflects. */
    REFLECT,
    /** The slope of v is the same on both sides of the face. */
    SMOOTH
  }

  /** A node's role, and the axis of the face that it concerns. */
  record Row(Role role, int axis) {}

  /**
   * A way out of the mesh. Whoever takes it is lost.
   *
   * @param node where it starts; −1 for a state at birth
   * @param place where it leads
   */
  record Exit(int node, double rate, int axis, int side, double[] place) {}

  private static final Row INNER = new Row(Role.INNER, -1);

  /** A growth below this share of the cell's is rounding at a point of rest. */
  private static final double AT_REST = 1e-8;

  private final IndividualRates individual;
  private final LifeCycle cycle;
  private final TensorMesh mesh;
  private final List<PulseEvents> pulses;
  private final int phase;
  private int node = -1;

  final SparseMatrix moves = new SparseMatrix();
  final SparseMatrix births = new SparseMatrix();

  /** Its rows are where the seeds land, and so begin with those of the inflows. */
  final SparseMatrix seeds = new SparseMatrix();

  final List<Row> rows = new ArrayList<>();
  final List<Exit> exits = new ArrayList<>();

  /** For each node, the summands; 0 where M is. */
  final List<double[]> summands = new ArrayList<>();

  /** For each node, how often an individual there moves on to another cell or jumps. */
  final List<Double> paces = new ArrayList<>();

  /** Any rows that are given are kept, so that the result is smooth in the habitat. */
  BackwardEquation(IndividualRates individual, TensorMesh mesh, List<Row> given, int mostNodes) {
    this.individual = individual;
    this.mesh = mesh;
    cycle = individual.cycle();
    pulses = PulseEvents.of(cycle, individual.habitat());
    phase = cycle.states().length;
    BirthState.of(individual).forEach(this::sow);
    for (node = 0; node < mesh.nodes(); node++) {
      if (node > mostNodes) {
        throw new ModelFault(
            cycle.population().location(),
            "The individuals of %s spread over too many i-states, stages and thresholds for this analysis. Simulate the model instead."
                .formatted(cycle.population().name()));
      }
      rows.add(given.isEmpty() ? choose() : given.get(node));
      write(rows.getLast());
      moves.endRow();
      births.endRow();
    }
  }

  TensorMesh mesh() {
    return mesh;
  }

  IndividualRates individual() {
    return individual;
  }

  /** The diagonal of M. */
  double[] mass() {
    return rows.stream().mapToDouble(row -> row.role() == Role.INNER ? 1 : 0).toArray();
  }

  private void sow(BirthState seed) {
    boolean seasonal = mesh.axes().size() > cycle.continuous();
    MeshAxis year = seasonal ? mesh.axes().getLast() : null;
    for (int season = 0; season < (seasonal ? year.intervals() : 1); season++) {
      double[] place = Arrays.copyOf(seed.state(), phase + 1);
      place[phase] = seasonal ? year.edges()[season] + year.width(season) / 2 : 0;
      land(place, List.of(), 1, seeds, seeds);
    }
    seeds.endRow();
  }

  /** Computes the rates at the node, on its own side of any threshold. */
  private void evaluate() {
    double[] inside = mesh.inside(node);
    double[] state = Arrays.copyOf(inside, phase);
    individual.react(
        state,
        inside[phase],
        (transition, before, litters) -> {
          throw oblique(transition.event());
        });
    double[] place = mesh.place(node);
    individual.evaluate(place, place[phase]);
    if (!isDefined()) {
      individual.evaluate(inside, inside[phase]);
    }
    if (!isDefined()) {
      throw individual.fault();
    }
  }

  private UndefinedException oblique(Event event) {
    return new ModelFault(
        event.trigger().location(),
        "This condition mixes several i-states, or an i-state and the time, in a population that noise or chance spreads out. The analyses cannot follow that. Add an i-state for the quantity in the condition, or simulate the model.");
  }

  private boolean isDefined() {
    double sum = individual.frame()[cycle.loss()];
    for (LifeCycle.Flow flow : cycle.flows()) {
      double rate = individual.frame()[flow.rate()];
      sum += rate == 0 ? 0 : rate + Vectors.sum(individual.read(flow.state()));
    }
    return Double.isFinite(
        sum
            + Vectors.sum(individual.read(cycle.growth()))
            + Vectors.sum(individual.read(cycle.noise())));
  }

  private double velocity(int axis) {
    return axis < cycle.continuous() ? individual.frame()[cycle.growth()[axis]] : 1;
  }

  private double noise(int axis) {
    return axis < cycle.continuous() ? individual.frame()[cycle.noise()[axis]] : 0;
  }

  /** Growth out through a face comes first, as it sets the value whatever the noise does. */
  private Row choose() {
    int noisy = -1;
    for (int axis = 0; axis < mesh.axes().size(); axis++) {
      int side = mesh.side(node, axis);
      if (side == 0) {
        continue;
      }
      double[] middle = mesh.inside(node);
      middle[mesh.component(axis)] -= side * mesh.width(node, axis) / 2;
      individual.classify(middle, middle[phase]);
      double leastSpeed = AT_REST * Math.abs(velocity(axis));
      double leastNoise = 100 * AT_REST * Math.abs(noise(axis));
      evaluate();
      if (Math.abs(noise(axis)) > leastNoise) {
        noisy = noisy < 0 ? axis : noisy;
      } else if (side * velocity(axis) > leastSpeed) {
        return new Row(Role.PASS, axis);
      }
    }
    return noisy < 0 ? INNER : new Row(noisyRole(noisy), noisy);
  }

  private Role noisyRole(int axis) {
    int side = mesh.side(node, axis);
    double[] beyond = mesh.beyond(node, axis);
    double[] range = individual.habitat().range(cycle.population().states().get(axis));
    double[] state = Arrays.copyOf(beyond, phase);
    boolean[] happens = new boolean[1];
    individual.react(state, beyond[phase], (transition, before, litters) -> happens[0] = true);
    if (happens[0] || !Arrays.equals(state, 0, phase, beyond, 0, phase)) {
      return Role.PASS;
    }
    if (beyond[axis] < range[0] || beyond[axis] > range[1]) {
      return Role.REFLECT;
    }
    if (mesh.outside(beyond, axis) != 0
        || mesh.interval(node, axis) + side >= mesh.axes().get(axis).intervals()
        || mesh.interval(node, axis) + side < 0) {
      return Role.PASS;
    }
    if (noise(axis) == 0) {
      return side * velocity(axis) >= 0 ? Role.PASS : Role.REFLECT;
    }
    return side > 0 ? Role.PASS : Role.SMOOTH;
  }

  private void write(Row row) {
    double[] rewards = new double[cycle.summands().size()];
    summands.add(rewards);
    paces.add(row.role() == Role.PASS ? 1.0 : 0.0);
    switch (row.role()) {
      case INNER -> writeInner(rewards);
      case PASS -> pass(row.axis());
      case REFLECT ->
          mesh.differentiate(node, row.axis(), -mesh.side(node, row.axis()), 0, moves::add);
      case SMOOTH -> {
        int axis = row.axis();
        mesh.differentiate(node, axis, 1, 0, moves::add);
        mesh.interpolate(
            mesh.beyond(node, axis),
            new int[mesh.axes().size()],
            1,
            (other, weight) -> mesh.differentiate(other, axis, -weight, 0, moves::add));
      }
    }
  }

  private void pass(int axis) {
    moves.add(node, -1);
    double[] beyond = mesh.beyond(node, axis);
    List<LifeCycle.Transition> due = List.of();
    if (axis == cycle.continuous()) {
      double period = individual.habitat().period();
      double date = PulseEvents.wrapped(mesh.place(node)[phase], period);
      due = PulseEvents.at(pulses, date, period);
      beyond[phase] = due.isEmpty() ? date + MeshAxis.nudge(period, 0) : date;
    }
    land(beyond, due, 1, moves, births);
  }

  private void writeInner(double[] rewards) {
    evaluate();
    double[] place = mesh.place(node);
    double loss = individual.frame()[cycle.loss()];
    double pace = Math.abs(loss);
    moves.add(node, -loss);
    Arrays.setAll(rewards, m -> individual.frame()[cycle.summands().get(m).value()]);
    double[] rates =
        cycle.flows().stream().mapToDouble(flow -> individual.frame()[flow.rate()]).toArray();
    for (int axis = 0; axis < mesh.axes().size(); axis++) {
      double spread = noise(axis) * noise(axis) / 2;
      mesh.differentiate(node, axis, velocity(axis), spread, moves::add);
      if (mesh.axes().get(axis).isPoint()) {
        open(axis, place, pace + Vectors.sum(rates));
      }
    }
    paces.set(node, pace);
    List<double[]> landings =
        cycle.flows().stream()
            .map(flow -> Arrays.copyOf(individual.read(flow.state()), phase + 1))
            .toList();
    for (int f = 0; f < rates.length; f++) {
      if (rates[f] != 0) {
        landings.get(f)[phase] = mesh.inside(node)[phase];
        land(
            landings.get(f),
            List.of(),
            rates[f],
            cycle.flows().get(f).birth() ? births : moves,
            births);
      }
    }
  }

  /** An axis that is a single point must open up as far as individuals move between events. */
  private void open(int axis, double[] place, double pace) {
    double time = pace > 0 ? 1 / pace : 1;
    for (int side = -1; side <= 1; side += 2) {
      double reach =
          Math.max(0, side * velocity(axis)) * time + Math.abs(noise(axis)) * Math.sqrt(time);
      if (reach > 0) {
        double[] target = place.clone();
        target[axis] += side * Math.max(reach, 1e-3 * Math.abs(place[axis]));
        exits.add(new Exit(node, 1, axis, side, target));
      }
    }
  }

  /** Adds the value of arriving at a place, where events may be due, to the open rows. */
  private void land(
      double[] place,
      List<LifeCycle.Transition> due,
      double weight,
      SparseMatrix own,
      SparseMatrix offspring) {
    double[] state = Arrays.copyOf(place, phase);
    List<Runnable> litters = new ArrayList<>();
    IndividualRates.Witness witness =
        (transition, before, born) -> {
          List<LifeCycle.Transition> later =
              due.stream()
                  .filter(pulse -> pulse.event().rank() > transition.event().rank())
                  .toList();
          for (IndividualRates.Litter litter : born) {
            double[] cradle = Arrays.copyOf(litter.state(), phase + 1);
            cradle[phase] = place[phase];
            litters.add(() -> land(cradle, later, weight * litter.count(), offspring, offspring));
          }
        };
    if (individual.pulse(due, state, place[phase], witness)) {
      double[] arrival = Arrays.copyOf(state, phase + 1);
      arrival[phase] = place[phase];
      settle(arrival, weight, own);
    }
    litters.forEach(Runnable::run);
  }

  private void settle(double[] place, double weight, SparseMatrix target) {
    int[] sides = new int[mesh.axes().size()];
    for (int axis = 0; axis < sides.length; axis++) {
      int side = axis < cycle.continuous() ? mesh.outside(place, axis) : 0;
      if (side != 0) {
        exits.add(new Exit(node, weight, axis, side, place));
        return;
      }
      sides[axis] = velocity(axis) < 0 ? -1 : 1;
    }
    mesh.interpolate(place, sides, weight, target::add);
  }
}
