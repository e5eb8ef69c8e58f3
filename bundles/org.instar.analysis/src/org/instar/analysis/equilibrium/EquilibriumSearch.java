package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;
import org.instar.numerics.nonlinear.Newton;

/**
 * Finds a model's equilibria without a guess. Communities are assembled one species at a time: from
 * each equilibrium, an {@link AbundanceContinuation} raises the abundance of each absent species.
 * Newton's method from many starts adds those that cannot be reached so.
 */
public final class EquilibriumSearch {

  /** More equilibria come from a periodic rate, and have no end. */
  private static final int MOST_IN_COMMUNITY = 24;

  /** Up to so many species, or structured ones, every community is searched. */
  private static final int MOST_SPECIES = 7;

  private static final int MOST_STRUCTURED = 4;

  /** Up to so many species, or other envs, every way to a community is tried. */
  private static final int FEW = 4;

  /**
   * The starts for Newton's method: one for each fixed multiple of the initial environment. A
   * thorough search, and one with no equilibrium to start from, add random ones.
   */
  private static final int STARTS = 8;

  private static final int THOROUGH_STARTS = 20;

  private static final int APPROACH_STARTS = 14;

  /** A moment below this share of the lifetime is that of an empty class. */
  private static final double EMPTY = 1e-12;

  /** Solutions that agree so far are one. Near a fold they have no more digits. */
  private static final double SAME = 1e-7;

  private final EquilibriumEquations equations;
  private final EquilibriumOutputs outputs;
  private final double[] initial;
  private final StartingPoints guesses;
  private final List<Species> species;
  private final Map<Community, List<EquilibriumPoint>> found = new LinkedHashMap<>();
  private final List<EquilibriumPoint> degenerate = new ArrayList<>();
  private final Set<String> gaps = new LinkedHashSet<>();

  /** Searches among some of the species, for values of the varied names. */
  public EquilibriumSearch(
      EquilibriumEquations equations, List<Species> species, double... parameters) {
    this.equations = equations;
    this.species = species;
    outputs = new EquilibriumOutputs(equations);
    initial = equations.initial(parameters);
    guesses = new StartingPoints(equations, initial);
    if (species.size() <= MOST_SPECIES
        && species.stream().filter(each -> each.block().isPresent()).count() <= MOST_STRUCTURED) {
      IntStream.range(0, 1 << species.size())
          .boxed()
          .sorted(Comparator.comparingInt(Integer::bitCount))
          .forEach(
              mask ->
                  search(
                      new Community(
                          species.stream()
                              .filter(each -> (mask >> species.indexOf(each) & 1) != 0)
                              .toList())));
    } else {
      assemble();
    }
  }

  /** The isolated equilibria, from the fewest species to the most. */
  public List<EquilibriumPoint> equilibria() {
    return found.values().stream().flatMap(List::stream).filter(outputs::isFeasible).toList();
  }

  /** Equilibria that have others arbitrarily near. */
  public List<EquilibriumPoint> degenerate() {
    return degenerate.stream().filter(outputs::isFeasible).toList();
  }

  /** Sentences on what the search may have missed. */
  public Set<String> gaps() {
    return gaps;
  }

  double[] initial() {
    return initial;
  }

  private List<EquilibriumPoint> in(Community community) {
    return found.computeIfAbsent(community, key -> new ArrayList<>());
  }

  private void search(Community community) {
    boolean thorough = species.size() <= FEW;
    boolean reached = false;
    for (Species newcomer : community.members().reversed()) {
      for (EquilibriumPoint parent :
          reached && !thorough ? List.<EquilibriumPoint>of() : in(community.without(newcomer))) {
        reached |= invade(parent, newcomer).isPresent();
      }
    }
    if (community.isUnstructured()) {
      solveFromGuesses(
          community,
          thorough
              ? THOROUGH_STARTS
              : community.members().size() % species.size() == 0 ? STARTS : 1);
      explore(community, thorough);
      return;
    }
    if (!reached) {
      approach(community);
      solveFromGuesses(community, in(community).isEmpty() ? STARTS : 0);
    }
    List.copyOf(in(community)).stream().limit(FEW).forEach(this::exploreMoments);
  }

  /**
   * A population can have several structures at one abundance, if a class of individuals keeps
   * itself up, as the infected do. That is looked for where a class is empty, where recruits fix
   * the abundance, and where a population that is alone feels its own structure.
   */
  private void exploreMoments(EquilibriumPoint state) {
    double[] point = state.point();
    for (PopulationCoordinates block : EquilibriumOutputs.blocks(state)) {
      double lifetime = equations.generation(block, point).moments()[0];
      for (int k = 0; k < block.moments().length; k++) {
        int i = block.index() + 1 + k;
        boolean empty = Math.abs(point[i]) < EMPTY * lifetime;
        boolean isFelt =
            block.moments()[k] > 0
                && state.present().size() == 1
                && Double.isFinite(AbundanceContinuation.driverScale(equations, point, i));
        if (empty || isFelt || block.isOpen()) {
          IntStream.of(1, -1)
              .limit(empty ? 1 : 2)
              .forEach(sign -> continuation(state.community(), i, point, sign));
        }
      }
    }
  }

