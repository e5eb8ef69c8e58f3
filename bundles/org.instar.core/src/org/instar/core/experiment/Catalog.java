package org.instar.core.experiment;

import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.model.PluginFunction;
import org.instar.core.simulation.Solver;

/** What the installed plugins contribute. Solvers are in order of preference. */
public record Catalog(
    List<Entry<Analysis>> analyses,
    List<Entry<Solver>> solvers,
    List<LibraryModel> models,
    List<PluginFunction> functions) {

  /** An analysis or a solver, with the name that experiments use and the class of its settings. */
  public record Entry<T>(String name, EClass settings, T implementation) {
    public String documentation() {
      return Setting.documentationOf(settings);
    }
  }

  /**
   * A model that can be run by its name.
   *
   * @param files the tables and the imports that it reads, by the names that it gives them
   */
  public record LibraryModel(String name, String summary, URL text, Map<String, URL> files) {
    public LibraryModel(String name, String summary, URL text) {
      this(name, summary, text, Map.of());
    }
  }

  public Optional<Entry<Analysis>> analysis(String name) {
    return named(analyses, name);
  }

  public Optional<Entry<Solver>> solver(String name) {
    return named(solvers, name);
  }

  public Optional<LibraryModel> model(String name) {
    return models.stream().filter(model -> model.name().equals(name)).findFirst();
  }

  public Optional<PluginFunction> function(String name) {
    return functions.stream().filter(function -> function.name().equals(name)).findFirst();
  }

  /** The solver that these settings belong to. */
  public Entry<Solver> solverOf(EObject settings) {
    return solvers.stream()
        .filter(solver -> solver.settings() == settings.eClass())
        .findFirst()
        .orElseThrow();
  }

  public static List<String> names(List<? extends Entry<?>> entries) {
    return entries.stream().map(entry -> entry.name()).toList();
  }

  private static <T> Optional<Entry<T>> named(List<Entry<T>> entries, String name) {
    return entries.stream().filter(entry -> entry.name().equals(name)).findFirst();
  }
}
