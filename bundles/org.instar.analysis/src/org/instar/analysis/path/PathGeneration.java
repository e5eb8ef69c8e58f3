package org.instar.analysis.path;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.instar.analysis.fault.ModelFault;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.life.LifeTable;
import org.instar.analysis.life.StateBins;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Flow;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.PerronVector;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** A generation whose lives follow fixed paths from a few entry states. */
final class PathGeneration implements Generation {

  /** A smaller flux through an entry state is the rounding of the eigenvector. */
  private static final double NO_FLUX = 1e-14;

  /** A simulation, too, loses sight of individuals beyond this discounted hazard. */
  private static final double OUT_OF_SIGHT = 25;

  /**
   * A life table follows lives to this hazard without the discount, but short of underflow with it.
   */
  private static final double TABLE_HAZARD = 45;

  private static final double MOST_TABLE_HAZARD = 500;

  private final PathGenerations paths;
  private final NextGenerationMatrix nextGeneration;
  private final double[] recruits;
  private final boolean bounded;

  /** The next-generation matrix, with the recruits as a share of the newborns. */
  private final double[][] renewal;

  private final double[] newborns;
  private final double[] fluxes;
  private double[] values;
  private List<ReproductiveValueProfile> profiles;

  PathGeneration(PathGenerations paths, NextGenerationMatrix nextGeneration, double[] recruits) {
    this.paths = paths;
    this.nextGeneration = nextGeneration;
    this.recruits = recruits;
    bounded = nextGeneration.isBounded();
    renewal = nextGeneration.nextGeneration();
    for (int k = 0; k < recruits.length; k++) {
      int entry = entryOfInflow(k);
      renewal[entry] =
          Vectors.plus(renewal[entry], recruits[k], Vectors.filled(nextGeneration.size(), 1));
    }
    newborns =
        bounded
            ? PerronVector.of(renewal, nextGeneration.birthStates())
                .orElseThrow(Generation::unsettled)
            : nextGeneration.birthStates();
    fluxes = nextGeneration.fluxes(newborns);
  }

  int entryOfInflow(int index) {
    IndividualRates individual = nextGeneration.individual();
    int entry =
        nextGeneration
            .entryStates()
            .stateIndex(individual.read(individual.cycle().inflows().get(index).state()));
    if (entry < 0) {
      throw new ModelFault(
          individual.cycle().inflows().get(index).origin().location(),
          "The state of these recruits is undefined. Look for 0/0, or the mean of an empty population.");
    }
    return entry;
  }

  /** How often a newborn passes through each entry state. */
  double[] fluxes() {
    return fluxes;
  }

  /** The reproductive value at each entry state. A newborn's is 1 on average, if it has any. */
  double[] values() {
    if (values == null) {
      double[][] matrix = Matrices.transposed(nextGeneration.nextGeneration());
      double[] left =
          Matrices.times(
              matrix,
              PerronVector.of(matrix, Vectors.filled(nextGeneration.size(), 1))
                  .orElseThrow(Generation::unsettled));
      double mean = Vectors.dot(left, newborns);
      values = Vectors.scaled(mean > 0 ? 1 / mean : 0, left);
    }
    return values;
  }

  @Override
  public double offspring() {
    return bounded ? Vectors.sum(nextGeneration.offspring(fluxes)) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] moments() {
    return moments(fluxes);
  }

  private double[] moments(double[] through) {
    double[] moments = new double[nextGeneration.individual().cycle().moments().length];
    for (int entry = 0; entry < through.length; entry++) {
      if (through[entry] != 0) {
        moments = Vectors.plus(moments, through[entry], nextGeneration.lives().get(entry).totals());
      }
    }
    return bounded ? moments : Vectors.filled(moments.length, Double.POSITIVE_INFINITY);
  }

  @Override
  public double mothersAge() {
    return Vectors.sum(nextGeneration.mothersAges(fluxes)) / offspring();
  }

  @Override
  public double valuedAge() {
    return Vectors.dot(values(), nextGeneration.mothersAges(fluxes))
        / Vectors.dot(values(), nextGeneration.offspring(fluxes));
  }

  @Override
  public double logOffspringIn(FixedEnvironment nearby) {
    try {
      return Math.log(
          new PathGeneration(
                  paths, paths.nextGeneration(nearby, nextGeneration.discount()), recruits)
              .offspring());
    } catch (LivesSpreadException e) {
      throw new UndefinedException("A small change of it spreads the individuals out.");
    }
  }

