package org.instar.language.scoping;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.core.simulation.Solver;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.Symbol;

/** Finds the settings of an experiment's block, from the classes that the plugins declare. */
public record ExperimentSettings(Catalog catalog) {
  /** Those of its kind, and of the solver that it names. If it names none, of every solver. */
  public List<Setting> of(ExperimentDecl experiment) {
    List<Setting> own =
        catalog
            .analysis(experiment.getKind())
            .map(kind -> Setting.of(kind.settings()))
            .orElse(List.of());
    Stream<Catalog.Entry<Solver>> solvers =
        own.stream()
            .filter(Setting::choosesSolver)
            .flatMap(
                choice ->
                    word(experiment, choice)
                        .map(Links::name)
                        .flatMap(catalog::solver)
                        .map(Stream::of)
                        .orElseGet(catalog.solvers()::stream));
    return Stream.concat(
            own.stream(), solvers.flatMap(solver -> Setting.of(solver.settings()).stream()))
        .distinct()
        .toList();
  }

  public Optional<Setting> of(SettingLine line) {
    return of((ExperimentDecl) line.eContainer()).stream()
        .filter(setting -> setting.name().equals(line.getName()))
        .findFirst();
  }

  /** The experiment that this one wraps. */
  public Optional<Symbol> inner(ExperimentDecl experiment) {
    return of(experiment).stream()
        .filter(Setting::wraps)
        .findFirst()
        .flatMap(setting -> word(experiment, setting))
        .flatMap(Links::target);
  }

  /** The element whose cross-reference is a setting's value, if that is a name or a text. */
  private static Optional<EObject> word(ExperimentDecl experiment, Setting setting) {
    return experiment.getSettings().stream()
        .filter(line -> line.getName().equals(setting.name()))
        .findFirst()
        .map(line -> line.getValue() == null ? line : line.getValue())
        .filter(value -> value instanceof SettingLine || value instanceof NameExpr);
  }
}
