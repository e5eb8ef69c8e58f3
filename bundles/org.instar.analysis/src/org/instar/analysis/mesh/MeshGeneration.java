package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.LifeTable;
import org.instar.analysis.life.StateBins;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.PerronVector;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * A generation on a mesh. The transposed backward equation gives a weight at each node, so that a
 * sum over the population is a weighted sum over the nodes. At a face, the weight is a flux.
 */
final class MeshGeneration implements Generation {
  private final SteadySystem system;
  private final BackwardEquation generator;
  private final TensorMesh mesh;
  private final double discount;
  private final double[] recruits;
  private final double[] mass;
  private final SparseMatrix.Factors factors;
  private final double[] newborns;
  private final double[] weights;
  private final double[] offspring;
  private double[] values;
  private boolean abandoned;
  private Supplier<MeshGeneration> sharpening = () -> this;

  MeshGeneration(
      SteadySystem system, BackwardEquation generator, double discount, double[] recruits) {
    this.system = system;
    this.generator = generator;
    this.discount = discount;
    this.recruits = recruits;
    mesh = generator.mesh();
    mass = generator.mass();
    factors = generator.moves.subtractedFrom(Vectors.scaled(discount, mass));
    double[] arriving =
        generator.seeds.timesTransposed(
            Arrays.copyOf(recruits, generator.seeds.size()), mass.length);
    newborns =
        PerronVector.of(
            born ->
                Vectors.plus(
                    generator.births.timesTransposed(factors.solveTransposed(born)),
                    Vectors.sum(born),
                    arriving),
            generator.seeds.timesTransposed(
                Vectors.filled(generator.seeds.size(), 1), mass.length));
    weights = factors.solveTransposed(newborns);
    offspring = generator.births.timesTransposed(weights);
  }

  /** Marks this as a generation whose individuals run off without end. */
  MeshGeneration unbounded() {
    abandoned = true;
    return this;
  }

  /** With too low a discount the equations still have a solution, but it is not positive. */
  boolean isBounded() {
    double[] cells = new double[mass.length / mesh.nodesPerCell()];
    for (int node = 0; node < mass.length; node++) {
      cells[node / mesh.nodesPerCell()] += mass[node] * weights[node];
    }
    double negative = Arrays.stream(cells).filter(number -> number < 0).sum();
    return !abandoned && Vectors.sum(cells) > -100 * negative && Vectors.sum(offspring) >= 0;
  }

  /** The reproductive value at each node. A newborn's is 1 on average, if it has any. */
  private double[] values() {
    if (values == null) {
      UnaryOperator<double[]> earlier = value -> factors.solve(generator.births.times(value));
      double[] right = earlier.apply(PerronVector.of(earlier, Vectors.filled(mass.length, 1)));
      double mean = Vectors.dot(right, newborns);
      values = Vectors.scaled(mean == 0 ? 0 : 1 / mean, right);
    }
    return values;
  }

  private double[] summand(BackwardEquation source, int moment) {
    return source.summands.stream().mapToDouble(row -> row[moment]).toArray();
  }

  double lostThrough(List<BackwardEquation.Exit> exits) {
    return exits.stream().mapToDouble(this::flux).sum();
  }

  private double flux(BackwardEquation.Exit exit) {
    return Math.abs(exit.rate() * (exit.node() < 0 ? 1 : weights[exit.node()]));
  }

  /** The exits whose flux, or whose share of any total, is above a limit. */
  List<BackwardEquation.Exit> exitsAbove(double limit) {
    double[] moments = totals(generator, weights);
    double[] fecundity = generator.births.times(Vectors.filled(mass.length, 1));
    double births = Math.abs(Vectors.sum(offspring));
    return generator.exits.stream()
        .filter(
            exit -> {
              double importance = births == 0 ? 1e15 : 1;
              int first = Math.max(0, exit.node()) / mesh.nodesPerCell() * mesh.nodesPerCell();
              for (int node = first; node < first + mesh.nodesPerCell(); node++) {
                double[] summands = generator.summands.get(node);
                for (int m = 0; m < moments.length; m++) {
                  double share = Math.abs(summands[m] * moments[0] / moments[m]);
                  importance = share > importance && Double.isFinite(share) ? share : importance;
                }
                importance =
                    Math.max(
                        importance,
                        births == 0 ? 0 : fecundity[node] * Math.abs(moments[0]) / births);
              }
              return flux(exit) * importance > limit;
            })
        .toList();
  }

