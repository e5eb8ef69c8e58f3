package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.instar.analysis.life.IndividualRates.Litter;
import org.instar.analysis.life.LifeTable;
import org.instar.analysis.life.StateBins;
import org.instar.analysis.path.LifeIntegrator.Detail;
import org.instar.analysis.path.LifeSegment.Crossing;
import org.instar.analysis.path.LifeSegment.Jump;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.Legendre;
import org.instar.numerics.roots.RootFinder;

/** One life in detail, with its reproductive value at every age. */
final class ReproductiveValueProfile {

  /**
   * The most that the discounted hazard falls in a stretch, so that survival can be interpolated.
   */
  private static final double FALL = 3;

  /** A stretch that a smaller share reaches adds nothing to a bin. */
  private static final double NOBODY = 1e-30;

  /** That of a bin's edge, as a share of a stretch. */
  private static final double EDGE_PRECISION = 1e-12;

  /** A row lies this share of a step after its age, so that it follows any event there. */
  private static final double AFTER = 1e-8;

  private final LagrangeBasis basis;
  private final double discount;
  private final List<LifeSegment> segments;

  /** The reproductive value at the start of each segment, and then 0. */
  private final double[] ahead;

  /** The values are those of the entry states. The discounted hazard is as in {@link Detail}. */
  ReproductiveValueProfile(
      NextGenerationMatrix nextGeneration, int entry, double[] values, double discountedHazard) {
    basis = nextGeneration.basis();
    discount = nextGeneration.discount();
    EntryRecorder valuation =
        (arrival, birth, number, age) -> {
          double[] value = new double[1];
          nextGeneration
              .entryStates()
              .share(arrival, (to, weight) -> value[0] += weight * values[to]);
          return value[0];
        };
    segments =
        nextGeneration
            .follow(entry, new Detail(discountedHazard, FALL, Double.POSITIVE_INFINITY), valuation)
            .segments();
    ahead = new double[segments.size() + 1];
    for (int k = segments.size() - 1; k >= 0; k--) {
      ahead[k] =
          switch (segments.get(k)) {
            case Crossing crossing -> ahead[k + 1];
            case Jump jump -> ahead[k + 1] + jump.gain();
            case Stretch stretch -> futureValue(k, stretch)[basis.size()];
          };
    }
  }

  /** The discounted survival at a stretch's points, relative to its start. */
  private double[] alive(Stretch stretch) {
    return stretch.survival(basis, discount);
  }

  /** The reproductive value times {@link #alive} at the points, and then at the start. */
  private double[] futureValue(int index, Stretch stretch) {
    int n = basis.size();
    if (stretch.isEndless()) {
      return Vectors.filled(
          n + 1, stretch.gains()[0] == 0 ? 0 : stretch.gains()[0] * span(stretch));
    }
    double[] gains = Vectors.product(stretch.gains(), alive(stretch));
    double toEnd = Math.exp(stretch.hazard() - stretch.endHazard() - discount * stretch.length());
    double all = toEnd * ahead[index + 1] + stretch.length() * Vectors.dot(basis.weights(), gains);
    double[] futureValue = Vectors.filled(n + 1, all);
    for (int i = 0; i < n; i++) {
      futureValue[i] -= stretch.length() * Vectors.dot(basis.integralTo(i), gains);
    }
    return futureValue;
  }

  /** The discounted time that an individual spends in an endless stretch. */
  private double span(Stretch stretch) {
    return 1 / (stretch.hazards()[0] + discount);
  }

  private double reached(LifeSegment segment) {
    return Math.exp(-segment.hazard() - discount * segment.age());
  }

