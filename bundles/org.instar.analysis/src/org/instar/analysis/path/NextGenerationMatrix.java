package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.instar.analysis.life.BirthState;
import org.instar.analysis.life.IndividualRates;
import org.instar.analysis.path.LifeIntegrator.Detail;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The next-generation matrix of a population, from the lives that begin in each of its entry
 * states. Births lead to a new generation, and <em>returns</em>, which are jumps by a hazard, stay
 * in the same one. By rows are the entry states that receive, and by columns those that send.
 */
final class NextGenerationMatrix {
  /** An individual that returns more often never leaves, to within rounding. */
  private static final double MOST_VISITS = 1e13;

  /** Discounted arrivals, and the same weighted by the time since the sender entered. */
  private record Transfers(double[][] numbers, double[][] ages) {
    Transfers(int size) {
      this(new double[size][size], new double[size][size]);
    }
  }

  /** What one life sends: the numbers and the ages of its births, and then of its returns. */
  private static final class Sent {
    private double[][] byEntry = new double[4][1];

    void add(int entry, boolean birth, double number, double age) {
      if (entry >= byEntry[0].length) {
        Arrays.setAll(byEntry, k -> Arrays.copyOf(byEntry[k], 2 * entry));
      }
      byEntry[birth ? 0 : 2][entry] += number;
      byEntry[birth ? 1 : 3][entry] += number * age;
    }
  }

  private final IndividualRates individual;
  private final LagrangeBasis basis;
  private final SeasonPartition partition;
  private final EntryStates entryStates;
  private final double discount;
  private final List<LifeHistory> lives = new ArrayList<>();
  private final List<Integer> birthEntries = new ArrayList<>();
  private final Transfers births;
  private final Transfers returns;

  /** (I − returns)⁻¹; nothing if nobody returns. */
  private final Optional<double[][]> expectedEntries;

  NextGenerationMatrix(
      IndividualRates individual,
      LagrangeBasis basis,
      LagrangeBasis season,
      SeasonPartition partition,
      double discount) {
    this.individual = individual;
    this.basis = basis;
    this.partition = partition;
    this.discount = discount;
    entryStates = new EntryStates(partition, season);
    BirthState.of(individual).forEach(this::addBirthState);
    List<Sent> columns = new ArrayList<>();
    while (lives.size() < entryStates.size()) {
      Sent sent = new Sent();
      columns.add(sent);
      EntryRecorder recorder =
          (arrival, birth, number, age) -> {
            entryStates.share(arrival, (to, weight) -> sent.add(to, birth, weight * number, age));
            return 0;
          };
      lives.add(follow(lives.size(), Detail.TOTALS, recorder));
    }
    entryStates.close();
    int size = size();
    births = new Transfers(size);
    returns = new Transfers(size);
    List<double[][]> matrices = List.of(births.numbers, births.ages, returns.numbers, returns.ages);
    for (int from = 0; from < size; from++) {
      for (int k = 0; k < matrices.size(); k++) {
        double[] column = columns.get(from).byEntry[k];
        for (int to = 0; to < Math.min(size, column.length); to++) {
          matrices.get(k)[to][from] = column[to];
        }
      }
    }
    expectedEntries =
        Optional.of(returns.numbers)
            .filter(matrix -> Arrays.stream(matrix).anyMatch(row -> Vectors.largest(row) > 0))
            .map(NextGenerationMatrix::expectedEntries);
  }

  private void addBirthState(BirthState birthState) {
    List<EntryState> arrivals = new ArrayList<>();
    if (birthState.pulse().isPresent()) {
      partition.pulses().stream()
          .filter(moment -> moment.events().contains(birthState.pulse().get()))
          .forEach(
              moment ->
                  arrivals.add(
                      new EntryState(
                          birthState.state(),
                          moment.phase(),
                          birthState.pulse().get().event().rank())));
    } else if (partition.isSeasonal()) {
      partition
          .starts()
          .forEach(
              start ->
                  arrivals.add(
                      new EntryState(birthState.state(), start, EntryRecorder.BETWEEN_PULSES)));
    } else {
      arrivals.add(new EntryState(birthState.state(), 0, EntryRecorder.BETWEEN_PULSES));
    }
    arrivals.forEach(
        arrival -> entryStates.share(arrival, (entry, weight) -> birthEntries.add(entry)));
  }

  private static double[][] expectedEntries(double[][] returns) {
    double[][] matrix =
        Matrices.ofRows(
            returns.length, i -> Vectors.plus(Vectors.unit(returns.length, i), -1, returns[i]));
    return Matrices.inverse(matrix);
  }

  /** Follows a life again, for another purpose. */
  LifeHistory follow(int entry, Detail detail, EntryRecorder recorder) {
    return new LifeIntegrator(individual, basis, partition, discount, detail, recorder)
        .follow(entryStates.get(entry));
  }

  int size() {
    return lives.size();
  }

  List<LifeHistory> lives() {
    return lives;
  }

  EntryStates entryStates() {
    return entryStates;
  }

  IndividualRates individual() {
    return individual;
  }

  LagrangeBasis basis() {
    return basis;
  }

  SeasonPartition partition() {
    return partition;
  }

  double discount() {
    return discount;
  }

  boolean hasReturns() {
    return expectedEntries.isPresent();
  }

  /** One newborn in each entry state that is known without a mother. */
  double[] birthStates() {
    double[] birthStates = new double[size()];
    birthEntries.forEach(entry -> birthStates[entry] = 1);
    return birthStates;
  }

  /** Whether all discounted offspring and returns add up to finite numbers. */
  boolean isBounded() {
    return lives.stream().allMatch(LifeHistory::bounded)
        && Arrays.stream(
                expectedEntries
                    .map(matrix -> Matrices.timesTransposed(matrix, Vectors.filled(size(), 1)))
                    .orElse(new double[0]))
            .allMatch(visits -> visits > 0.5 && visits < MOST_VISITS);
  }

  /** The next-generation matrix: the offspring in each entry state of a newborn in each. */
  double[][] nextGeneration() {
    return expectedEntries
        .map(matrix -> Matrices.times(births.numbers, matrix))
        .orElseGet(
            () -> Arrays.stream(births.numbers).map(double[]::clone).toArray(double[][]::new));
  }

  /** How often some newborns pass through each entry state, their birth included. */
  double[] fluxes(double[] newborns) {
    return expectedEntries.map(matrix -> Matrices.times(matrix, newborns)).orElse(newborns);
  }

  /** The offspring of those entries. */
  double[] offspring(double[] fluxes) {
    return Matrices.times(births.numbers, fluxes);
  }

  /** The same, each weighted by the age of its mother. */
  double[] mothersAges(double[] fluxes) {
    double[] earlier = offspring(fluxes(Matrices.times(returns.ages, fluxes)));
    return Vectors.plus(Matrices.times(births.ages, fluxes), 1, earlier);
  }
}
