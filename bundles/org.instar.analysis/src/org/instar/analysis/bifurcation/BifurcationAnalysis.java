package org.instar.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.analysis.equilibrium.AutonomyCheck;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.SteadyAnalysis;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.numerics.continuation.CurveSegment;
import org.instar.numerics.differences.ValueWithError;

/**
 * The analysis {@code bifurcation}: all equilibria over a range, and the points where they change.
 */
public final class BifurcationAnalysis extends SteadyAnalysis {
  private static final Pattern NAME =
      Pattern.compile("(invasion|fold|hopf|branch)([2-9]|[1-9][0-9]+)?\\.(.+)");

  /**
   * The place of a fold or a Hopf point rests on derivatives, and cannot be asked for more than
   * this.
   */
  private static final double BEST = 1e-6;

  /** In a range around 0, an error is measured against at least this share of the name's unit. */
  private static final double NEAR_ZERO = 0.01;

  @Override
  public int fewestVariations() {
    return 1;
  }

  @Override
  public int mostVariations() {
    return 2;
  }

  @Override
  protected List<String> names(Job job) {
    AutonomyCheck.require(job);
    parameters(job);
    String varied = job.variations().getFirst().name();
    List<String> names =
        new ArrayList<>(List.of("fold." + varied, "hopf." + varied, "hopf.period"));
    job.model()
        .populations()
        .forEach(population -> names.add("invasion." + population.name() + "." + varied));
    return names;
  }

