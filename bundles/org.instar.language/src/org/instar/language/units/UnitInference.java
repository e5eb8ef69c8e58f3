package org.instar.language.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.api.Experiment;
import org.instar.language.lowering.ConstantFolding;

/**
 * Dimensional analysis: infers the unit of each equation from those of its names, and finds where
 * units that must agree surely differ. A bare number and a name without a unit fit anything.
 */
public final class UnitInference {
  private final Model model;
  private final Map<Location, UnitMismatch> mismatches = new LinkedHashMap<>();
  private final Optional<Unit> time;
  private final Map<String, Optional<Unit>> parsed = new HashMap<>();

  /** An equation under check, with what messages call it and the population that it stands in. */
  private record Site(Equation equation, String label, Optional<Population> scope) {}

  private UnitInference(Model model) {
    this.model = model;
    time = UnitParser.read(model.timeUnit());
  }

  /** The first mismatch at each place. */
  public static List<UnitMismatch> mismatches(Model model, List<Experiment> experiments) {
    UnitInference inference = new UnitInference(model);
    inference.all(experiments);
    return List.copyOf(inference.mismatches.values());
  }

  private void all(List<Experiment> experiments) {
    Optional<Population> outside = Optional.empty();
    for (Variable variable : model.variables().values()) {
      Optional<Unit> unit = unit(variable.quantity());
      expect(variable.definition(), unit, outside);
      if (variable instanceof Variable.Env env) {
        env.rate().ifPresent(rate -> expect(rate, perTime(unit, 1), outside));
      } else if (variable instanceof Variable.Unknown unknown) {
        expect(unknown.residual(), Optional.empty(), outside);
      }
    }
    model.functions().values().forEach(body -> expect(body, Optional.empty(), outside));
    model.populations().forEach(this::population);
    model.events().forEach(event -> event(event, outside));
    experiments.forEach(
        experiment ->
            experiment
                .assignments()
                .forEach(assign -> expect(assign.value(), global(assign.target()), outside)));
  }

  private void population(Population population) {
    Optional<Population> scope = Optional.of(population);
    Optional<Unit> rate = perTime(Optional.of(Unit.ONE), 1);
    population.lets().forEach(let -> expect(let.definition(), unit(let.quantity()), scope));
    for (int i = 0; i < population.states().size(); i++) {
      Optional<Unit> unit = unit(population.states().get(i).quantity());
      expect(population.growth().get(i), perTime(unit, 1), scope);
      expect(population.noise().get(i), perTime(unit, 0.5), scope);
    }
    population.mortalities().forEach(mortality -> expect(mortality, rate, scope));
    for (Population.Birth birth : population.births()) {
      expect(birth.rate(), birth.inflow() ? Optional.empty() : rate, scope);
      state(birth.state(), population);
    }
    for (Population.Initial initial : population.initials()) {
      expect(initial.amount(), Optional.empty(), scope);
      state(initial.state(), population);
    }
    population.events().forEach(event -> event(event, scope));
  }

  private void state(List<Equation> values, Population population) {
    for (int i = 0; i < values.size(); i++) {
      expect(values.get(i), unit(population.states().get(i).quantity()), Optional.of(population));
    }
  }

  private void event(Event event, Optional<Population> scope) {
    switch (event.trigger()) {
      case Event.When(Equation condition) -> expect(condition, Optional.empty(), scope);
      case Event.Hazard(Equation rate) -> expect(rate, perTime(Optional.of(Unit.ONE), 1), scope);
      case Event.Every(Equation period, Equation start) ->
          Stream.of(period, start).forEach(moment -> expect(moment, time, scope));
    }
    for (Event.Assign assign : event.assignments()) {
      expect(
          assign.value(),
          scope.isEmpty() ? global(assign.target()) : local(assign.target(), scope.get()),
          scope);
    }
    for (Event.Spawn spawn : event.all(Event.Spawn.class)) {
      expect(spawn.count(), Optional.empty(), scope);
      state(spawn.state(), scope.orElseThrow());
    }
  }

  private void expect(Equation equation, Optional<Unit> wanted, Optional<Population> scope) {
    expect(equation.value(), wanted, new Site(equation, equation.label(), scope));
  }

