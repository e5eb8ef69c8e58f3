package org.instar.runner.planning;

import java.util.ArrayList;
import java.util.List;
import org.instar.core.ModelException;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.language.api.Experiment;

/** Checks an experiment's {@code vary} lines against its kind, and works out their ranges. */
final class VariationResolver {
  private VariationResolver() {}

  static List<Variation> of(
      Experiment experiment, Analysis analysis, Model model, CallerContext caller) {
    List<Experiment.Vary> lines = experiment.variations();
    int most = analysis.mostVariations();
    if (lines.size() > most) {
      Experiment.Vary extra = lines.get(most);
      throw new ModelException(
          extra.location(),
          most == 0
              ? "An experiment of the kind %s varies nothing. To give %s one value, write: set %2$s = ..."
                  .formatted(experiment.kind(), extra.name())
              : "An experiment of the kind %s varies at most %s, and %s is one more. Remove it, or give it one value with 'set'."
                  .formatted(experiment.kind(), names(most), extra.name()));
    }
    if (lines.size() < analysis.fewestVariations()) {
      throw new ModelException(
          "An experiment of the kind %s must vary %s. Add a line such as: vary %s in 0..1"
              .formatted(
                  experiment.kind(),
                  names(analysis.fewestVariations()),
                  model.all(Variable.Parameter.class).stream()
                      .map(Variable::name)
                      .findFirst()
                      .orElse("NAME")));
    }
    Evaluator evaluator = new Evaluator(model);
    List<Variation> variations = new ArrayList<>();
    for (Experiment.Vary line : lines) {
      if (caller.varied().containsKey(line.name())) {
        throw new ModelException(
            line.location(),
            "'%s' is also varied by the experiment '%s', which wraps this one. Vary it in only one of the two."
                .formatted(line.name(), caller.varied().get(line.name())));
      }
      double[] ends = evaluator.ends(line.range());
      if (Double.isInfinite(ends[1] - ends[0])) {
        throw new ModelException(
            line.range().low().location(), "This range is too wide to compute with. Narrow it.");
      }
      variations.add(
          new Variation(
              model.variables().get(line.name()).quantity(), ends[0], ends[1], line.location()));
    }
    return List.copyOf(variations);
  }

  private static String names(int count) {
    return count == 1 ? "one name" : count + " names";
  }
}
