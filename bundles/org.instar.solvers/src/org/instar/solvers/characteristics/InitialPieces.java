package org.instar.solvers.characteristics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.paths.PathHistory;
import org.instar.solvers.population.InitialLine;

/**
 * Builds a population's initial pieces and cohorts. The strands begin with an empty one for each
 * birth state.
 */
record InitialPieces(
    CompiledPopulation population,
    MomentEvaluator evaluator,
    PopulationScales scales,
    double[] frame) {
  /** An initial density is first sampled in this many parts, so that a narrow peak is seen. */
  private static final int PARTS = 64;

  /** Samples the lines roughly, to learn the sizes of the moments, and then refines the pieces. */
  PopulationState build(List<InitialLine> lines) {
    List<InitialLine> densities = lines.stream().filter(line -> line.spans() > 0).toList();
    List<PointCohort> cohorts =
        lines.stream()
            .filter(line -> line.spans() == 0)
            .map(line -> curve(line, 0).at(0))
            .filter(typical -> typical.density() > 0)
            .map(typical -> cohort(typical.state(), typical.density()))
            .toList();
    PopulationState rough =
        new PopulationState(densities.stream().map(this::sample).toList(), cohorts);
    PieceErrorEstimator estimator =
        new PieceErrorEstimator(evaluator, scales, scales.survey(rough));
    List<List<Piece>> strands = birthStrands();
    for (int d = 0; d < densities.size(); d++) {
      List<Piece> strand = new ArrayList<>();
      for (int part = 0; part < PARTS; part++) {
        new PieceRefiner(evaluator, scales, estimator, frame)
            .addExact(curve(densities.get(d), part), rough.strands().get(d).get(part), strand);
      }
      strands.add(new PieceMerger(evaluator, scales, estimator, frame).merge(strand));
    }
    return new PopulationState(strands, cohorts);
  }

  /** The individuals that another run ended with. Another solver's become cohorts. */
  PopulationState adopt(Snapshot earlier) {
    PopulationState adopted = new PopulationState(birthStrands(), new ArrayList<>());
    if (earlier instanceof PopulationState own) {
      adopted.strands().addAll(own.strands());
      own.cohorts()
          .forEach(cohort -> adopted.cohorts().add(cohort(cohort.state(), cohort.number())));
    } else {
      earlier.forEachPoint((state, number) -> adopted.cohorts().add(cohort(state, number)));
    }
    scales.survey(adopted);
    return adopted;
  }

  private List<List<Piece>> birthStrands() {
    return new ArrayList<>(Collections.nCopies(population.sources().size(), List.of()));
  }

  private PointCohort cohort(double[] state, double number) {
    return evaluator.cohort(state, number, scales.tolerance(), frame);
  }

  private List<Piece> sample(InitialLine line) {
    return IntStream.range(0, PARTS)
        .mapToObj(part -> Piece.of(curve(line, part)::at, 0, 1, line.cellVolume(PARTS)))
        .toList();
  }

  private LabelledCurve curve(InitialLine line, int part) {
    return (label, allowed) -> {
      double density = line.density(PARTS, part, span -> label);
      return evaluator.read(
          line.state(PARTS, part, span -> label), density, PathHistory.NONE, frame);
    };
  }
}
