package org.instar.compiler.terms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.instar.core.ModelException;
import org.instar.core.model.Operator;
import org.instar.core.model.PluginFunction;
import org.instar.core.model.Series;
import org.instar.core.system.Switch;

/** Makes terms, each distinct one once, and hands out the slots of the frame. */
public final class Terms {

  /** More would take minutes to compile. */
  private static final int MOST_TERMS = 500_000;

  private record Key(Term.Head head, List<Term> operands) {}

  private final Map<Key, Term> made = new HashMap<>();
  private final Set<Term> truths = new HashSet<>();
  private int slots;

  public final Term zero = literal(0);
  public final Term one = literal(1);

  public Term literal(double value) {
    return intern(new Term.Literal(value), List.of(), 0);
  }

  public int newSlot() {
    return slots++;
  }

  public int frameSize() {
    return slots;
  }

  public Term slot(int index, int dependence) {
    return intern(new Term.Slot(index), List.of(), dependence);
  }

  public Term apply(Operator operator, Term... operands) {
    Term first = operands[0];
    Term last = operands[operands.length - 1];
    if (first.head() instanceof Term.Literal a && last.head() instanceof Term.Literal b) {
      return literal(operator.apply(a.value(), b.value()));
    }
    boolean product = operator == Operator.MULTIPLY;
    boolean sum = operator == Operator.ADD;
    if (product && first.is(1) || sum && first.is(0)) {
      return last;
    }
    if ((product || operator == Operator.DIVIDE) && last.is(1)
        || (sum || operator == Operator.SUBTRACT) && last.is(0)) {
      return first;
    }
    return intern(new Term.Operation(operator), List.of(operands), 0);
  }

  public Term sum(List<Term> terms) {
    return terms.stream().reduce(zero, (a, b) -> apply(Operator.ADD, a, b));
  }

  public Term choice(Term condition, Term then, Term otherwise) {
    if (condition.head() instanceof Term.Literal literal) {
      return Double.isNaN(literal.value()) ? condition : literal.value() != 0 ? then : otherwise;
    }
    if (then.is(1) && otherwise.is(0) && isTruth(condition)) {
      return condition;
    }
    Term choice = intern(new Term.Choice(), List.of(condition, then, otherwise), 0);
    if (isTruth(then) && isTruth(otherwise)) {
      truths.add(choice);
    }
    return choice;
  }

  public Term level(Switch.Kind kind, Term argument) {
    return argument.head() instanceof Term.Literal literal
        ? literal(kind.level(literal.value()))
        : intern(new Term.Level(kind), List.of(argument), 0);
  }

  public Term interpolate(Series series, Term at) {
    return intern(
        new Term.Segment(series), List.of(level(new Switch.Segments(series.breaks()), at), at), 0);
  }

  public Term invoke(PluginFunction function, List<Term> arguments) {
    return intern(new Term.Invocation(function), arguments, 0);
  }

  /** Whether a term can only be 0, 1 or NaN. */
  public boolean isTruth(Term term) {
    return term.is(0)
        || term.is(1)
        || term.head() instanceof Term.Level level
            && (level.kind() == Switch.Basic.POSITIVE || level.kind() == Switch.Basic.NOT_NEGATIVE)
        || truths.contains(term);
  }

  /** The same term over changed operands. */
  public Term map(Term term, UnaryOperator<Term> change) {
    if (term.isLeaf()) {
      return term;
    }
    List<Term> operands = new ArrayList<>();
    for (Term operand : term.operands()) {
      operands.add(change.apply(operand));
    }
    return intern(term.head(), List.copyOf(operands), 0);
  }

  private Term intern(Term.Head head, List<Term> operands, int ownDependence) {
    Key key = new Key(head, operands);
    Term term = made.get(key);
    if (term == null) {
      if (made.size() >= MOST_TERMS) {
        throw new ModelException(
            "This model is too large: it expands to over "
                + MOST_TERMS
                + " operations. Let its functions call each other less often.");
      }
      int dependence = ownDependence;
      for (Term operand : operands) {
        dependence |= operand.dependence();
      }
      term = new Term(made.size(), head, operands, dependence);
      made.put(key, term);
    }
    return term;
  }
}
