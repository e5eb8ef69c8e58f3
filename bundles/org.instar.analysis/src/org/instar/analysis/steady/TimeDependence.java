package org.instar.analysis.steady;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.instar.analysis.fault.ModelFault;
import org.instar.core.Numbers;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;

/**
 * Finds how equations depend on time, and which names they read. A factor that is 0, such as the
 * amplitude of a season, takes away what it multiplies.
 */
public final class TimeDependence {
  /**
   * A value of the form slope · t + something periodic or steady.
   *
   * @param constant its value, or NaN if it is not a known constant
   * @param slope NaN if the value depends on time in another way
   */
  private record Form(double constant, double slope, Set<Double> periods) {
    static final Form STEADY = known(Double.NaN);
    static final Form IRREGULAR = new Form(Double.NaN, Double.NaN, Set.of());

    static Form known(double value) {
      return new Form(value, 0, Set.of());
    }

    static Form of(double slope, List<Form> parts) {
      Set<Double> periods = new TreeSet<>();
      parts.forEach(part -> periods.addAll(part.periods));
      return new Form(Double.NaN, slope, periods);
    }

    /** Any function of some values. */
    static Form mixed(List<Form> parts) {
      return parts.stream().allMatch(part -> part.slope == 0) ? of(0, parts) : IRREGULAR;
    }

    /** A function of this value that repeats whenever the value has risen by a cycle. */
    Form repeating(double cycle, double newSlope) {
      Form own = new Form(Double.NaN, 0, slope == 0 ? Set.of() : Set.of(Math.abs(cycle / slope)));
      return slope == 0 || Double.isFinite(cycle / slope)
          ? of(newSlope, List.of(this, own))
          : IRREGULAR;
    }

    boolean isKnown() {
      return !Double.isNaN(constant);
    }

    boolean isSteady() {
      return slope == 0 && periods.isEmpty();
    }
  }

  private record Scope(Optional<Population> population, List<Form> arguments) {}

  /** A common period of more cycles would need too many seasons. */
  private static final int MOST_CYCLES = 64;

  /** A ratio of periods this near to a whole number is one, as 1/3 is with ten digits. */
  private static final double IN_STEP = 1e-9;

  /** Slopes in time that agree so far cancel. */
  private static final double ROUNDING = 1e-14;

  private final Model model;
  private final Evaluator values;
  private final Set<String> varied;
  private final Map<List<Object>, Form> known = new HashMap<>();
  private final Set<String> read = new HashSet<>();
  private final Set<Double> periods = new TreeSet<>();
  private final List<Equation> forced = new ArrayList<>();
  private final List<Equation> irregular = new ArrayList<>();

  /** The varied names count as unknown constants. */
  public TimeDependence(Model model, Set<String> varied) {
    this.model = model;
    this.varied = varied;
    values = new Evaluator(model);
  }

  /** Takes in an equation of the environment. */
  public TimeDependence add(Equation equation) {
    note(equation, form(equation.value(), new Scope(Optional.empty(), List.of())));
    return this;
  }

  /** Takes in all the clauses of a population. */
  public TimeDependence add(Population population) {
    Scope scope = new Scope(Optional.of(population), List.of());
    population.equations().forEach(equation -> note(equation, form(equation.value(), scope)));
    population.states().stream()
        .flatMap(state -> state.range().stream())
        .forEach(range -> add(range.low()).add(range.high()));
    for (Event event : population.events(Event.Every.class)) {
      Equation period = ((Event.Every) event.trigger()).period();
      note(period, new Form(Double.NaN, 0, Set.of(values.value(period))));
    }
    return this;
  }

  private void note(Equation equation, Form form) {
    periods.addAll(form.periods());
    if (!form.isSteady()) {
      forced.add(equation);
    }
    if (form.slope() != 0) {
      irregular.add(equation);
    }
  }

  /** The variables that those equations read, directly or not. */
  public Set<String> read() {
    return read;
  }

  /** The first equation that depends on time, or that times a pulse. */
  public Optional<Equation> firstForced() {
    return forced.stream().findFirst();
  }

  /** The time after which all repeats; 0 if time plays no part. */
  public double period() {
    if (!irregular.isEmpty()) {
      throw new ModelFault(
          irregular.getFirst().location(),
          "A growth rate needs conditions that are constant or repeat, but %s changes with time in another way. Write seasons with sin, cos or mod of t, or simulate the model.",
          irregular.getFirst().label());
    }
    double longest = periods.stream().max(Double::compare).orElse(0.0);
    for (int count = 1; count <= MOST_CYCLES; count++) {
      double common = count * longest;
      if (periods.stream()
          .allMatch(period -> Math.abs(common / period - Math.rint(common / period)) < IN_STEP)) {
        return common;
      }
    }
    List<String> listed = periods.stream().map(period -> Numbers.rounded(period, 10)).toList();
    throw new ModelFault(
        forced.getFirst().location(),
        "The seasons and pulses have the periods %s, which never fall into step. Make them whole shares of one period, with 'pi' for π, or simulate the model.",
        String.join(", ", listed));
  }

