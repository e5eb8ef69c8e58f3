package org.instar.analysis.bifurcation;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.instar.analysis.bifurcation.BifurcationPoint.Crossing;
import org.instar.analysis.bifurcation.ContinuationRun.End;
import org.instar.analysis.equilibrium.Community;
import org.instar.analysis.equilibrium.EquilibriumChoice;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.equilibrium.EquilibriumSearch;
import org.instar.analysis.equilibrium.Species;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Numbers;
import org.instar.core.experiment.Variation;
import org.instar.numerics.continuation.Continuation;
import org.instar.numerics.continuation.Continuation.StepControl;
import org.instar.numerics.continuation.CoordinateBounds;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;

/**
 * All the branches of equilibria over the range of the first varied name. They start from an {@link
 * EquilibriumSearch} at a few values, and from the points at which a species invades or dies out.
 */
public final class BifurcationDiagram {
  /** Where in the range the searches are. The ends are often degenerate. */
  private static final double[] SHARES = {0.51, 0.013, 0.987, 0.27, 0.76};

  /** A smaller part of the varied name in a branch's tangent can be rounding. */
  private static final double CLEAR_SLOPE = 1e-6;

  /** No chart could show more. */
  private static final int MOST_BRANCHES = 150;

  /** A range over many decades gets a search in each of its lower ones, up to so many in all. */
  private static final int MOST_SEARCHES = 12;

  /** The other branch of a crossing is looked for at this share of the varied name's unit. */
  private static final double BESIDE = 0.05;

  /** A message gives a smaller share of the range as 0. */
  private static final double SHOWN_AS_ZERO = 1e-6;

  /** A curve that approaches 0 is followed to just below this share of the range. */
  private static final double AT_ZERO = 1e-10;

  /** An equilibrium, and a coordinate that changes along its branch. */
  private record Start(EquilibriumPoint state, int coordinate) {}

  private final EquilibriumEquations equations;
  private final List<Species> species;
  private final Variation range;
  private final double[] parameters;
  private final CheckedResult result;
  private final int parameter;
  private final Deque<Start> starts = new ArrayDeque<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<BifurcationPoint> specials = new ArrayList<>();

  /** For each species whose fitness was undefined somewhere, what warns of the first such place. */
  private final Map<Species, Runnable> uncertainties = new LinkedHashMap<>();

  private boolean degenerate;

  /** The parameters are values for all the varied names, of which the first does not matter. */
  public BifurcationDiagram(
      EquilibriumEquations equations,
      List<Species> species,
      Variation range,
      double[] parameters,
      CheckedResult result) {
    this.equations = equations;
    this.species = species;
    this.range = range;
    this.parameters = parameters;
    this.result = result;
    parameter = equations.coordinates().parameter(0);
    List<Double> values = new ArrayList<>();
    DoubleStream.of(SHARES).forEach(share -> values.add(range.low() + share * width()));
    for (double value = values.get(1) / 5;
        range.low() > 0 && value > range.low() && values.size() < MOST_SEARCHES;
        value /= 10) {
      values.add(value);
    }
    for (double value : values) {
      searchAt(value);
      followAll();
      result.proceed(0.3 * values.indexOf(value) / values.size());
    }
    if (branches.isEmpty()) {
      throw EquilibriumChoice.none(
          equations, equations.initial(Vectors.with(parameters, 0, values.getFirst())), degenerate);
    }
    species.stream()
        .filter(each -> branches.stream().noneMatch(branch -> branch.community().has(each)))
        .forEach(this::explainAbsence);
    uncertainties.forEach((doubted, warning) -> warning.run());
    if (degenerate) {
      result.warn(
          "Some equilibria are not isolated, so the start decides where among them the model ends. They are left out.");
    }
  }

  public List<Branch> branches() {
    return branches;
  }

  /** The invasion points, folds and crossings, as often as branches pass them. */
  List<BifurcationPoint> specials() {
    return specials;
  }

  private void explainAbsence(Species absent) {
    Branch fullest =
        Collections.max(
            branches, Comparator.comparingInt(branch -> branch.community().members().size()));
    equations.validateAbsent(absent, fullest.middle().point());
    if (fullest.states().stream()
        .anyMatch(at -> EquilibriumSearch.canInvade(equations, absent, at))) {
      result.warn(
          "%s can grow when it is rare, but no equilibrium with it was found. It may grow without limit or never settle; simulate the model to see.",
          absent.name());
    }
  }