  /**
   * For each interval of each axis, the relative error that it adds: how poorly its polynomials
   * resolve the prospects of an individual, times the number that pass through.
   */
  double[][] errors() {
    List<double[]> prospects = new ArrayList<>(List.of(values()));
    for (int m = 0; m < generator.summands.getFirst().length; m++) {
      double[] summand = summand(generator, m);
      double size = Vectors.dot(weights, Arrays.stream(summand).map(Math::abs).toArray());
      if (size != 0 && Double.isFinite(size)) {
        prospects.add(Vectors.scaled(1 / size, factors.solve(summand)));
      }
    }
    double[] visits = new double[mass.length / mesh.nodesPerCell()];
    for (int node = 0; node < mass.length; node++) {
      double pace = generator.paces.get(node) + mass[node] * Math.abs(discount);
      visits[node / mesh.nodesPerCell()] +=
          Math.abs(weights[node]) * pace + Math.abs(newborns[node]);
    }
    double[][] errors = new double[mesh.axes().size()][];
    for (int axis = 0; axis < errors.length; axis++) {
      LagrangeBasis basis = mesh.axes().get(axis).basis();
      errors[axis] = new double[mesh.axes().get(axis).intervals()];
      for (int node = 0; node < mass.length; node++) {
        if (mesh.point(node, axis) == 0) {
          double visitors = Math.min(10, visits[node / mesh.nodesPerCell()]);
          errors[axis][mesh.interval(node, axis)] +=
              visitors
                  * worstTail(prospects, node, axis, basis)
                  * basis.size()
                  / mesh.nodesPerCell();
        }
      }
    }
    return errors;
  }

  private double worstTail(List<double[]> prospects, int node, int axis, LagrangeBasis basis) {
    double worst = 0;
    double[] line = new double[basis.size()];
    for (double[] prospect : prospects) {
      Arrays.setAll(line, point -> prospect[mesh.along(node, axis, point)]);
      worst = Math.max(worst, basis.tail(line) - 1e-12 * Vectors.largest(line));
    }
    return worst;
  }

  private double[] totals(BackwardEquation source, double[] numbers) {
    return Matrices.timesTransposed(source.summands.toArray(double[][]::new), numbers);
  }

  @Override
  public double offspring() {
    return isBounded() ? Vectors.sum(offspring) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] moments() {
    return Vectors.scaled(isBounded() ? 1 : Double.POSITIVE_INFINITY, totals(generator, weights));
  }

  @Override
  public double mothersAge() {
    double[] aged = factors.solveTransposed(Vectors.product(mass, weights));
    return Vectors.sum(generator.births.timesTransposed(aged)) / offspring();
  }

  @Override
  public double valuedAge() {
    return Vectors.dot(values(), Vectors.product(mass, weights));
  }

  private BackwardEquation moved(FixedEnvironment nearby) {
    if (nearby.period() > 0 != generator.individual().habitat().period() > 0) {
      throw new UndefinedException("A small change brings seasons.");
    }
    IndividualRates individual =
        new IndividualRates(system, generator.individual().cycle(), nearby);
    return new BackwardEquation(
        individual, StateSpaceMesher.moved(mesh, individual), generator.rows, mass.length);
  }

  /** Rayleigh's quotient, which needs no new solution. */
  @Override
  public double logOffspringIn(FixedEnvironment nearby) {
    BackwardEquation changed = moved(nearby);
    double[] losses =
        Vectors.plus(
            Vectors.product(Vectors.scaled(discount, mass), values()),
            -1,
            changed.moves.times(values()));
    return Math.log(
        Vectors.dot(weights, changed.births.times(values())) / Vectors.dot(weights, losses));
  }