  private void solveFromGuesses(Community community, int count) {
    guesses
        .of(community, count)
        .forEach(
            guess ->
                Newton.solve(equations.system(community), guess)
                    .ifPresent(point -> add(new EquilibriumPoint(community, point))));
  }

  private Optional<AbundanceContinuation> invade(EquilibriumPoint parent, Species newcomer) {
    return UndefinedException.attempt(() -> equations.withMoments(newcomer, parent.point()))
        .flatMap(
            start -> continuation(parent.community().with(newcomer), newcomer.index(), start, 1));
  }

  private Optional<AbundanceContinuation> continuation(
      Community community, int coordinate, double[] start, int sign) {
    Optional<AbundanceContinuation> continuation =
        UndefinedException.attempt(
            () -> new AbundanceContinuation(equations, community, coordinate, start, sign));
    continuation.ifPresent(done -> done.zeros().forEach(this::add));
    if (continuation.filter(AbundanceContinuation::jumps).isPresent()) {
      gaps.add(
          "A rate jumps from growth to decline without passing 0, as at a sharp harvest rule or a pole. The model may rest on that threshold, which is not listed as an equilibrium; replace the switch by a steep ramp.");
    }
    return continuation;
  }

  /** Without an equilibrium to start from, any point of a species' curve will do. */
  private void approach(Community community) {
    Species newcomer =
        community.members().reversed().stream()
            .filter(each -> each.block().isPresent())
            .findFirst()
            .orElseThrow();
    EquationSystem others =
        equations.released(community, Set.of(newcomer.index())).pinned(newcomer.index());
    guesses
        .of(community, APPROACH_STARTS)
        .flatMap(guess -> Newton.solve(others, guess).stream())
        .findFirst()
        .ifPresent(
            start ->
                IntStream.of(1, -1)
                    .forEach(sign -> continuation(community, newcomer.index(), start, sign)));
  }

  /**
   * From each equilibrium, moves each env that is no species both ways. That finds alternative
   * states.
   */
  private void explore(Community community, boolean thorough) {
    List<ScalarCoordinate> others =
        equations.coordinates().scalars().stream()
            .filter(
                scalar ->
                    scalar.isEnv()
                        && equations.species().stream()
                            .noneMatch(each -> each.index() == scalar.index()))
            .toList();
    List<EquilibriumPoint> states = in(community);
    for (int k = 0; k < Math.min(states.size(), FEW) && thorough; k++) {
      for (ScalarCoordinate scalar : others.subList(0, Math.min(others.size(), FEW))) {
        continuation(community, scalar.index(), states.get(k).point(), 1);
        continuation(community, scalar.index(), states.get(k).point(), -1);
      }
    }
  }

  /** Among many species, lets those invade that can, until none can. */
  private void assemble() {
    gaps.add(
        "With %s populations there are too many communities to search. The table has those that invasions lead to from the empty state, and the full one if it was found."
            .formatted(species.size()));
    solveFromGuesses(Community.EMPTY, STARTS);
    Optional<EquilibriumPoint> latest = in(Community.EMPTY).stream().findFirst();
    for (int round = 0; round < 3 * species.size() && latest.isPresent(); round++) {
      EquilibriumPoint resident = latest.get();
      latest =
          species.stream()
              .filter(
                  each -> !resident.community().has(each) && canInvade(equations, each, resident))
              .flatMap(each -> afterInvasion(resident, each).stream())
              .findFirst();
    }
    solveFromGuesses(new Community(species), STARTS);
  }

  /** The first equilibrium that an invasion comes to. Residents may die out on the way. */
  private Optional<EquilibriumPoint> afterInvasion(EquilibriumPoint resident, Species newcomer) {
    Optional<AbundanceContinuation> continuation = invade(resident, newcomer);
    while (continuation.isPresent() && continuation.get().zeros().isEmpty()) {
      continuation =
          continuation
              .get()
              .exit()
              .flatMap(exit -> continuation(exit.community(), newcomer.index(), exit.point(), 1));
    }
    return continuation.map(done -> done.zeros().getFirst());
  }

  /** Whether an absent species grows from rarity, or has recruits. */
  public static boolean canInvade(
      EquilibriumEquations equations, Species absent, EquilibriumPoint state) {
    return UndefinedException.attempt(
            () ->
                equations.fitness(absent, state.point()) > 0
                    || absent.isOpen()
                        && Vectors.largest(
                                EquilibriumEquations.inflows(
                                    absent.block().orElseThrow(), equations.frame(state.point())))
                            > 0)
        .orElse(false);
  }

  private void add(EquilibriumPoint state) {
    List<EquilibriumPoint> known = in(state.community());
    if (state.present().size() < state.community().members().size()
        || known.stream()
            .anyMatch(other -> EquilibriumPoint.agree(other.point(), state.point(), SAME))
        || equations.isImpossible(state.point())
        || !outputs.hasTheGuessedUnknowns(state)) {
      return;
    }
    EquationSystem system = equations.system(state.community());
    double[] hints = new double[initial.length];
    if (UndefinedException.attempt(
            () -> Jacobian.precise(system, state.point(), hints).isSingular(state.point()))
        .orElse(true)) {
      degenerate.add(state);
    } else if (known.size() < MOST_IN_COMMUNITY) {
      known.add(state);
    } else {
      gaps.add("There are more equilibria than the table lists.");
    }
  }
}
