package org.instar.analysis.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.LifeTable;
import org.instar.analysis.life.StateBins;
import org.instar.analysis.mesh.BackwardEquation.Exit;
import org.instar.core.model.Expr;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.PerronVector;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.mesh.Marginal;
import org.instar.numerics.mesh.MeshAxis;
import org.instar.numerics.mesh.ResolventStepper;
import org.instar.numerics.mesh.TensorMesh;

/**
 * A generation on a mesh. The transposed backward equation gives a weight at each node, so that a
 * sum over the population is a weighted sum over the nodes. At a face, the weight is a flux.
 */
final class MeshGeneration implements Generation {
  /** Errors of the mesh can make cells negative, but not by this share of all individuals. */
  private static final double MOST_NEGATIVE = 0.01;

  /** While nobody breeds, an exit counts this much more, as the mothers may all be beyond it. */
  private static final double BARREN_IMPORTANCE = 1e15;

  /** Passing through a cell more often adds no error: it is diffusion going to and fro. */
  private static final double MOST_VISITS = 10;

  /** A smaller share of the newborns may leave a range, through errors of the mesh. */
  private static final double MOST_ESCAPING = 1e-9;

  /** A cell can reach beyond where anybody gets, so a fault counts if this share has it. */
  private static final double MOST_FAULTY = 1e-4;

  /** Steps in age for each row of a life table, which give about four digits. */
  private static final int STEPS_PER_ROW = 4;

  final BackwardEquation equation;

  /** The weights without the fluxes. */
  final double[] numbers;

  private final SteadySystem system;
  private final LifeCycle cycle;
  private final TensorMesh mesh;
  private final double discount;
  private final double[] recruits;
  private final double[] mass;
  private final double[] fecundity;
  private final SparseMatrix.Factors factors;
  private final double[] recruited;
  private final double[] newborns;
  private final double[] weights;
  private double[] values;
  private boolean runsOff;
  private Supplier<MeshGeneration> sharpening = () -> this;

  MeshGeneration(
      SteadySystem system, BackwardEquation equation, double discount, double[] recruits) {
    this.system = system;
    this.equation = equation;
    this.discount = discount;
    this.recruits = recruits;
    cycle = equation.individual.cycle();
    mesh = equation.mesh;
    mass = equation.operator.mass();
    fecundity = equation.births.times(Vectors.filled(mass.length, 1));
    factors = equation.operator.resolvent(discount).orElseThrow(MeshGeneration::trapped);
    double[] start = new double[mass.length];
    recruited = new double[mass.length];
    equation.birthStates.forEach(
        (birthState, node, share) -> {
          start[node] += share;
          recruited[node] += birthState < recruits.length ? recruits[birthState] * share : 0;
        });
    newborns = PerronVector.of(this::nextNewborns, start).orElseThrow(Generation::unsettled);
    weights = factors.solveTransposed(newborns);
    numbers = Vectors.product(mass, weights);
  }

  /** The next-generation operator, with the recruits as a share of the newborns. */
  private double[] nextNewborns(double[] born) {
    double[] offspring = equation.births.timesTransposed(factors.solveTransposed(born));
    return Vectors.plus(offspring, Vectors.sum(born), recruited);
  }

  private static UndefinedException trapped() {
    return new UndefinedException(
        "Some individuals never leave their state, or are pushed onto a threshold from both sides. Give them a mortality, or replace the switch by a steep ramp.");
  }

  /** The same generation on another mesh. */
  MeshGeneration on(BackwardEquation other) {
    return new MeshGeneration(system, other, discount, recruits);
  }

  /** Marks this as a generation whose individuals run off without end. */
  MeshGeneration unbounded() {
    runsOff = true;
    return this;
  }

  /** With too low a discount the equations still have a solution, but it is not positive. */
  boolean isBounded() {
    double negative = Arrays.stream(mesh.cellSums(numbers)).filter(sum -> sum < 0).sum();
    return !runsOff
        && -negative < MOST_NEGATIVE * Vectors.sum(numbers)
        && Vectors.dot(fecundity, weights) >= 0;
  }