  private void expect(Expr expr, Optional<Unit> wanted, Site site) {
    if (expr instanceof Expr.If choice) {
      String stage =
          choice.condition() instanceof Expr.InStage(int position)
              ? " in the stage " + site.scope.orElseThrow().stages().get(position).name()
              : "";
      of(choice.condition(), site);
      expect(choice.then(), wanted, new Site(site.equation, site.label + stage, site.scope));
      expect(choice.otherwise(), wanted, site);
      return;
    }
    Optional<Unit> found = of(expr, site);
    if (differ(found, wanted)) {
      Location place = site.equation.location();
      mismatches.putIfAbsent(
          place,
          new UnitMismatch.OfResult(
              place, site.label, wanted.orElseThrow().toString(), found.orElseThrow().toString()));
    }
  }

  /** An expression's unit, if it is known. Mismatches inside it are noted on the way. */
  private Optional<Unit> of(Expr expr, Site site) {
    if (expr instanceof Expr.Total(String population, Expr summand)) {
      of(summand, new Site(site.equation, site.label, Optional.of(model.population(population))));
      return Optional.empty();
    }
    List<Optional<Unit>> parts = new ArrayList<>();
    for (Expr child : expr.children()) {
      parts.add(of(child, site));
    }
    return switch (expr) {
      case Expr.Time now -> time;
      case Expr.Global(String name) -> global(name);
      case Expr.Local(String name) -> local(name, site.scope.orElseThrow());
      case Expr.If choice ->
          differ(parts.get(1), parts.get(2)) ? Optional.empty() : parts.get(1).or(parts::getLast);
      case Expr.Apply apply -> applied(apply, parts.getFirst(), parts.getLast(), site);
      case Expr.Delay delay -> {
        common(parts.getLast(), time, "a delay's lag and the time", site);
        yield parts.getFirst();
      }
      default -> Optional.empty();
    };
  }

  private Optional<Unit> applied(
      Expr.Apply apply, Optional<Unit> left, Optional<Unit> right, Site site) {
    String operands = "the two sides of '" + apply.operator().symbol() + "'";
    return switch (apply.operator()) {
      case ADD, SUBTRACT, MIN, MAX -> common(left, right, operands, site);
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> {
        common(left, right, operands, site);
        yield Optional.empty();
      }
      case MULTIPLY -> left.flatMap(unit -> right.map(unit::times));
      case DIVIDE -> left.flatMap(unit -> right.map(unit::over));
      case NEGATE, ABS -> left;
      case SQRT -> left.map(unit -> unit.power(0.5));
      case CBRT -> left.map(unit -> unit.power(1.0 / 3));
      case POWER -> {
        double exponent = ConstantFolding.value(apply.operands().getLast()).orElse(Double.NaN);
        yield left.filter(unit -> Double.isFinite(exponent)).map(unit -> unit.power(exponent));
      }
      default -> Optional.empty();
    };
  }

  private Optional<Unit> common(Optional<Unit> left, Optional<Unit> right, String what, Site site) {
    if (!differ(left, right)) {
      return left.or(() -> right);
    }
    Location place = site.equation.location();
    mismatches.putIfAbsent(
        place,
        new UnitMismatch.OfOperands(
            place,
            site.label,
            what,
            left.orElseThrow().toString(),
            right.orElseThrow().toString()));
    return Optional.empty();
  }

  private static boolean differ(Optional<Unit> left, Optional<Unit> right) {
    return left.isPresent() && right.isPresent() && left.get().differsFrom(right.get());
  }

  private Optional<Unit> perTime(Optional<Unit> unit, double power) {
    return unit.flatMap(known -> time.map(span -> known.over(span.power(power))));
  }

  private Optional<Unit> global(String name) {
    return unit(model.variables().get(name).quantity());
  }

  private Optional<Unit> local(String name, Population population) {
    int state = population.stateIndex(name);
    return unit(
        state >= 0 ? population.states().get(state).quantity() : population.let(name).quantity());
  }

  private Optional<Unit> unit(Quantity quantity) {
    return parsed.computeIfAbsent(quantity.unit(), UnitParser::read);
  }
}
