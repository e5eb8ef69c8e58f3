package org.instar.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.result.Chart;
import org.instar.core.result.Table.Column;
import org.instar.core.simulation.Snapshot;
import org.instar.numerics.linear.Vectors;
import org.instar.solvers.population.Histogram;

/**
 * Counts a population in the cells of each pair of its i-states.
 *
 * <p>A snapshot knows its distribution over one i-state, but over two it has only its points. Cells
 * that are finer than those would show gaps that the population does not have, so they are made
 * larger until the points reproduce the distribution over each of the two i-states.
 */
final class JointDistributions {
  /** So few i-states are paired, at so few intervals, to bound the size of the charts. */
  private static final int MOST_STATES = 4;

  private static final int INTERVALS = 20;

  /** The most and the fewest cells along a side; halving leads from one to the other. */
  private static final int FINEST = 40;

  private static final int COARSEST = 5;

  /** The share of the individuals that may be in another row or column than they should. */
  private static final double MISPLACED = 0.05;

  /** Two i-states, with their counts by time and by the finest cells. */
  private record Pair(int x, int y, double[][][] counts) {}

  private final List<Chart.Distribution> margins;
  private final int[] rows;
  private final List<Snapshot> snapshots;

  private JointDistributions(List<Snapshot> all, List<Chart.Distribution> margins) {
    this.margins = margins;
    rows =
        IntStream.rangeClosed(0, INTERVALS)
            .map(i -> (int) ((long) i * (all.size() - 1) / INTERVALS))
            .distinct()
            .toArray();
    snapshots = Arrays.stream(rows).mapToObj(all::get).toList();
  }

  /** The margins are the distributions of these snapshots over each i-state. */
  static List<Chart.Joint> of(
      String population, List<Snapshot> snapshots, List<Chart.Distribution> margins) {
    if (margins.size() < 2) {
      return List.of();
    }
    JointDistributions joint =
        new JointDistributions(snapshots, margins.stream().limit(MOST_STATES).toList());
    return joint.pairs().stream().map(pair -> joint.chart(population, pair)).toList();
  }

  private List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int x = 0; x < margins.size(); x++) {
      for (int y = x + 1; y < margins.size(); y++) {
        pairs.add(new Pair(x, y, new double[rows.length][FINEST][FINEST]));
      }
    }
    Histogram[] bins = new Histogram[margins.size()];
    Arrays.setAll(bins, state -> new Histogram(low(state), high(state), FINEST));
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      ObjDoubleConsumer<double[]> count =
          (point, number) -> {
            for (Pair pair : pairs) {
              int x = bins[pair.x].bin(point[pair.x]);
              int y = bins[pair.y].bin(point[pair.y]);
              pair.counts[row][x][y] += number;
            }
          };
      snapshots.get(row).forEachPoint(count);
    }
    return pairs;
  }

  private Chart.Joint chart(String population, Pair pair) {
    double[][][] counts = pair.counts;
    boolean faithful = isFaithful(pair, counts);
    while (!faithful && counts[0].length > COARSEST) {
      counts = Arrays.stream(counts).map(JointDistributions::halved).toArray(double[][][]::new);
      faithful = isFaithful(pair, counts);
    }
    Column x = middles(pair.x, counts[0].length);
    Column y = middles(pair.y, counts[0].length);
    String title = population + " by " + x.name() + " and " + y.name();
    double[] times =
        Arrays.stream(rows).mapToDouble(row -> margins.getFirst().times()[row]).toArray();
    return new Chart.Joint(faithful ? title : title + " (rough: few points)", x, y, times, counts);
  }

  private boolean isFaithful(Pair pair, double[][][] counts) {
    int side = counts[0].length;
    for (int row = 0; row < rows.length; row++) {
      double[] byX = snapshots.get(row).count(pair.x, low(pair.x), high(pair.x), side);
      double[] byY = snapshots.get(row).count(pair.y, low(pair.y), high(pair.y), side);
      double allowed = 2 * MISPLACED * Arrays.stream(byX).sum();
      for (int i = 0; i < side; i++) {
        for (int j = 0; j < side; j++) {
          byX[i] -= counts[row][i][j];
          byY[j] -= counts[row][i][j];
        }
      }
      if (Stream.of(byX, byY)
          .anyMatch(errors -> Arrays.stream(errors).map(Math::abs).sum() > allowed)) {
        return false;
      }
    }
    return true;
  }

  private static double[][] halved(double[][] fine) {
    double[][] coarse = new double[fine.length / 2][fine.length / 2];
    for (int i = 0; i < fine.length; i++) {
      for (int j = 0; j < fine.length; j++) {
        coarse[i / 2][j / 2] += fine[i][j];
      }
    }
    return coarse;
  }

  private Column middles(int state, int side) {
    return new Column(
        margins.get(state).state(),
        Vectors.of(side, i -> low(state) + (high(state) - low(state)) * (i + 0.5) / side));
  }

  private double low(int state) {
    return margins.get(state).edges()[0];
  }

  private double high(int state) {
    double[] edges = margins.get(state).edges();
    return edges[edges.length - 1];
  }
}
