package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.instar.analysis.life.BirthState;
import org.instar.analysis.life.IndividualRates;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The lives from all of a population's launches, and the matrices of who sends how many where. By
 * rows are the launches that receive, and by columns those that send.
 */
final class NextGenerationMatrix {
  /** Discounted arrivals, and the same weighted by the time since the sender's launch. */
  private record Transfers(double[][] numbers, double[][] ages) {
    Transfers(int size) {
      this(new double[size][size], new double[size][size]);
    }
  }

  /** What one life sends: the numbers and the ages of its births, and then of its returns. */
  private static final class Sent {
    private double[][] byLaunch = new double[4][1];

    void add(int launch, boolean birth, double number, double age) {
      if (launch >= byLaunch[0].length) {
        Arrays.setAll(byLaunch, k -> Arrays.copyOf(byLaunch[k], 2 * launch));
      }
      byLaunch[birth ? 0 : 2][launch] += number;
      byLaunch[birth ? 1 : 3][launch] += number * age;
    }
  }

  private final IndividualRates individual;
  private final LagrangeBasis basis;
  private final SeasonPartition calendar;
  private final EntryStates launches;
  private final double discount;
  private final List<LifeHistory> lives = new ArrayList<>();
  private final List<Integer> seeded = new ArrayList<>();
  private final Transfers births;
  private final Transfers returns;

  /** (I − returns)⁻¹; nothing if nobody returns. */
  private final Optional<double[][]> passages;

  NextGenerationMatrix(
      IndividualRates individual,
      LagrangeBasis basis,
      LagrangeBasis season,
      SeasonPartition calendar,
      double discount) {
    this.individual = individual;
    this.basis = basis;
    this.calendar = calendar;
    this.discount = discount;
    launches = new EntryStates(calendar, season);
    BirthState.of(individual).forEach(this::sow);
    List<Sent> columns = new ArrayList<>();
    while (lives.size() < launches.size()) {
      Sent sent = new Sent();
      columns.add(sent);
      EntryRecorder nursery =
          (arrival, birth, number, age) -> {
            launches.share(arrival, (to, weight) -> sent.add(to, birth, weight * number, age));
            return 0;
          };
      lives.add(follow(lives.size(), LifeIntegrator.Detail.TOTALS, nursery));
    }
    launches.close();
    int size = size();
    births = new Transfers(size);
    returns = new Transfers(size);
    List<double[][]> matrices = List.of(births.numbers, births.ages, returns.numbers, returns.ages);
    for (int from = 0; from < size; from++) {
      for (int k = 0; k < matrices.size(); k++) {
        double[] column = columns.get(from).byLaunch[k];
        for (int to = 0; to < Math.min(size, column.length); to++) {
          matrices.get(k)[to][from] = column[to];
        }
      }
    }
    passages =
        Optional.of(returns.numbers)
            .filter(matrix -> Arrays.stream(matrix).anyMatch(row -> Vectors.largest(row) > 0))
            .map(NextGenerationMatrix::passages);
  }

  private void sow(BirthState seed) {
    List<EntryState> arrivals = new ArrayList<>();
    if (seed.pulse().isPresent()) {
      calendar.pulses().stream()
          .filter(moment -> moment.events().contains(seed.pulse().get()))
          .forEach(
              moment ->
                  arrivals.add(
                      new EntryState(
                          seed.state(), moment.phase(), seed.pulse().get().event().rank())));
    } else if (calendar.isSeasonal()) {
      calendar
          .starts()
          .forEach(
              start ->
                  arrivals.add(new EntryState(seed.state(), start, EntryRecorder.BETWEEN_PULSES)));
    } else {
      arrivals.add(new EntryState(seed.state(), 0, EntryRecorder.BETWEEN_PULSES));
    }
    arrivals.forEach(arrival -> launches.share(arrival, (launch, weight) -> seeded.add(launch)));
  }

  private static double[][] passages(double[][] returns) {
    double[][] matrix = new double[returns.length][];
    Arrays.setAll(matrix, i -> Vectors.plus(Vectors.unit(returns.length, i), -1, returns[i]));
    return Matrices.inverse(matrix);
  }

  /** Follows a life again, for another purpose. */
  LifeHistory follow(int launch, LifeIntegrator.Detail detail, EntryRecorder nursery) {
    return new LifeIntegrator(individual, basis, calendar, discount, detail, nursery)
        .follow(launches.get(launch));
  }

  int size() {
    return lives.size();
  }

  List<LifeHistory> lives() {
    return lives;
  }

  EntryStates launches() {
    return launches;
  }

  IndividualRates individual() {
    return individual;
  }

  LagrangeBasis basis() {
    return basis;
  }

  SeasonPartition calendar() {
    return calendar;
  }

  double discount() {
    return discount;
  }

  boolean hasReturns() {
    return passages.isPresent();
  }

  /** One newborn in each launch that is known without a mother. */
  double[] seeds() {
    double[] seeds = new double[size()];
    seeded.forEach(launch -> seeds[launch] = 1);
    return seeds;
  }

  /** Whether all discounted offspring and returns add up to finite numbers. */
  boolean isBounded() {
    return lives.stream().allMatch(LifeHistory::bounded)
        && Arrays.stream(
                passages
                    .map(matrix -> Matrices.timesTransposed(matrix, Vectors.filled(size(), 1)))
                    .orElse(new double[0]))
            .allMatch(visits -> visits > 0.5 && visits < 1e13);
  }

  /** The next-generation matrix: the offspring in each launch of a newborn in each. */
  double[][] nextGeneration() {
    return passages
        .map(matrix -> Matrices.times(births.numbers, matrix))
        .orElseGet(
            () -> Arrays.stream(births.numbers).map(double[]::clone).toArray(double[][]::new));
  }

  /** How often some newborns are launched at each launch, their birth included. */
  double[] entries(double[] newborns) {
    return passages.map(matrix -> Matrices.times(matrix, newborns)).orElse(newborns);
  }

  /** The offspring of those entries. */
  double[] offspring(double[] entries) {
    return Matrices.times(births.numbers, entries);
  }

  /** The same, each weighted by the age of its mother. */
  double[] mothersAges(double[] entries) {
    double[] earlier = offspring(entries(Matrices.times(returns.ages, entries)));
    return Vectors.plus(Matrices.times(births.ages, entries), 1, earlier);
  }
}
