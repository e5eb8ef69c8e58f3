package org.instar.language.validation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.core.Location;
import org.instar.core.data.Column;
import org.instar.language.parsing.Locations;
import org.instar.language.semantics.ColumnSources;
import org.instar.language.semantics.SettingValue;
import org.instar.language.syntax.ExpectLine;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.language.syntax.WhereExpr;

/**
 * The rules on experiments that hold for every kind. What a kind asks of its settings is checked
 * when it is planned.
 */
class ExperimentChecks extends Checks {
  /** Each is planned in every check of the file. */
  private static final int MOST_EXPERIMENTS = 1000;

  @Check(CheckType.FAST)
  void checkExperimentCountLimit(PopFile file) {
    List<ExperimentDecl> experiments =
        EcoreUtil2.typeSelect(file.getDeclarations(), ExperimentDecl.class);
    if (experiments.size() > MOST_EXPERIMENTS) {
      error(
          nameOf(experiments.get(MOST_EXPERIMENTS)),
          "A file can have at most %s experiments. Move some to another file, which imports this one.",
          MOST_EXPERIMENTS);
    }
  }

  @Check(CheckType.FAST)
  void checkSettingIsGivenOnce(ExperimentDecl experiment) {
    Map<String, Location> seen = new HashMap<>();
    for (SettingLine line : experiment.getSettings()) {
      Location place = at(line, SyntaxPackage.Literals.SETTING_LINE__NAME);
      Location earlier = seen.putIfAbsent(line.getName(), place);
      if (earlier != null) {
        error(
            place,
            "'%s' is already given %s. Remove one of the two.",
            line.getName(),
            Locations.pointTo(earlier, place));
      }
    }
  }

  @Check(CheckType.FAST)
  void checkRowsAreNotSelectedByWhere(SettingLine line) {
    if (line.getValue() instanceof WhereExpr formula && isRowByRow(line)) {
      error(
          at(formula),
          "This would put 0 in the other rows. To leave them out, filter the table, as in: data females = \"fish.csv\" where sex == \"F\"");
    }
  }

  @Check(CheckType.FAST)
  void checkColumnsHaveTheSameRows(SettingLine line) {
    Optional<List<Column>> sources =
        isRowByRow(line) && !(line.getValue() instanceof WhereExpr)
            ? linked().columns().rowsOf(line.getValue())
            : Optional.empty();
    if (sources.isEmpty()) {
      return;
    }
    Column leader = ColumnSources.leader(sources.get());
    sources.get().stream()
        .filter(source -> source.size() != leader.size() || source.isOutOfStepWith(leader))
        .findFirst()
        .ifPresent(
            other ->
                error(
                    at(line.getValue()),
                    "This goes row by row, but %s and %s do not have the same rows. Take both from one table.",
                    leader.name(),
                    other.name()));
  }

  private boolean isRowByRow(SettingLine line) {
    return linked().shapes().areKnown() && linked().value(line).form() == SettingValue.Form.ROWS;
  }

  @Check(CheckType.FAST)
  void checkBoundHasNoTolerance(ExpectLine line) {
    if (line.getTolerance() != null && !line.getRelation().equals("=")) {
      error(
          at(line.getTolerance()),
          "%s compares exactly. Remove 'within', or move the bound.",
          line.getRelation());
    }
  }
}
