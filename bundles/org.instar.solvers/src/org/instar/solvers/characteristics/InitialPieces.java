package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Population;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;
import org.instar.solvers.paths.PathEvents;

/** Builds a population's initial pieces and cohorts. */
final class InitialPieces {
  /** An initial density is first sampled in this many parts, so that a narrow peak is seen. */
  private static final int PARTS = 64;

  /**
   * A density may fall below 0 by this share of its greatest value, as rounding does where it ends.
   */
  private static final double ROUNDING = 1e-12;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final MomentEvaluator anatomy;
  private final PopulationScales scales;
  private final double[] frame;
  private final Evaluator evaluator;
  private double greatest;

  InitialPieces(
      CompiledSystem system,
      CompiledPopulation population,
      MomentEvaluator anatomy,
      PopulationScales scales,
      double[] frame) {
    this.system = system;
    this.population = population;
    this.anatomy = anatomy;
    this.scales = scales;
    this.frame = frame;
    evaluator = new Evaluator(system.model());
  }

  /** The strands begin with an empty one for each birth state. */
  PopulationState build() {
    List<List<Piece>> sampled = new ArrayList<>();
    List<List<LabelledCurve>> curves = new ArrayList<>();
    List<PointCohort> cohorts = new ArrayList<>();
    List<Population.Initial> initials = population.population().initials();
    for (int i = 0; i < initials.size(); i++) {
      Population.Initial initial = initials.get(i);
      Formulas formulas = population.initials().get(i);
      if (initial.spans().isEmpty()) {
        Individual typical = individual(initial, formulas);
        cohorts.add(
            PointCohort.of(typical.state(), typical.density(), anatomy, scales.tolerance(), frame));
      } else {
        double[] ends = evaluator.ends(initial.spans().getFirst().range());
        double width = (ends[1] - ends[0]) / PARTS;
        for (int part = 0; part < PARTS; part++) {
          frame[population.states()[initial.spans().getFirst().state()]] =
              ends[0] + (part + 0.5) * width;
          double density = formulas.evaluate(frame)[0];
          greatest = density > greatest ? density : greatest;
        }
        curves.add(
            IntStream.range(0, PARTS)
                .mapToObj(part -> curve(initial, formulas, ends, ends[0] + part * width, width))
                .toList());
        sampled.add(
            curves.getLast().stream().map(curve -> Piece.of(curve::at, 0, 1, width)).toList());
      }
    }
    cohorts.removeIf(cohort -> cohort.individual().weight() == 0);
    PopulationState rough = new PopulationState(sampled, cohorts);
    scales.survey(rough);
    double[] sizes = new double[anatomy.moments()];
    rough.forEach(
        (individual, number) ->
            Arrays.setAll(
                sizes,
                k -> sizes[k] + (number > 0 ? number * anatomy.summandSize(individual, k) : 0)));
    PieceErrorEstimator judge = new PieceErrorEstimator(anatomy, scales, sizes);
    List<List<Piece>> strands =
        new ArrayList<>(Collections.nCopies(population.sources().size(), List.of()));
    for (int d = 0; d < curves.size(); d++) {
      List<Piece> strand = new ArrayList<>();
      for (int part = 0; part < PARTS; part++) {
        new PieceRefiner(anatomy, scales, judge, frame)
            .addExact(curves.get(d).get(part), sampled.get(d).get(part), strand);
      }
      strands.add(new PieceMerger(anatomy, scales, judge, frame).join(strand));
    }
    return new PopulationState(strands, cohorts);
  }

  /** The individuals that another run ended with. Another solver's become cohorts. */
  PopulationState adopt(Snapshot earlier) {
    List<List<Piece>> strands =
        new ArrayList<>(Collections.nCopies(population.sources().size(), List.of()));
    List<PointCohort> cohorts = new ArrayList<>();
    ObjDoubleConsumer<double[]> asCohort =
        (state, number) ->
            cohorts.add(PointCohort.of(state, number, anatomy, scales.tolerance(), frame));
    if (earlier instanceof PopulationState crowd) {
      strands.addAll(crowd.strands());
      crowd
          .cohorts()
          .forEach(
              cohort -> asCohort.accept(cohort.individual().state(), cohort.individual().weight()));
    } else {
      earlier.forEachPoint(asCohort);
    }
    PopulationState adopted = new PopulationState(strands, cohorts);
    scales.survey(adopted);
    return adopted;
  }

  private LabelledCurve curve(
      Population.Initial initial, Formulas formulas, double[] ends, double from, double width) {
    int slot = population.states()[initial.spans().getFirst().state()];
    return (label, allowed) -> {
      // A density may be singular at an end, so rounding must not land there.
      frame[slot] =
          Math.max(Math.nextUp(ends[0]), Math.min(Math.nextDown(ends[1]), from + label * width));
      return individual(initial, formulas);
    };
  }

  private Individual individual(Population.Initial initial, Formulas formulas) {
    double[] values = formulas.evaluate(frame);
    double[] state = Arrays.copyOfRange(values, 1, values.length + 1);
    anatomy.place(state, frame);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i]) || i == 0 && values[i] < -ROUNDING * greatest) {
        Equation equation = i == 0 ? initial.amount() : initial.state().get(i - 1);
        throw new ModelException(
            system.diagnosis().blame(equation, Optional.of(population.population()), frame));
      }
    }
    return anatomy.read(state, Math.max(0, values[0]), PathEvents.NONE, frame);
  }
}
