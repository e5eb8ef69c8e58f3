package org.instar.language.lowering;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.instar.core.model.Expr;

/**
 * What an expression needs beside constants. Its inputs are the i-states of the individual at hand,
 * the arguments of the enclosing function, and the unknowns.
 *
 * @param changing a value that changes in time, named for a sentence
 * @param late a value that does not exist before the populations do, likewise
 * @param inputs all the inputs that it reads
 * @param delayed the inputs that it reads inside a delay
 * @param equated the inputs that it compares with == or !=
 */
record Needs(
    Optional<String> changing,
    Optional<String> late,
    Set<Expr> inputs,
    Set<Expr> delayed,
    Set<Expr> equated,
    int height) {
  static final Needs NONE = constant(0);

  static Needs constant(int height) {
    return new Needs(Optional.empty(), Optional.empty(), Set.of(), Set.of(), Set.of(), height);
  }

  static Needs changing(String what, int height) {
    return new Needs(Optional.of(what), Optional.empty(), Set.of(), Set.of(), Set.of(), height);
  }

  static Needs late(String what) {
    return new Needs(Optional.of(what), Optional.of(what), Set.of(), Set.of(), Set.of(), 0);
  }

  static Needs input(Expr input) {
    return NONE.with(Set.of(input), Set.of(), Set.of());
  }

  Needs and(Needs other) {
    return new Needs(
        changing.or(() -> other.changing),
        late.or(() -> other.late),
        union(inputs, other.inputs),
        union(delayed, other.delayed),
        union(equated, other.equated),
        Math.max(height, other.height));
  }

  /** One operation deeper. */
  Needs above() {
    return new Needs(changing, late, inputs, delayed, equated, height + 1);
  }

  Needs inDelay() {
    return with(inputs, inputs, equated);
  }

  Needs inEquality() {
    return with(inputs, delayed, inputs);
  }

  /** As seen from outside a total, whose i-states are its own. */
  Needs summed() {
    return replacing(input -> input instanceof Expr.Local ? Set.of() : Set.of(input));
  }

  /** A function's body as seen from a call. */
  Needs called(List<Needs> arguments) {
    return replacing(
        input ->
            input instanceof Expr.Argument(int index)
                ? arguments.get(index).inputs
                : Set.of(input));
  }

  Needs withoutDelayed() {
    return with(inputs, Set.of(), equated);
  }

  /** The names of the i-states among some inputs, in alphabetical order. */
  static List<String> states(Set<Expr> inputs) {
    return inputs.stream()
        .filter(Expr.Local.class::isInstance)
        .map(input -> ((Expr.Local) input).name())
        .sorted()
        .toList();
  }

  boolean readsUnknown() {
    return inputs.stream().anyMatch(Expr.Global.class::isInstance);
  }

  private Needs replacing(Function<Expr, Set<Expr>> change) {
    UnaryOperator<Set<Expr>> all = set -> set.stream().map(change).reduce(Set.of(), Needs::union);
    return with(all.apply(inputs), all.apply(delayed), all.apply(equated));
  }

  private Needs with(Set<Expr> newInputs, Set<Expr> newDelayed, Set<Expr> newEquated) {
    return new Needs(changing, late, newInputs, newDelayed, newEquated, height);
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