  @Override
  public List<Derivative> derivatives(List<Direction> directions) {
    throw new UndefinedException("A mesh has no exact derivatives.");
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public void audit() {
    IndividualRates individual = generator.individual();
    for (BackwardEquation.Exit exit : generator.exits) {
      if (flux(exit) > 1e-9) {
        throw individual.outOfRange(exit.axis());
      }
    }
    // A cell can reach beyond where anybody gets, so a fault counts if most of its nodes have one.
    double all = Vectors.dot(mass, weights);
    for (int first = 0; first < mass.length; first += mesh.nodesPerCell()) {
      List<UndefinedException> faults = new ArrayList<>();
      double number = 0;
      for (int node = first; node < first + mesh.nodesPerCell(); node++) {
        double[] place = mesh.inside(node);
        individual.place(place, place[place.length - 1]);
        try {
          individual.audit();
        } catch (UndefinedException fault) {
          faults.add(fault);
          number += mass[node] * weights[node];
        }
      }
      if (number > 1e-4 * all) {
        throw faults.getFirst();
      }
    }
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (int node = 0; node < mass.length; node++) {
      visitor.accept(mesh.inside(node), mass[node] * weights[node]);
    }
  }

  MarginalDensity density(int state) {
    return MarginalDensity.of(mesh, state, Vectors.product(mass, weights), values());
  }

  /** Gives it the means to find its sharpened version. */
  MeshGeneration sharpenedBy(Supplier<MeshGeneration> means) {
    sharpening = means;
    return this;
  }

  @Override
  public Generation sharpened() {
    MeshGeneration sharp = sharpening.get();
    sharpening = () -> sharp;
    return sharp;
  }

  @Override
  public void count(int state, StateBins bins) {
    density(state).addTo(bins);
  }

  @Override
  public LifeTable lifeTable(double step, int rows) {
    return new MeshLifeTable(generator, values()).follow(newborns, step, rows);
  }

  @Override
  public void linearise(CharacteristicMatrix equations, double flux) {
    LifeCycle cycle = generator.individual().cycle();
    int first = equations.extend(mass.length);
    equations.expect(1 / moments()[0]);
    SparseMatrix.Visitor transposed =
        (row, column, value) -> equations.add(first + column, first + row, -value, 0);
    generator.moves.forEach(transposed);
    generator.births.forEach(transposed);
    generator.seeds.forEach(
        (seed, node, share) -> {
          if (seed < recruits.length) {
            equations.add(first + node, equations.of(cycle.inflows().get(seed).rate()), -share, 0);
          }
        });
    for (int node = 0; node < mass.length; node++) {
      equations.add(first + node, first + node, 0, mass[node]);
    }
    for (int m = 0; m < cycle.moments().length; m++) {
      if (equations.has(cycle.moments()[m])) {
        int row = equations.of(cycle.moments()[m]);
        equations.add(row, row, 1, 0);
        for (int node = 0; node < mass.length; node++) {
          equations.add(row, first + node, -generator.summands.get(node)[m], 0);
        }
      }
    }
    if (flux != 0) {
      cycle.drivers().forEach(driver -> differentiate(equations, first, driver.value(), flux));
      cycle.inflows().stream()
          .flatMapToInt(inflow -> Arrays.stream(inflow.state(), 0, cycle.continuous()))
          .filter(equations::varies)
          .forEach(slot -> differentiate(equations, first, slot, flux));
    }
  }

  /**
   * Adds the column of an input. Where it moves the mesh, the nodes drift through the population.
   */
  private void differentiate(CharacteristicMatrix equations, int first, int slot, double flux) {
    LifeCycle cycle = generator.individual().cycle();
    FixedEnvironment habitat = generator.individual().habitat();
    double value = habitat.frame()[slot];
    double step = Math.abs(value) < 1e-80 ? 1e-8 : 1e-5 * Math.abs(value);
    double[] changes = new double[mass.length];
    double[] drift = new double[mass.length];
    double[] moments = new double[cycle.moments().length];
    for (int side = -1; side <= 1 && equations.varies(slot); side += 2) {
      BackwardEquation changed = moved(habitat.with(slot, value + side * step));
      double factor = side * flux / (2 * step);
      double[] arriving =
          changed.seeds.timesTransposed(Arrays.copyOf(recruits, changed.seeds.size()), mass.length);
      changes = Vectors.plus(changes, factor, changed.moves.timesTransposed(weights));
      changes = Vectors.plus(changes, factor, changed.births.timesTransposed(weights));
      changes = Vectors.plus(changes, factor, arriving);
      moments = Vectors.plus(moments, factor, totals(changed, weights));
      for (int node = 0; node < mass.length; node++) {
        double[] shift = Vectors.plus(changed.mesh().place(node), -1, mesh.place(node));
        for (int axis = 0; axis < cycle.continuous(); axis++) {
          double speed = factor * mass[node] * weights[node] * shift[axis];
          mesh.differentiate(node, axis, speed, 0, (other, weight) -> drift[other] += weight);
        }
      }
    }
    for (int node = 0; node < mass.length; node++) {
      equations.add(first + node, equations.of(slot), -changes[node], drift[node]);
    }
    for (int m = 0; m < moments.length; m++) {
      if (equations.has(cycle.moments()[m])) {
        equations.add(equations.of(cycle.moments()[m]), equations.of(slot), -moments[m], 0);
      }
    }
  }
}