  /** The reproductive value at each node. A newborn's is 1 on average, if it has any. */
  private double[] values() {
    if (values == null) {
      UnaryOperator<double[]> earlier = value -> factors.solve(equation.births.times(value));
      double[] start = Vectors.filled(mass.length, 1);
      double[] right =
          earlier.apply(PerronVector.of(earlier, start).orElseThrow(Generation::unsettled));
      double mean = Vectors.dot(right, newborns);
      values = Vectors.scaled(mean == 0 ? 0 : 1 / mean, right);
    }
    return values;
  }

  private List<double[]> summands() {
    return IntStream.range(0, cycle.moments().length).mapToObj(equation::summand).toList();
  }

  /** The sum over the population, to which a node without weight adds nothing. */
  private double total(double[] summand) {
    return IntStream.range(0, mass.length)
        .mapToDouble(node -> weights[node] == 0 ? 0 : weights[node] * summand[node])
        .reduce(0, Double::sum);
  }

  double flux(Exit exit) {
    return Math.abs(exit.rate() * (exit.node() < 0 ? 1 : weights[exit.node()]));
  }

  /** The exits whose flux is above a limit, if weighted by what their cell adds to any total. */
  List<Exit> exitsAbove(double limit) {
    double[] importance =
        Vectors.filled(
            mass.length / mesh.nodesPerCell(), total(fecundity) == 0 ? BARREN_IMPORTANCE : 1);
    List<double[]> rewards = new ArrayList<>(summands());
    rewards.add(fecundity);
    for (double[] reward : rewards) {
      double mean = total(reward) / Vectors.sum(numbers);
      for (int node = 0; node < mass.length; node++) {
        double ratio = Math.abs(reward[node] / mean);
        int cell = node / mesh.nodesPerCell();
        importance[cell] = Math.max(importance[cell], Double.isFinite(ratio) ? ratio : 0);
      }
    }
    return equation.exits.stream()
        .filter(e -> flux(e) * importance[Math.max(0, e.node()) / mesh.nodesPerCell()] > limit)
        .toList();
  }

  /** What the mesh must resolve: the reproductive value, and each total that is yet to come. */
  List<double[]> expectations() {
    List<double[]> functions = new ArrayList<>(List.of(values()));
    for (double[] summand : summands()) {
      double size = Vectors.dot(weights, Arrays.stream(summand).map(Math::abs).toArray());
      if (size != 0 && Double.isFinite(size)) {
        functions.add(Vectors.scaled(1 / size, factors.solve(summand)));
      }
    }
    return functions;
  }

  /** How often a newborn passes through each cell, and so meets that cell's error. */
  double[] visits() {
    double[] visits = new double[mass.length];
    for (int node = 0; node < mass.length; node++) {
      double turnover = equation.turnover(node) + mass[node] * Math.abs(discount);
      visits[node] = Math.abs(weights[node]) * turnover + Math.abs(newborns[node]);
    }
    return Arrays.stream(mesh.cellSums(visits)).map(sum -> Math.min(MOST_VISITS, sum)).toArray();
  }

  @Override
  public double offspring() {
    return isBounded() ? total(fecundity) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] moments() {
    double factor = isBounded() ? 1 : Double.POSITIVE_INFINITY;
    return summands().stream().mapToDouble(summand -> factor * total(summand)).toArray();
  }

  @Override
  public double mothersAge() {
    return Vectors.dot(fecundity, factors.solveTransposed(numbers)) / offspring();
  }

  @Override
  public double valuedAge() {
    return Vectors.dot(values(), numbers);
  }

  /** Seasons and ranges are left to differences: no kernel computes a period, a date or a range. */
  @Override
  public List<Derivative> derivatives(List<Direction> directions) {
    boolean rangeMayMove =
        cycle.population().states().stream()
            .flatMap(state -> state.range().stream())
            .anyMatch(range -> readsNames(range.low().value()) || readsNames(range.high().value()));
    if (!isBounded() || equation.individual.environment().period() > 0 || rangeMayMove) {
      throw new UndefinedException("The generation has no exact derivatives.");
    }
    return directions.stream().map(this::derivative).toList();
  }

  private static boolean readsNames(Expr value) {
    return value instanceof Expr.Global
        || value instanceof Expr.Call
        || value.children().stream().anyMatch(MeshGeneration::readsNames);
  }