  /** Visits states with the discounted time that is spent near each. */
  void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (LifeSegment segment : segments) {
      if (segment instanceof Stretch stretch && stretch.isEndless()) {
        visitor.accept(stretch.start(), reached(stretch) * span(stretch));
      } else if (segment instanceof Stretch stretch && stretch.length() > 0) {
        double[] times = Vectors.product(alive(stretch), basis.weights());
        visitor.accept(stretch.start(), 0);
        for (int i = 0; i < times.length; i++) {
          visitor.accept(stretch.state(i), reached(stretch) * stretch.length() * times[i]);
        }
        visitor.accept(stretch.end(), 0);
      }
    }
  }

  void count(int state, StateBins bins, double weight) {
    for (int k = 0; k < segments.size(); k++) {
      if (segments.get(k) instanceof Stretch stretch && stretch.isEndless()) {
        double number = weight * reached(stretch) * span(stretch);
        bins.add(bins.of(stretch.start()[state]), number, number * ahead[k]);
      } else if (segments.get(k) instanceof Stretch stretch && reached(stretch) > NOBODY) {
        count(k, stretch, state, bins, weight * reached(stretch) * stretch.length());
      }
    }
  }

  /** Cuts a stretch wherever its i-state passes the edge of a bin. */
  private void count(int index, Stretch stretch, int state, StateBins bins, double weight) {
    double[] path = stretch.states()[state];
    DoubleUnaryOperator x = s -> Vectors.dot(basis.valueWeights(s), path);
    List<Double> cuts = new ArrayList<>(List.of(0.0, 1.0));
    for (int i = 0; i <= basis.size(); i++) {
      double from = i == 0 ? 0 : basis.point(i - 1);
      double to = i == basis.size() ? 1 : basis.point(i);
      double a = x.applyAsDouble(from);
      double b = x.applyAsDouble(to);
      for (int bin = bins.of(Math.min(a, b)) + 1; bin <= bins.of(Math.max(a, b)); bin++) {
        double edge = bins.edge(bin);
        if ((a - edge) * (b - edge) <= 0) {
          cuts.add(RootFinder.between(s -> x.applyAsDouble(s) - edge, from, to, EDGE_PRECISION));
        }
      }
    }
    Collections.sort(cuts);
    double[] alive = basis.legendre(alive(stretch));
    double[] futureValue = basis.legendre(futureValue(index, stretch));
    for (int i = 1; i < cuts.size(); i++) {
      double[] part =
          Vectors.plus(
              Legendre.integrals(basis.size(), cuts.get(i)),
              -1,
              Legendre.integrals(basis.size(), cuts.get(i - 1)));
      bins.add(
          bins.of(x.applyAsDouble((cuts.get(i - 1) + cuts.get(i)) / 2)),
          weight * Vectors.dot(part, alive),
          weight * Vectors.dot(part, futureValue));
    }
  }

  /** Adds this life to a table. A row at the age of an event shows the values after it. */
  void addTo(LifeTable table, double step, double weight) {
    double offspring = 0;
    int row = 0;
    int rows = table.survival().length;
    for (int k = 0; k < segments.size(); k++) {
      if (segments.get(k) instanceof Jump jump) {
        offspring +=
            Math.exp(-jump.hazard()) * jump.litters().stream().mapToDouble(Litter::count).sum();
      } else if (segments.get(k) instanceof Stretch stretch) {
        for (; row < rows && (row + AFTER) * step < stretch.age() + stretch.length(); row++) {
          double elapsed = Math.max(0, row * step - stretch.age());
          addRow(table, row, k, elapsed, weight);
          table.offspring()[row] += weight * (offspring + offspring(stretch, elapsed));
        }
        offspring += stretch.isEndless() ? 0 : offspring(stretch, stretch.length());
      }
    }
    for (; row < rows; row++) {
      table.offspring()[row] += weight * offspring;
    }
  }

  private void addRow(LifeTable table, int row, int index, double elapsed, double weight) {
    Stretch stretch = (Stretch) segments.get(index);
    double[] at = basis.valueWeights(elapsed / stretch.length());
    double hazard =
        stretch.isEndless()
            ? stretch.hazard() + stretch.hazards()[0] * elapsed
            : elapsed == 0 ? stretch.hazard() : Vectors.dot(at, stretch.hazards());
    double survivors = weight * Math.exp(-hazard);
    double value =
        stretch.isEndless()
            ? ahead[index]
            : Vectors.dot(at, futureValue(index, stretch))
                * Math.exp(hazard - stretch.hazard() + discount * elapsed);
    table.survival()[row] += survivors;
    for (int c = 0; c < table.states().length; c++) {
      table.states()[c][row] +=
          survivors * (elapsed == 0 ? stretch.start()[c] : Vectors.dot(at, stretch.states()[c]));
    }
    table.fecundity()[row] += survivors * Vectors.dot(at, stretch.fecundity());
    table.value()[row] += survivors * value;
  }

  /** The offspring, with no discount, in the first part of a stretch. */
  private double offspring(Stretch stretch, double elapsed) {
    if (stretch.isEndless()) {
      double loss = stretch.hazards()[0];
      double lived = loss == 0 ? elapsed : -Math.expm1(-loss * elapsed) / loss;
      return Math.exp(-stretch.hazard()) * stretch.fecundity()[0] * lived;
    }
    double[] births =
        Vectors.of(basis.size(), i -> stretch.fecundity()[i] * Math.exp(-stretch.hazards()[i]));
    return elapsed == 0
        ? 0
        : stretch.length() * Vectors.dot(basis.integralWeights(elapsed / stretch.length()), births);
  }
}