  private double width() {
    return range.high() - range.low();
  }

  private void searchAt(double value) {
    double[] values = Vectors.with(parameters, 0, value);
    Optional<EquilibriumSearch> search =
        attempt(() -> new EquilibriumSearch(equations, species, values));
    if (search.isPresent()) {
      search.get().gaps().forEach(result::warn);
      degenerate |= !search.get().degenerate().isEmpty();
      for (EquilibriumPoint state : search.get().equilibria()) {
        attempt(() -> withOpen(state)).ifPresent(open -> starts.add(new Start(open, parameter)));
      }
    }
  }

  /** A population with an inflow belongs to every community, as the inflow may begin anywhere. */
  private EquilibriumPoint withOpen(EquilibriumPoint state) {
    EquilibriumPoint whole = state;
    for (Species open : species) {
      if (open.isOpen() && !state.community().has(open)) {
        whole = withArrival(whole, open);
      }
    }
    return whole;
  }

  private EquilibriumPoint withArrival(EquilibriumPoint state, Species arriving) {
    return new EquilibriumPoint(
        state.community().with(arriving), equations.withMoments(arriving, state.point()));
  }

  private void followAll() {
    while (!starts.isEmpty()) {
      Start start = starts.pop();
      EquilibriumPoint state = start.state();
      if (branches.stream().anyMatch(branch -> branch.passes(state))) {
        continue;
      }
      if (branches.size() == MOST_BRANCHES) {
        result.warn(
            "There are more than %s branches, and the others are left out. Narrow the range, or take out some populations.",
            MOST_BRANCHES);
        starts.clear();
      } else {
        attempt(() -> run(start)).ifPresent(runs -> add(state.community(), runs));
      }
    }
  }

  private List<ContinuationRun> run(Start start) {
    Community community = start.state().community();
    CoordinateBounds bounds = ContinuationRun.bounds(equations, community, List.of(range));
    EquationSystem system = equations.system(community).freed(parameter);
    double[] point = start.state().point();
    return ContinuationRun.bothWays(
        equations,
        sign ->
            new Continuation(system, bounds, StepControl.RESULT, point, start.coordinate(), sign));
  }

  private void add(Community community, List<ContinuationRun> runs) {
    Branch branch = ContinuationRun.join(community, runs);
    if (branch.segments().isEmpty()
        || branch.points().stream()
            .allMatch(curvePoint -> Math.abs(curvePoint.slope(parameter)) < CLEAR_SLOPE)) {
      return;
    }
    branches.add(branch);
    conclude(community, runs.getFirst(), branch.segments().getFirst());
    conclude(community, runs.getLast(), branch.segments().getLast());
    for (Species absent : species.stream().filter(each -> !community.has(each)).toList()) {
      findInvasions(branch, absent);
    }
    findTurns(branch);
  }

  private void conclude(Community community, ContinuationRun run, CurveSegment last) {
    Optional<BifurcationPoint> extinction =
        community.members().stream()
            .filter(member -> run.end() == End.LOST && !run.segments().isEmpty())
            .flatMap(member -> BifurcationPoint.extinction(member, community, run, last).stream())
            .findFirst();
    if (extinction.isPresent()) {
      specials.add(extinction.get());
      result.warn(
          "The rates are undefined without %s, as a mean over nobody or 0/0 is, so the branch on which it is absent is missing. Write with 'if' what they should be.",
          extinction.get().who().orElseThrow().name());
      return;
    }
    String place =
        community.members().isEmpty() ? "A branch" : "The branch with " + community.label();
    double end = run.last()[parameter];
    boolean zero = Math.abs(end) < SHOWN_AS_ZERO * width() && range.low() <= 0;
    String value = range.name() + " = " + Numbers.brief(zero ? 0 : end);
    if (run.end() == End.UNBOUNDED) {
      result.warn(range.location(), "%s grows without limit as it nears %s.", place, value);
    } else if (run.end() == End.LOST) {
      result.warn(
          range.location(),
          "%s could not be followed beyond %s. A rate may jump or become undefined there; run an equilibrium near that value to see.",
          place,
          value);
    }
    for (Species member : community.members()) {
      if (run.bound().equals(OptionalInt.of(member.index()))) {
        double[] point = equations.without(member, run.last());
        starts.add(new Start(new EquilibriumPoint(community.without(member), point), parameter));
      }
    }
  }

