package org.instar.analysis.sweep;

import java.util.Arrays;
import java.util.List;
import org.instar.analysis.nested.RangeScale;
import org.instar.numerics.optimize.SpaceFilling;

/** The points of a sweep. They depend on its settings alone. */
sealed interface Design {
  /** The number of points, which is too large for an int until it has been checked. */
  double size();

  /** By varied name, and then by point. */
  double[][] coordinates();

  /** Every combination of the names' levels. The last name changes fastest. */
  record Grid(List<double[]> levels) implements Design {
    @Override
    public double size() {
      return levels.stream().mapToDouble(own -> own.length).reduce(1, (a, b) -> a * b);
    }

    @Override
    public double[][] coordinates() {
      double[][] coordinates = new double[levels.size()][(int) size()];
      for (int point = 0; point < coordinates[0].length; point++) {
        int rest = point;
        for (int name = levels.size() - 1; name >= 0; name--) {
          double[] own = levels.get(name);
          coordinates[name][point] = own[rest % own.length];
          rest /= own.length;
        }
      }
      return coordinates;
    }
  }

  /** Points that the user has listed. */
  record Listed(double[][] coordinates) implements Design {
    @Override
    public double size() {
      return coordinates[0].length;
    }
  }

  /** A Latin hypercube, or else Sobol's sequence with a random digital shift. */
  record Sample(List<RangeScale> axes, int points, boolean latin, int seed) implements Design {

    @Override
    public double size() {
      return points;
    }

    @Override
    public double[][] coordinates() {
      double[][] shares =
          latin
              ? SpaceFilling.latinHypercube(axes.size(), points, seed)
              : SpaceFilling.sobol(axes.size(), points, seed);
      for (int name = 0; name < shares.length; name++) {
        shares[name] = Arrays.stream(shares[name]).map(axes.get(name)::at).toArray();
      }
      return shares;
    }
  }

  /**
   * Saltelli's points for Sobol's indices. Each pair of independent points A and B gives a block:
   * A, B, and then for each name A with that name's value from B.
   *
   * @param pairs has every axis twice, first for A and then for B
   */
  record Saltelli(Sample pairs) implements Design {
    int names() {
      return pairs.axes().size() / 2;
    }

    int block() {
      return names() + 2;
    }

    @Override
    public double size() {
      return pairs.size() * block();
    }

    @Override
    public double[][] coordinates() {
      double[][] both = pairs.coordinates();
      double[][] coordinates = new double[names()][(int) size()];
      for (int name = 0; name < names(); name++) {
        for (int point = 0; point < coordinates[name].length; point++) {
          int place = point % block();
          boolean fromB = place == 1 || place == name + 2;
          coordinates[name][point] = both[fromB ? names() + name : name][point / block()];
        }
      }
      return coordinates;
    }
  }
}