  @Override
  public List<Derivative> derivatives(List<Direction> directions) {
    if (directions.stream().noneMatch(Direction::changesLives)) {
      return directions.stream().map(this::byRecruits).toList();
    }
    PathDerivatives derivatives =
        new PathDerivatives(this, nextGeneration, newborns, recruits, directions);
    return IntStream.range(0, directions.size())
        .mapToObj(k -> derivatives.in(directions.get(k), k))
        .toList();
  }

  /** With the same lives, only the mix of newborns changes. */
  private Derivative byRecruits(Direction direction) {
    double[] arrivals = new double[newborns.length];
    for (int k = 0; k < recruits.length; k++) {
      arrivals[entryOfInflow(k)] += direction.recruits()[k];
    }
    double[] change =
        nextGeneration.fluxes(
            PerronVector.derivative(born -> Matrices.times(renewal, born), newborns, arrivals)
                .orElseThrow(Generation::unsettled));
    return new Derivative(Vectors.sum(nextGeneration.offspring(change)), moments(change));
  }

  @Override
  public boolean isExact() {
    return nextGeneration.entryStates().seasons().findAny().isEmpty();
  }

  @Override
  public void validate() {
    IndividualRates individual = nextGeneration.individual();
    int middle = nextGeneration.basis().size() / 2;
    for (int entry = 0; entry < fluxes.length; entry++) {
      if (Math.abs(fluxes[entry]) < NO_FLUX) {
        continue;
      }
      for (Stretch stretch : nextGeneration.lives().get(entry).stretches().toList()) {
        for (int point = 0;
            point < nextGeneration.basis().size() && matters(stretch);
            point += middle - 1) {
          double elapsed = nextGeneration.partition().isSeasonal() ? stretch.length() : 0;
          individual.place(
              stretch.state(point), stretch.time() + elapsed * nextGeneration.basis().point(point));
          individual.validate();
        }
      }
    }
  }

  private boolean matters(Stretch stretch) {
    return stretch.length() > 0
        && stretch.hazard() + nextGeneration.discount() * stretch.age() < OUT_OF_SIGHT;
  }

  private List<ReproductiveValueProfile> profiles(double discountedHazard) {
    return IntStream.range(0, fluxes.length)
        .mapToObj(
            entry ->
                new ReproductiveValueProfile(nextGeneration, entry, values(), discountedHazard))
        .toList();
  }

  private List<ReproductiveValueProfile> profiles() {
    if (profiles == null) {
      profiles = profiles(0);
    }
    return profiles;
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (int entry = 0; entry < fluxes.length; entry++) {
      double weight = fluxes[entry];
      profiles().get(entry).forEachPoint((state, time) -> visitor.accept(state, weight * time));
    }
  }

  @Override
  public void count(int state, StateBins bins) {
    for (int entry = 0; entry < fluxes.length; entry++) {
      profiles().get(entry).count(state, bins, fluxes[entry]);
    }
  }

  @Override
  public LifeTable lifeTable(double step, int rows) {
    if (nextGeneration.hasReturns()) {
      throw new LivesSpreadException();
    }
    LifeTable table = new LifeTable(nextGeneration.individual().cycle().continuous(), rows);
    List<ReproductiveValueProfile> lives =
        profiles(
            Math.min(
                MOST_TABLE_HAZARD,
                TABLE_HAZARD + Math.max(0, nextGeneration.discount() * step * rows)));
    for (int entry = 0; entry < fluxes.length; entry++) {
      lives.get(entry).addTo(table, step, newborns[entry]);
    }
    return table;
  }

  @Override
  public void linearise(CharacteristicMatrix matrix, double flux) {
    LifeCycle cycle = nextGeneration.individual().cycle();
    LinearisedRenewal response =
        LinearisedRenewal.of(nextGeneration, matrix, Vectors.scaled(flux, fluxes));
    matrix.add(response);
    for (int k = 0; k < cycle.inflows().size(); k++) {
      Flow inflow = cycle.inflows().get(k);
      int first = response.unknownsOf(entryOfInflow(k));
      matrix.add(first + cycle.continuous(), matrix.of(inflow.rate()), -1, 0);
      for (int c = 0; c < cycle.continuous(); c++) {
        matrix.add(first + c, matrix.of(inflow.state()[c]), -flux * recruits[k], 0);
      }
    }
  }
}