  private Derivative derivative(Direction direction) {
    EquationDerivative by = new EquationDerivative(equation, direction, weights, recruits);
    double[] direct =
        Vectors.plus(
            equation.births.timesTransposed(factors.solveTransposed(by.moves)), 1, by.births);
    double[] mix =
        PerronVector.derivative(this::nextNewborns, newborns, direct)
            .orElseThrow(Generation::unsettled);
    double[] change = factors.solveTransposed(Vectors.plus(by.moves, 1, mix));
    double[] moments = summands().stream().mapToDouble(each -> Vectors.dot(each, change)).toArray();
    return new Derivative(
        Vectors.dot(fecundity, change) + by.offspring, Vectors.plus(moments, 1, by.moments));
  }

  /**
   * Rayleigh's quotient, which needs no new solution. The equation is assembled again, and not
   * differentiated, so that it serves where there are no exact derivatives, and checks them.
   */
  @Override
  public double logOffspringIn(FixedEnvironment nearby) {
    if (nearby.period() > 0 != equation.individual.environment().period() > 0) {
      throw new UndefinedException("A small change brings seasons.");
    }
    List<double[]> spans = mesh.axes().stream().map(MeshAxis::edges).toList();
    Anchors anchors = new Anchors(new IndividualRates(system, cycle, nearby), spans);
    TensorMesh moved = equation.anchors.moved(mesh, anchors);
    BackwardEquation changed = new BackwardEquation(anchors, moved, Optional.of(equation.operator));
    double losses =
        discount * valuedAge() - Vectors.dot(weights, changed.operator.matrix().times(values()));
    return Math.log(Vectors.dot(weights, changed.births.times(values())) / losses);
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public void validate() {
    IndividualRates individual = equation.individual;
    for (Exit exit : equation.exits) {
      if (flux(exit) > MOST_ESCAPING) {
        throw individual.outOfRange(exit.axis());
      }
    }
    double all = Vectors.sum(numbers);
    for (int first = 0; first < mass.length; first += mesh.nodesPerCell()) {
      List<UndefinedException> faults = new ArrayList<>();
      double faulty = 0;
      for (int node = first; node < first + mesh.nodesPerCell(); node++) {
        double[] place = mesh.inside(node);
        individual.place(place, place[place.length - 1]);
        try {
          individual.validate();
        } catch (UndefinedException fault) {
          faults.add(fault);
          faulty += numbers[node];
        }
      }
      if (faulty > MOST_FAULTY * all) {
        throw faults.getFirst();
      }
    }
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (int node = 0; node < mass.length; node++) {
      visitor.accept(mesh.inside(node), numbers[node]);
    }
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
    MeshAxis axis = mesh.axes().get(state);
    if (axis.isPoint()) {
      bins.add(bins.of(axis.end(1)), Vectors.sum(numbers), valuedAge());
      return;
    }
    Marginal density = new Marginal(mesh, state, numbers);
    Marginal value = new Marginal(mesh, state, Vectors.product(numbers, values()));
    for (int bin = 0; bin < bins.count(); bin++) {
      double low = bin == 0 ? axis.end(-1) : bins.edge(bin);
      double high = bin == bins.count() - 1 ? axis.end(1) : bins.edge(bin + 1);
      bins.add(bin, density.between(low, high), value.between(low, high));
    }
  }

  @Override
  public LifeTable lifeTable(double step, int rows) {
    LifeTable table = new LifeTable(cycle.continuous(), rows);
    ResolventStepper stepper = new ResolventStepper(equation.operator, step / STEPS_PER_ROW);
    double[] alive = newborns;
    double offspring = 0;
    for (int row = 0; row < rows; row++) {
      table.survival()[row] = Vectors.sum(alive);
      table.fecundity()[row] = Vectors.dot(alive, Vectors.product(mass, fecundity));
      table.offspring()[row] = offspring;
      table.value()[row] = Vectors.dot(alive, values());
      for (int node = 0; node < alive.length; node++) {
        double[] place = mesh.place(node);
        for (int c = 0; c < cycle.continuous(); c++) {
          table.states()[c][row] += alive[node] * place[c];
        }
      }
      for (int k = 0; k < STEPS_PER_ROW; k++) {
        ResolventStepper.Step taken = stepper.advance(alive);
        alive = taken.measure();
        offspring += Vectors.dot(fecundity, taken.integral());
      }
    }
    return table;
  }

  @Override
  public void linearise(CharacteristicMatrix matrix, double flux) {
    matrix.expect(1 / moments()[0]);
    new MeshLineariser(equation, weights, recruits).addTo(matrix, flux);
  }
}