  private Form form(Expr expr, Scope scope) {
    return switch (expr) {
      case Expr.Constant(double value) -> Form.known(value);
      case Expr.Time time -> new Form(Double.NaN, 1, Set.of());
      case Expr.Argument(int index) -> scope.arguments().get(index);
      case Expr.Global(String name) -> remembered(List.of(name), () -> global(name));
      case Expr.Local(String name) -> local(scope.population().orElseThrow(), name);
      case Expr.Apply apply -> apply(apply, forms(apply, scope));
      case Expr.If choice -> {
        List<Form> parts = forms(choice, scope);
        yield parts.get(0).isKnown()
            ? parts.get(parts.get(0).constant() != 0 ? 1 : 2)
            : Form.mixed(parts);
      }
      case Expr.Call call -> {
        Scope inside = new Scope(Optional.empty(), forms(call, scope));
        yield remembered(
            List.of(call.function(), inside.arguments()),
            () -> form(model.functions().get(call.function()).value(), inside));
      }
      case Expr.Total total -> {
        Optional<Population> summed = Optional.of(model.population(total.population()));
        yield Form.mixed(forms(total, new Scope(summed, scope.arguments())));
      }
      case Expr.Delay delay -> steadyOrIrregular(Form.mixed(forms(delay, scope)));
      default -> Form.mixed(forms(expr, scope));
    };
  }

  private List<Form> forms(Expr parent, Scope scope) {
    return parent.children().stream().map(child -> form(child, scope)).toList();
  }

  /** Delayed values and unknowns are worked out once for all times. */
  private static Form steadyOrIrregular(Form form) {
    return form.isSteady() ? Form.STEADY : Form.IRREGULAR;
  }

  /** A definition that leads back to itself, through an unknown, meets a steady value. */
  private Form remembered(List<Object> key, Supplier<Form> form) {
    if (known.putIfAbsent(key, Form.STEADY) == null) {
      known.put(key, form.get());
    }
    return known.get(key);
  }

  private Form global(String name) {
    read.add(name);
    Scope scope = new Scope(Optional.empty(), List.of());
    return switch (model.variables().get(name)) {
      case Variable.Unknown unknown -> steadyOrIrregular(form(unknown.residual().value(), scope));
      case Variable.Let let -> form(let.definition().value(), scope);
      case Variable.Env env when env.rate().isPresent() -> Form.STEADY;
      case Variable constant -> {
        Form definition = form(constant.definition().value(), scope);
        yield varied.contains(name) || !definition.isKnown() ? Form.STEADY : definition;
      }
    };
  }

  private Form local(Population population, String name) {
    Scope scope = new Scope(Optional.of(population), List.of());
    Supplier<Form> let = () -> form(population.let(name).definition().value(), scope);
    return population.stateIndex(name) >= 0
        ? Form.STEADY
        : remembered(List.of(population.name(), name), let);
  }

  private static Form apply(Expr.Apply apply, List<Form> operands) {
    Form a = operands.getFirst();
    Form b = operands.getLast();
    if (a.isKnown() && b.isKnown()) {
      return Form.known(apply.operator().apply(a.constant(), b.constant()));
    }
    return switch (apply.operator()) {
      case ADD -> Form.of(a.slope() + b.slope(), operands);
      case SUBTRACT -> {
        boolean cancels = Math.abs(a.slope() - b.slope()) <= ROUNDING * Math.abs(a.slope());
        yield Form.of(cancels ? 0 : a.slope() - b.slope(), operands);
      }
      case NEGATE -> Form.of(-a.slope(), operands);
      case MULTIPLY ->
          a.isKnown()
              ? scaled(b, a.constant())
              : b.isKnown() ? scaled(a, b.constant()) : Form.mixed(operands);
      case DIVIDE ->
          a.constant() == 0 ? a : b.isKnown() ? scaled(a, 1 / b.constant()) : Form.mixed(operands);
      case SIN, COS -> a.repeating(2 * Math.PI, 0);
      case TAN -> a.repeating(Math.PI, 0);
      case FLOOR, CEIL, ROUND -> a.repeating(1, a.slope());
      case MOD -> b.isKnown() ? a.repeating(b.constant(), 0) : Form.mixed(operands);
      default ->
          isEvenInAWave(apply, b) && a.periods().size() == 1
              ? new Form(Double.NaN, 0, Set.of(a.periods().iterator().next() / 2))
              : Form.mixed(operands);
    };
  }

  private static Form scaled(Form form, double factor) {
    return factor == 0 ? Form.known(0) : Form.of(factor * form.slope(), List.of(form));
  }

  /** The square or the size of a sine repeats twice as often as the sine, if t is linear in it. */
  private static boolean isEvenInAWave(Expr.Apply apply, Form last) {
    return (apply.operator() == Operator.ABS
            || apply.operator() == Operator.POWER && last.constant() % 2 == 0)
        && apply.operands().getFirst() instanceof Expr.Apply(Operator wave, List<Expr> angle)
        && (wave == Operator.SIN || wave == Operator.COS)
        && isProductWithTime(angle.getFirst());
  }

  private static boolean isProductWithTime(Expr expr) {
    return expr instanceof Expr.Time
        || expr instanceof Expr.Apply(Operator operator, List<Expr> operands)
            && Set.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE)
                .contains(operator)
            && operands.stream().anyMatch(TimeDependence::isProductWithTime);
  }
}
