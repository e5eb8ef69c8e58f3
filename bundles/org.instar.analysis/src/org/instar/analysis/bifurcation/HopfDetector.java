package org.instar.analysis.bifurcation;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.Stability;
import org.instar.numerics.continuation.CurveSegment;

/**
 * The stability along branches. Where the number of growing disturbances changes by more than folds
 * and crossings explain, a pair of roots has crossed the imaginary axis at a Hopf point.
 */
final class HopfDetector {
  /** On a branch with more growing disturbances than this, further ones are of no interest. */
  private static final int MOST_UNSTABLE = 4;

  /** Two Hopf points within a millionth of a segment count as one. */
  private static final int MOST_HALVINGS = 20;

  /** A real part below this share of a root is its error. */
  private static final double ON_THE_AXIS = 1e-9;

  /** A root that moves by a larger share in one segment is another root. */
  private static final double SAME_ROOT = 0.2;

  /** The root that has crossed is among so many of those nearest the axis. */
  private static final int MOST_TRACKED = 3;

  private final EquilibriumEquations equations;
  private final Map<double[], OptionalInt> counts = new IdentityHashMap<>();

  HopfDetector(EquilibriumEquations equations) {
    this.equations = equations;
  }

  /** Whether a species is just appearing there, so that one root is 0. */
  static boolean isCorner(EquilibriumPoint state) {
    return state.community().members().stream()
        .anyMatch(species -> !species.isOpen() && state.point()[species.index()] == 0);
  }

  private OptionalInt count(EquilibriumPoint state) {
    return counts.computeIfAbsent(
        state.point(),
        point ->
            isCorner(state) ? OptionalInt.empty() : Stability.unstableWithin(equations, state));
  }

  /** 1 if an equilibrium is stable, 0 if not, and NaN if that is not known. */
  double stable(EquilibriumPoint state) {
    if (Stability.isInvaded(equations, equations.species(), state) || count(state).orElse(0) > 0) {
      return 0;
    }
    boolean doubtful =
        equations.species().stream()
            .filter(species -> !state.community().has(species))
            .anyMatch(absent -> equations.uncertainty(absent, state.point()).isPresent());
    return doubtful || count(state).isEmpty() ? Double.NaN : 1;
  }

  /** Says so if a special point lies where the equilibrium is unstable on both sides. */
  String effect(BifurcationPoint special) {
    boolean unstable =
        Stream.of(special.segment().from(), special.segment().to())
            .allMatch(
                end -> stable(new EquilibriumPoint(special.state().community(), end.point())) == 0);
    return unstable ? "on a branch that is unstable on both sides" : "";
  }

  /** The Hopf points in a segment. */
  List<BifurcationPoint> find(Community community, CurveSegment segment) {
    return find(community, segment, 0);
  }

  private List<BifurcationPoint> find(Community community, CurveSegment segment, int halvings) {
    OptionalInt before = count(new EquilibriumPoint(community, segment.from().point()));
    OptionalInt after = count(new EquilibriumPoint(community, segment.to().point()));
    if (before.isEmpty()
        || after.isEmpty()
        || Math.min(before.getAsInt(), after.getAsInt()) > mostUnstable(community, segment)) {
      return List.of();
    }
    int parameter = equations.coordinates().parameter(0);
    boolean turns = segment.from().slope(parameter) > 0 != segment.to().slope(parameter) > 0;
    int real = turns != (segment.from().orientation() != segment.to().orientation()) ? 1 : 0;
    int change = after.getAsInt() - before.getAsInt();
    if (Math.abs(change) <= real) {
      return List.of();
    }
    Optional<BifurcationPoint> hopf =
        Math.abs(change) == 2 && real == 0 || halvings == MOST_HALVINGS
            ? attempt(() -> locate(community, segment, change > 0)).flatMap(found -> found)
            : Optional.empty();
    if (hopf.isPresent()) {
      return List.of(hopf.get());
    }
    List<CurveSegment> halves =
        halvings < MOST_HALVINGS ? attempt(() -> segment.split(0.5)).orElse(List.of()) : List.of();

    return halves.stream().flatMap(half -> find(community, half, halvings + 1).stream()).toList();
  }

  /** Once an empty class can grow, its oscillations would need negative numbers. */
  private int mostUnstable(Community community, CurveSegment segment) {
    return equations.emptyClasses(new EquilibriumPoint(community, segment.from().point())) > 0
        ? 0
        : MOST_UNSTABLE;
  }

  /** Tracks the growing oscillation that is nearest the axis. */
  private Optional<BifurcationPoint> locate(
      Community community, CurveSegment segment, boolean rising) {
    EquilibriumPoint unstable =
        new EquilibriumPoint(community, (rising ? segment.to() : segment.from()).point());
    EquilibriumPoint stable =
        new EquilibriumPoint(community, (rising ? segment.from() : segment.to()).point());
    return Stability.spectrum(equations, unstable, false).unstableRoots().reversed().stream()
        .filter(root -> root.getImaginary() > 0)
        .limit(MOST_TRACKED)
        .map(BifurcationPoint.Hopf::new)
        .filter(
            hopf -> {
              Complex other = hopf.root(equations, stable);
              return other.getReal() <= ON_THE_AXIS * other.norm()
                  && other.subtract(hopf.root()).norm() < SAME_ROOT * other.norm();
            })
        .flatMap(hopf -> BifurcationPoint.locate(hopf, equations, community, segment).stream())
        .filter(BifurcationPoint::smooth)
        .findFirst();
  }
}
