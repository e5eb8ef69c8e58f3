package org.instar.analysis.bifurcation;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.instar.analysis.equilibrium.Balance;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.Stability;
import org.instar.analysis.equilibrium.State;
import org.instar.analysis.numerics.Segment;
import org.instar.analysis.numerics.Undefined;

/**
 * The stability along branches. Where the number of growing disturbances changes by more than folds
 * and crossings explain, a pair of roots has crossed the imaginary axis at a Hopf point.
 */
final class Oscillations {
  /** On a branch with more growing disturbances than this, further ones are of no interest. */
  private static final int MOST_UNSTABLE = 4;

  private static final int MOST_HALVINGS = 7;

  private final Balance balance;
  private final Map<double[], OptionalInt> counts = new IdentityHashMap<>();
  private final List<Double> unexplained = new ArrayList<>();

  Oscillations(Balance balance) {
    this.balance = balance;
  }

  /** Whether a species is just appearing there, so that one root is 0. */
  static boolean isCorner(State state) {
    return state.community().members().stream()
        .anyMatch(species -> !species.isOpen() && state.point()[species.index()] == 0);
  }

  private OptionalInt count(State state) {
    return counts.computeIfAbsent(
        state.point(),
        point -> isCorner(state) ? OptionalInt.empty() : Stability.unstableWithin(balance, state));
  }

  /** 1 if an equilibrium is stable, 0 if not, and NaN if that is not known. */
  double stable(State state) {
    if (Stability.isInvaded(balance, balance.species(), state)) {
      return 0;
    }
    if (count(state).orElse(0) > 0) {
      return 0;
    }
    boolean doubtful =
        balance.species().stream()
            .anyMatch(
                species ->
                    !state.community().has(species)
                        && balance.doubt(species, state.point()).isPresent());
    return doubtful || count(state).isEmpty() ? Double.NaN : 1;
  }

  /** The values of the varied name near which stability changes at no point that was located. */
  List<Double> unexplained() {
    return unexplained;
  }

  /** The Hopf points in a segment. */
  List<Special> find(Community community, Segment segment) {
    return find(community, segment, 0);
  }

  private List<Special> find(Community community, Segment segment, int depth) {
    OptionalInt before = count(new State(community, segment.from().point()));
    OptionalInt after = count(new State(community, segment.to().point()));
    if (before.isEmpty()
        || after.isEmpty()
        || Math.min(before.getAsInt(), after.getAsInt()) > MOST_UNSTABLE) {
      return List.of();
    }
    int parameter = balance.layout().parameter(0);
    boolean turns = segment.from().slope(parameter) > 0 != segment.to().slope(parameter) > 0;
    int real = turns != (segment.from().orientation() != segment.to().orientation()) ? 1 : 0;
    int change = after.getAsInt() - before.getAsInt();
    if (Math.abs(change) <= real) {
      return List.of();
    }
    Optional<Special> hopf =
        Math.abs(change) == 2 && real == 0 || depth == MOST_HALVINGS
            ? Undefined.attempt(() -> locate(community, segment, change > 0))
                .flatMap(found -> found)
            : Optional.empty();
    if (hopf.isPresent()) {
      return List.of(hopf.get());
    }
    List<Segment> halves =
        depth < MOST_HALVINGS
            ? Undefined.attempt(() -> segment.split(0.5)).orElse(List.of())
            : List.of();
    if (halves.isEmpty() && before.getAsInt() * after.getAsInt() == 0 && real == 0) {
      unexplained.add(segment.from().point()[parameter]);
    }
    return halves.stream().flatMap(half -> find(community, half, depth + 1).stream()).toList();
  }

  /** Tracks the growing oscillation that is nearest the axis. */
  private Optional<Special> locate(Community community, Segment segment, boolean rising) {
    State unstable = new State(community, (rising ? segment.to() : segment.from()).point());
    State stable = new State(community, (rising ? segment.from() : segment.to()).point());
    return Stability.spectrum(balance, unstable, false).unstableRoots().reversed().stream()
        .filter(root -> root.getImaginary() > 0)
        .limit(3)
        .map(Special.Hopf::new)
        .filter(
            hopf -> {
              Complex other = hopf.root(balance, stable);
              return other.getReal() <= 1e-9 * other.norm()
                  && other.subtract(hopf.root()).norm() < 0.2 * other.norm();
            })
        .flatMap(hopf -> Special.locate(hopf, balance, community, segment).stream())
        .filter(Special::smooth)
        .findFirst();
  }
}
