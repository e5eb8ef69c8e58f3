package org.instar.language.lowering;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.instar.core.model.Expr;

/**
 * What an expression depends on beside constants. Its inputs are the i-states of the individual at
 * hand, the arguments of the enclosing function, and the unknowns.
 *
 * @param changing a value that changes in time, named for a sentence
 * @param afterStart a value that does not exist before the populations do, likewise
 * @param inputs all the inputs that it reads
 * @param delayed the inputs that it reads inside a delay
 * @param equated the inputs that it compares with == or !=
 * @param height how many operations stand inside one another, once its names are written out
 */
public record Dependencies(
    Optional<String> changing,
    Optional<String> afterStart,
    Set<Expr> inputs,
    Set<Expr> delayed,
    Set<Expr> equated,
    int height) {
  static final Dependencies NONE = constant(0);

  static Dependencies constant(int height) {
    return new Dependencies(
        Optional.empty(), Optional.empty(), Set.of(), Set.of(), Set.of(), height);
  }

  static Dependencies changing(String what, int height) {
    return new Dependencies(
        Optional.of(what), Optional.empty(), Set.of(), Set.of(), Set.of(), height);
  }

  static Dependencies afterStart(String what) {
    return new Dependencies(Optional.of(what), Optional.of(what), Set.of(), Set.of(), Set.of(), 0);
  }

  static Dependencies input(Expr input) {
    return NONE.with(Set.of(input), Set.of(), Set.of());
  }

  Dependencies and(Dependencies other) {
    return new Dependencies(
        changing.or(() -> other.changing),
        afterStart.or(() -> other.afterStart),
        union(inputs, other.inputs),
        union(delayed, other.delayed),
        union(equated, other.equated),
        Math.max(height, other.height));
  }

  /** One operation deeper. */
  Dependencies above() {
    return new Dependencies(changing, afterStart, inputs, delayed, equated, height + 1);
  }

  Dependencies inDelay() {
    return with(inputs, inputs, equated);
  }

  Dependencies inEquality() {
    return with(inputs, delayed, inputs);
  }

  /** As seen from outside a total, whose i-states are its own. */
  Dependencies summed() {
    return replacing(input -> input instanceof Expr.Local ? Set.of() : Set.of(input));
  }

  /** A function's body as seen from a call. */
  Dependencies called(List<Dependencies> arguments) {
    return replacing(
        input ->
            input instanceof Expr.Argument(int index)
                ? arguments.get(index).inputs
                : Set.of(input));
  }

  Dependencies withoutDelayed() {
    return with(inputs, Set.of(), equated);
  }

  /** The names of the i-states among some inputs, in alphabetical order. */
  public static List<String> states(Set<Expr> inputs) {
    return inputs.stream()
        .filter(Expr.Local.class::isInstance)
        .map(input -> ((Expr.Local) input).name())
        .sorted()
        .toList();
  }

  public boolean readsUnknown() {
    return inputs.stream().anyMatch(Expr.Global.class::isInstance);
  }

  private Dependencies replacing(Function<Expr, Set<Expr>> change) {
    UnaryOperator<Set<Expr>> all =
        set -> set.stream().map(change).reduce(Set.of(), Dependencies::union);
    return with(all.apply(inputs), all.apply(delayed), all.apply(equated));
  }

  private Dependencies with(Set<Expr> newInputs, Set<Expr> newDelayed, Set<Expr> newEquated) {
    return new Dependencies(changing, afterStart, newInputs, newDelayed, newEquated, height);
  }

  private static Set<Expr> union(Set<Expr> first, Set<Expr> second) {
    if (first.containsAll(second)) {
      return first;
    }
    Set<Expr> both = new HashSet<>(first);
    both.addAll(second);
    return both;
  }
}