  private void findInvasions(Branch branch, Species absent) {
    List<Double> fitness =
        branch.points().stream()
            .map(at -> attempt(() -> equations.fitness(absent, at.point())).orElse(Double.NaN))
            .toList();
    if (fitness.contains(Double.NaN)) {
      double[] point = branch.points().get(fitness.indexOf(Double.NaN)).point();
      String missing =
          "Whether %s can invade is not known in places, as at %s = %s."
              .formatted(absent.name(), range.name(), Numbers.brief(point[parameter]));
      uncertainties.putIfAbsent(
          absent,
          () ->
              equations.uncertainty(absent, point).ifPresent(fault -> result.warn(missing, fault)));
    }
    for (int k = 0; k < branch.segments().size(); k++) {
      if (fitness.get(k) > 0 && fitness.get(k + 1) <= 0
          || fitness.get(k) <= 0 && fitness.get(k + 1) > 0) {
        locate(new BifurcationPoint.Invasion(absent), branch.community(), branch.segments().get(k))
            .filter(BifurcationPoint::smooth)
            .flatMap(found -> attempt(() -> withArrival(found.state(), absent)))
            .ifPresent(state -> starts.push(new Start(state, absent.index())));
      }
    }
  }

  /**
   * A branch has turned once it clearly runs the other way. In between, its slope may be mere
   * noise.
   */
  private void findTurns(Branch branch) {
    double way = Math.signum(branch.segments().getFirst().from().slope(parameter));
    boolean clear = Math.abs(branch.segments().getFirst().from().slope(parameter)) > CLEAR_SLOPE;
    Optional<CurveSegment> turn = Optional.empty();
    for (CurveSegment segment : branch.segments()) {
      double after = segment.to().slope(parameter);
      if (segment.from().orientation() != segment.to().orientation()) {
        locate(new Crossing(), branch.community(), segment).ifPresent(this::lookBeside);
      } else if (segment.from().slope(parameter) > 0 != after > 0) {
        turn = Optional.of(segment);
      }
      if (Math.abs(after) > CLEAR_SLOPE) {
        if (clear && way * after < 0) {
          turn.ifPresent(fold -> locate(new BifurcationPoint.Fold(), branch.community(), fold));
        }
        way = Math.signum(after);
        clear = true;
        turn = Optional.empty();
      }
    }
  }

  /** The other branch through a crossing is found by a search on each side. */
  private void lookBeside(BifurcationPoint crossing) {
    double value = crossing.state().point()[parameter];
    for (int side = -1;
        side <= 1 && specials.stream().filter(crossing::isSameAs).count() == 1;
        side += 2) {
      double near = value + side * BESIDE * crossing.segment().from().sizes()[parameter];
      if (near > range.low() && near < range.high()) {
        searchAt(near);
      }
    }
  }

  /** Where a range starts at 0, much is degenerate there that is no bifurcation. */
  static boolean isAtZero(Variation range, double value) {
    return range.low() == 0 && value < AT_ZERO * range.high();
  }

  private Optional<BifurcationPoint> locate(
      BifurcationPoint.Kind kind, Community community, CurveSegment segment) {
    Optional<BifurcationPoint> found = BifurcationPoint.locate(kind, equations, community, segment);
    CurvePoint from = segment.from();
    boolean known =
        kind instanceof Crossing
            && specials.stream()
                .filter(other -> other.kind().equals(kind))
                .anyMatch(
                    other ->
                        from.distance(from.point(), other.state().point()) <= segment.length());
    double lowest = from.point()[parameter] + Math.min(0, segment.chord()[parameter]);
    if (found.isEmpty() && !known && !isAtZero(range, lowest)) {
      result.warn(
          range.location(),
          "A special point near %s = %s could not be located.",
          range.name(),
          Numbers.rounded(from.point()[parameter], 3));
    }
    found =
        found.filter(
            special ->
                !isAtZero(range, special.state().point()[parameter])
                    && !equations.isImpossible(special.state().point())
                    && (special.smooth() || !(kind instanceof Crossing)));
    found.ifPresent(specials::add);
    return found;
  }
}
