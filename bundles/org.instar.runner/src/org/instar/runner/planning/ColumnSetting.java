package org.instar.runner.planning;

import java.util.List;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.data.Column;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.language.api.Experiment;

/** Works out the values of a setting that takes a column. */
final class ColumnSetting {
  private ColumnSetting() {}

  /** Throws {@link ModelException}, which names the row, if a value is not one that it takes. */
  static Column of(Setting setting, Experiment.Entry line, Evaluator evaluator, Catalog catalog) {
    Column shape = line.rows().map(Experiment.Rows::shape).orElse(Column.single(line.written(), 0));
    List<Optional<Equation>> formulas =
        line.rows().map(Experiment.Rows::formulas).orElse(List.of(line.number()));
    double[] values = new double[formulas.size()];
    for (int row = 0; row < values.length; row++) {
      try {
        values[row] = formulas.get(row).map(evaluator::value).orElse(Double.NaN);
      } catch (ModelException e) {
        throw new ModelException(
            "At %s: %s".formatted(shape.where(row), e.problems().getFirst().message()));
      }
      if (formulas.get(row).isPresent() && !setting.admits(values[row])) {
        throw new ModelException(
            "'%s' must be %s, but is %s at %s."
                .formatted(
                    setting.name(),
                    setting.domain(catalog),
                    Numbers.brief(values[row]),
                    shape.where(row)));
      }
    }
    return shape.with(shape.name(), values);
  }
}
