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
import org.instar.analysis.steady.SteadyProblem;
import org.instar.analysis.steady.TableColumns;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.result.Table;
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
    List<String> values =
        Stream.concat(
                Stream.of(job.variations().getFirst().name()),
                model.recorded().stream().map(Variable::name))
            .toList();
    if (parts.group(1).equals("invasion")) {
      return Stream.concat(
              model.populations().stream().map(Population::name),
              model.all(Variable.Env.class).stream().map(Variable::name))
          .anyMatch(
              who ->
                  parts.group(3).startsWith(who + ".")
                      && values.contains(parts.group(3).substring(who.length() + 1)));
    }
    return values.contains(parts.group(3))
        || parts.group(1).equals("hopf") && parts.group(3).equals("period");
  }

  /** The diagram is drawn at the model's own value of a second varied name. */
  private static double[] parameters(Job job) {
    double[] values = job.variations().stream().mapToDouble(Variation::low).toArray();
    if (values.length > 1) {
      Variation second = job.variations().getLast();
      values[1] =
          new Evaluator(job.model()).value(job.model().variables().get(second.name()).definition());
      if (values[1] < second.low() || values[1] > second.high()) {
        throw new ModelException(
            second.location(),
            "The special points are first found at %s = %s, which is outside this range. Widen the range, or give %1$s a value within it."
                .formatted(second.name(), Numbers.brief(values[1])));
      }
    }
    return values;
  }

  @Override
  protected void analyse(Job job, SteadyProblem.Watch watch, CheckedResult outcome) {
    Variation range = job.variations().getFirst();
    EquilibriumEquations balance =
        EquilibriumEquations.of(job, job.model(), job.variations(), watch);
    BifurcationDiagram diagram =
        new BifurcationDiagram(balance, balance.species(), range, parameters(job), outcome);
    Map<CurveSegment, List<BifurcationPoint>> bySegment = new IdentityHashMap<>();
    diagram
        .specials()
        .forEach(
            special ->
                bySegment
                    .computeIfAbsent(special.segment(), key -> new ArrayList<>())
                    .add(special));
    List<BifurcationPoint> specials = new ArrayList<>(diagram.specials());
    HopfDetector stability = new HopfDetector(balance);
    BifurcationReport atlas = new BifurcationReport(balance, range, outcome);
    boolean wantsHopf =
        job.wanted()
            .map(names -> names.stream().anyMatch(name -> name.startsWith("hopf")))
            .orElse(true);
    for (Branch branch : wantsHopf ? diagram.branches() : List.<Branch>of()) {
      for (CurveSegment segment : branch.segments()) {
        List<BifurcationPoint> hopfs = stability.find(branch.community(), segment);
        specials.addAll(hopfs);
        bySegment.computeIfAbsent(segment, key -> new ArrayList<>()).addAll(hopfs);
      }
      if (outcome.isFull()) {
        atlas.add(branch, bySegment::get, stability);
      }
      watch.report(0.3 + 0.3 * diagram.branches().indexOf(branch) / diagram.branches().size());
    }
    SequencedMap<String, BifurcationPoint> named = name(balance, specials);
    EquilibriumEquations finer = balance.finer();
    named.forEach(
        (label, special) ->
            addValues(
                label + ".",
                wantsHopf ? stability.effect(special) : "",
                special,
                balance,
                finer,
                outcome));
    if (outcome.isFull()) {
      tabulate(balance, range, named, outcome);
      atlas.report(
          named,
          job.settings().isOn("cycles") ? cycles(balance, diagram, range, outcome) : List.of());
      followInTwo(balance, named, outcome);
    }
  }

  /** The points of one kind are numbered from the lowest value of the varied name. */
  private static SequencedMap<String, BifurcationPoint> name(
      EquilibriumEquations balance, List<BifurcationPoint> specials) {
    EquilibriumOutputs readings = new EquilibriumOutputs(balance);
    List<BifurcationPoint> distinct = new ArrayList<>();
    for (BifurcationPoint special : specials) {
      if (distinct.stream().noneMatch(special::isSameAs)
          && readings.isFeasible(special.state())
          && readings.fault(special.state()).isEmpty()) {
        distinct.add(special);
      }
    }
    distinct.sort(
        Comparator.comparingDouble(
            special -> special.state().point()[balance.layout().parameter(0)]));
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
      EquilibriumEquations balance,
      EquilibriumEquations finer,
      CheckedResult outcome) {
    Variation range = balance.study().job().variations().getFirst();
    int parameter = balance.layout().parameter(0);
    double[] point = special.state().point();
    EquilibriumPoint again = special.again(finer);
    double best = special.kind() instanceof BifurcationPoint.Invasion ? 0 : BEST;
    outcome.add(
        new Quantity(prefix + range.name(), range.quantity().unit(), note),
        ValueWithError.of(point[parameter], again.point()[parameter]),
        range.low() < 0 ? 0.01 * special.segment().from().sizes()[parameter] : 0,
        best);
    if (special.kind() instanceof BifurcationPoint.Hopf hopf) {
      outcome.add(
          new Quantity(
              prefix + "period",
              balance.study().job().model().timeUnit(),
              "of the cycle that begins there"),
          ValueWithError.of(
              2 * Math.PI / hopf.root(balance, special.state()).getImaginary(),
              2 * Math.PI / hopf.root(finer, again).getImaginary()),
          0,
          best);
    }
    new EquilibriumOutputs(balance)
        .add(prefix, special.state(), new EquilibriumOutputs(finer).values(again), best, outcome);
  }

  private static void tabulate(
      EquilibriumEquations balance,
      Variation range,
      SequencedMap<String, BifurcationPoint> named,
      CheckedResult outcome) {
    EquilibriumOutputs readings = new EquilibriumOutputs(balance);
    List<BifurcationPoint> rows = List.copyOf(named.values());
    List<double[]> values = rows.stream().map(special -> readings.values(special.state())).toList();
    List<Table.Column> columns = new ArrayList<>();
    columns.add(Table.Column.ofText(Quantity.named("point"), List.copyOf(named.keySet())));
    columns.add(TableColumns.text("populations", rows, special -> special.state().label()));
    columns.add(
        TableColumns.of(
            range.quantity(),
            rows,
            special -> special.state().point()[balance.layout().parameter(0)]));
    columns.addAll(TableColumns.all(readings.quantities(), values, row -> row));
    outcome.add(new Table("points", columns));
  }

  private static List<CycleExtremes.Cycle> cycles(
      EquilibriumEquations balance,
      BifurcationDiagram diagram,
      Variation range,
      CheckedResult outcome) {
    CycleExtremes cycles = new CycleExtremes(balance);
    int count = balance.study().job().settings().whole("points");
    for (int k = 0; k < count; k++) {
      balance.study().watch().report(0.6 + 0.3 * k / count);
      double value =
          k == count - 1
              ? range.high()
              : range.low() + (range.high() - range.low()) * k / (count - 1);
      diagram
          .branches()
          .forEach(branch -> branch.at(balance.layout().parameter(0), value).forEach(cycles::add));
    }
    if (!cycles.unsettled().isEmpty()) {
      outcome.warn(
          balance.study().job().places().of("cycles"),
          "The extremes did not settle at %s = %s, and are left out. The cycle may be near its Hopf point, or irregular; simulate the model there."
              .formatted(range.name(), CheckedResult.list(cycles.unsettled())));
    }
    return cycles.found();
  }

  private static void followInTwo(
      EquilibriumEquations balance,
      SequencedMap<String, BifurcationPoint> named,
      CheckedResult outcome) {
    List<Variation> ranges = balance.study().job().variations();
    if (ranges.size() > 1 && named.isEmpty()) {
      outcome.warn(
          ranges.getLast().location(),
          "There is no special point to follow at the model's value of %s. Give it a value at which the diagram has one."
              .formatted(ranges.getLast().name()));
    } else if (ranges.size() > 1) {
      TwoParameterCurves loci = new TwoParameterCurves(balance, ranges, outcome);
      named.forEach(loci::follow);
      loci.report();
    }
  }
}