  @Override
  public boolean gives(Job job, String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return false;
    }
    Model model = job.model();
    String kind = parts.group(1);
    String rest = parts.group(3);
    List<String> values = new ArrayList<>(List.of(job.variations().getFirst().name()));
    model.recorded().forEach(let -> values.add(let.name()));
    if (kind.equals("invasion")) {
      return Stream.concat(
              model.populations().stream().map(Population::name),
              model.all(Variable.Env.class).stream().map(Variable::name))
          .anyMatch(who -> values.stream().anyMatch(value -> rest.equals(who + "." + value)));
    }
    return values.contains(rest) || kind.equals("hopf") && rest.equals("period");
  }

  /** The diagram is drawn at the model's own value of a second varied name. */
  private static double[] parameters(Job job) {
    double[] values = job.variations().stream().mapToDouble(Variation::low).toArray();
    if (values.length > 1) {
      Variation second = job.variations().getLast();
      values[1] = job.modelValue(second.name());
      if (values[1] < second.low() || values[1] > second.high()) {
        throw Messages.error(
            second.location(),
            "The special points are first found at %s = %s, which is outside this range. Widen the range, or give %1$s a value within it.",
            second.name(),
            values[1]);
      }
    }
    return values;
  }

  @Override
  protected void analyse(Job job, CheckedResult result) {
    Variation range = job.variations().getFirst();
    EquilibriumEquations equations = EquilibriumEquations.of(result, job.model(), job.variations());
    BifurcationDiagram diagram =
        new BifurcationDiagram(equations, equations.species(), range, parameters(job), result);
    Map<CurveSegment, List<BifurcationPoint>> bySegment = new IdentityHashMap<>();
    for (BifurcationPoint special : diagram.specials()) {
      bySegment.computeIfAbsent(special.segment(), key -> new ArrayList<>()).add(special);
    }
    List<BifurcationPoint> specials = new ArrayList<>(diagram.specials());
    HopfDetector stability = new HopfDetector(equations);
    BifurcationReport report = new BifurcationReport(equations, range, result);
    boolean wantsHopf =
        result.isFull() || job.wanted().get().stream().anyMatch(name -> name.startsWith("hopf"));
    for (Branch branch : wantsHopf ? diagram.branches() : List.<Branch>of()) {
      for (CurveSegment segment : branch.segments()) {
        List<BifurcationPoint> hopfs = stability.find(branch.community(), segment);
        specials.addAll(hopfs);
        bySegment.computeIfAbsent(segment, key -> new ArrayList<>()).addAll(hopfs);
      }
      if (result.isFull()) {
        report.add(branch, bySegment::get, stability);
      }
      result.proceed(0.3 + 0.3 * diagram.branches().indexOf(branch) / diagram.branches().size());
    }
    SequencedMap<String, BifurcationPoint> named = name(equations, specials);
    EquilibriumEquations finer = equations.finer();
    named.forEach(
        (label, special) -> {
          String note = wantsHopf ? stability.effect(special) : "";
          addValues(label + ".", note, special, equations, finer, result);
        });
    if (result.isFull()) {
      report.addPoints(named);
      report.addBranches(
          named,
          job.settings().isOn("cycles")
              ? new CycleExtremes(equations, result).along(diagram.branches())
              : List.of());
      followInTwo(equations, named, result);
    }
  }

  /** The points of one kind are numbered from the lowest value of the varied name. */
  private static SequencedMap<String, BifurcationPoint> name(
      EquilibriumEquations equations, List<BifurcationPoint> specials) {
    EquilibriumOutputs outputs = new EquilibriumOutputs(equations);
    List<BifurcationPoint> distinct = new ArrayList<>();
    for (BifurcationPoint special : specials) {
      if (distinct.stream().noneMatch(special::isSameAs)
          && outputs.isFeasible(special.state())
          && outputs.fault(special.state()).isEmpty()) {
        distinct.add(special);
      }
    }
    int parameter = equations.coordinates().parameter(0);
    distinct.sort(Comparator.comparingDouble(special -> special.state().point()[parameter]));
    SequencedMap<String, BifurcationPoint> named = new LinkedHashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    for (BifurcationPoint special : distinct) {
      String who = special.who().map(species -> "." + species.name()).orElse("");
      int number = counts.merge(special.word() + who, 1, Integer::sum);
      named.put(special.word() + (number == 1 ? "" : number) + who, special);
    }
    return named;
  }

  private static void addValues(
      String prefix,
      String note,
      BifurcationPoint special,
      EquilibriumEquations equations,
      EquilibriumEquations finer,
      CheckedResult result) {
    Variation range = result.job().variations().getFirst();
    int parameter = equations.coordinates().parameter(0);
    double[] point = special.state().point();
    EquilibriumPoint again = special.again(finer);
    double best = special.kind() instanceof BifurcationPoint.Invasion ? 0 : BEST;
    result.add(
        new Quantity(prefix + range.name(), range.quantity().unit(), note),
        ValueWithError.of(point[parameter], again.point()[parameter]),
        range.low() < 0 ? NEAR_ZERO * special.segment().from().sizes()[parameter] : 0,
        best);
    if (special.kind() instanceof BifurcationPoint.Hopf hopf) {
      String unit = result.job().model().timeUnit();
      double period = 2 * Math.PI / hopf.root(equations, special.state()).getImaginary();
      double better = 2 * Math.PI / hopf.root(finer, again).getImaginary();
      Quantity quantity = new Quantity(prefix + "period", unit, "of the cycle that begins there");
      result.add(quantity, ValueWithError.of(period, better), 0, best);
    }
    new EquilibriumOutputs(equations)
        .add(prefix, special.state(), new EquilibriumOutputs(finer).values(again), best, result);
  }

  private static void followInTwo(
      EquilibriumEquations equations,
      SequencedMap<String, BifurcationPoint> named,
      CheckedResult result) {
    List<Variation> ranges = result.job().variations();
    if (ranges.size() > 1 && named.isEmpty()) {
      result.warn(
          ranges.getLast().location(),
          "There is no special point to follow at the model's value of %s. Give it a value at which the diagram has one.",
          ranges.getLast().name());
    } else if (ranges.size() > 1) {
      TwoParameterCurves curves = new TwoParameterCurves(equations, ranges, result);
      named.forEach(curves::follow);
      curves.report();
    }
  }
}
