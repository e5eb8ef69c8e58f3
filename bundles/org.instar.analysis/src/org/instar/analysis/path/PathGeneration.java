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
import org.instar.core.system.LifeCycle;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.PerronVector;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** A generation whose lives follow fixed paths from a few launches. */
final class PathGeneration implements Generation {
  private final PathGenerations paths;
  private final NextGenerationMatrix kinship;
  private final double[] recruits;
  private final boolean bounded;
  private final double[] newborns;
  private final double[] entries;
  private double[] values;
  private List<ReproductiveValueProfile> biographies;

  PathGeneration(PathGenerations paths, NextGenerationMatrix kinship, double[] recruits) {
    this.paths = paths;
    this.kinship = kinship;
    this.recruits = recruits;
    bounded = kinship.isBounded();
    double[][] matrix = kinship.nextGeneration();
    for (int k = 0; k < recruits.length; k++) {
      int launch = launchOfInflow(k);
      matrix[launch] = Vectors.plus(matrix[launch], recruits[k], Vectors.filled(kinship.size(), 1));
    }
    newborns =
        bounded
            ? PerronVector.of(matrix, kinship.seeds()).orElseThrow(Generation::unsettled)
            : kinship.seeds();
    entries = kinship.entries(newborns);
  }

  int launchOfInflow(int index) {
    IndividualRates individual = kinship.individual();
    int launch =
        kinship.launches().site(individual.read(individual.cycle().inflows().get(index).state()));
    if (launch < 0) {
      throw new ModelFault(
          individual.cycle().inflows().get(index).origin().location(),
          "The state of these recruits is undefined. Look for 0/0, or the mean of an empty population.");
    }
    return launch;
  }

  /** How often a newborn is launched at each launch. */
  double[] entries() {
    return entries;
  }

  /** The reproductive value at each launch. A newborn's is 1 on average, if it has any. */
  double[] values() {
    if (values == null) {
      double[][] matrix = Matrices.transposed(kinship.nextGeneration());
      double[] left =
          Matrices.times(
              matrix,
              PerronVector.of(matrix, Vectors.filled(kinship.size(), 1))
                  .orElseThrow(Generation::unsettled));
      double mean = Vectors.dot(left, newborns);
      values = Vectors.scaled(mean > 0 ? 1 / mean : 0, left);
    }
    return values;
  }

  @Override
  public double offspring() {
    return bounded ? Vectors.sum(kinship.offspring(entries)) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] moments() {
    double[] moments = new double[kinship.individual().cycle().moments().length];
    for (int launch = 0; launch < entries.length; launch++) {
      if (entries[launch] != 0) {
        moments = Vectors.plus(moments, entries[launch], kinship.lives().get(launch).totals());
      }
    }
    return bounded ? moments : Vectors.filled(moments.length, Double.POSITIVE_INFINITY);
  }

  @Override
  public double mothersAge() {
    return Vectors.sum(kinship.mothersAges(entries)) / offspring();
  }

  @Override
  public double valuedAge() {
    return Vectors.dot(values(), kinship.mothersAges(entries))
        / Vectors.dot(values(), kinship.offspring(entries));
  }

  @Override
  public double logOffspringIn(FixedEnvironment nearby) {
    try {
      return Math.log(
          new PathGeneration(paths, paths.kinship(nearby, kinship.discount()), recruits)
              .offspring());
    } catch (LivesSpreadException e) {
      throw new UndefinedException("A small change of it spreads the individuals out.");
    }
  }

  @Override
  public List<Derivative> derivatives(List<Direction> directions) {
    PathDerivatives derivatives =
        new PathDerivatives(this, kinship, newborns, recruits, directions);
    return IntStream.range(0, directions.size())
        .mapToObj(k -> derivatives.in(directions.get(k), k))
        .toList();
  }

  @Override
  public boolean isExact() {
    return kinship.launches().seasons().findAny().isEmpty();
  }

  @Override
  public void audit() {
    IndividualRates individual = kinship.individual();
    int middle = kinship.basis().size() / 2;
    for (int launch = 0; launch < entries.length; launch++) {
      if (Math.abs(entries[launch]) < 1e-14) {
        continue;
      }
      for (LifeSegment.Stretch stretch : kinship.lives().get(launch).stretches().toList()) {
        for (int point = 0;
            point < kinship.basis().size() && matters(stretch);
            point += middle - 1) {
          double elapsed = kinship.calendar().isSeasonal() ? stretch.length() : 0;
          individual.place(
              stretch.state(point), stretch.time() + elapsed * kinship.basis().point(point));
          individual.audit();
        }
      }
    }
  }

  /** A simulation, too, loses sight of individuals once so few of them are left. */
  private boolean matters(LifeSegment.Stretch stretch) {
    return stretch.length() > 0 && stretch.hazard() + kinship.discount() * stretch.age() < 25;
  }

  private List<ReproductiveValueProfile> biographies(double depth) {
    return IntStream.range(0, entries.length)
        .mapToObj(launch -> new ReproductiveValueProfile(kinship, launch, values(), depth))
        .toList();
  }

  private List<ReproductiveValueProfile> biographies() {
    if (biographies == null) {
      biographies = biographies(0);
    }
    return biographies;
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (int launch = 0; launch < entries.length; launch++) {
      double weight = entries[launch];
      biographies().get(launch).forEachPoint((state, time) -> visitor.accept(state, weight * time));
    }
  }

  @Override
  public void count(int state, StateBins bins) {
    for (int launch = 0; launch < entries.length; launch++) {
      biographies().get(launch).count(state, bins, entries[launch]);
    }
  }

  @Override
  public LifeTable lifeTable(double step, int rows) {
    if (kinship.hasReturns()) {
      throw new LivesSpreadException();
    }
    LifeTable table = new LifeTable(kinship.individual().cycle().continuous(), rows);
    List<ReproductiveValueProfile> lives =
        biographies(Math.min(500, 45 + Math.max(0, kinship.discount() * step * rows)));
    for (int launch = 0; launch < entries.length; launch++) {
      lives.get(launch).addTo(table, step, newborns[launch]);
    }
    return table;
  }

  @Override
  public void linearise(CharacteristicMatrix equations, double flux) {
    LifeCycle cycle = kinship.individual().cycle();
    LinearisedRenewal response =
        new LinearisedRenewal(kinship, equations, Vectors.scaled(flux, entries));
    equations.add(response);
    for (int k = 0; k < cycle.inflows().size(); k++) {
      LifeCycle.Flow inflow = cycle.inflows().get(k);
      int first = response.unknownsOf(launchOfInflow(k));
      equations.add(first + cycle.continuous(), equations.of(inflow.rate()), -1, 0);
      for (int c = 0; c < cycle.continuous(); c++) {
        equations.add(first + c, equations.of(inflow.state()[c]), -flux * recruits[k], 0);
      }
    }
  }
}
