package org.instar.compiler.terms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.instar.core.model.Operator;
import org.instar.core.model.PluginFunction;
import org.instar.core.model.Series;
import org.instar.core.system.Switch;

/**
 * Directional derivatives of terms by the chain rule: forward-mode automatic differentiation. The
 * derivative of a slot is read from the second half of the frame. Modes have none, so a term is
 * differentiated on its present side of each threshold.
 */
public final class Tangents {

  private final Terms terms;
  private final IntFunction<Optional<Term>> definitions;
  private final int offset;
  private final Map<Term, Term> known = new HashMap<>();

  /**
   * All slots must have been handed out.
   *
   * @param definitions for a slot that follows others, its value in terms of them
   */
  public Tangents(Terms terms, IntFunction<Optional<Term>> definitions) {
    this.terms = terms;
    this.definitions = definitions;
    offset = terms.frameSize();
  }

  public Store of(Store store) {
    return new Store(offset + store.slot(), of(store.term()));
  }

  private Term of(Term term) {
    Term tangent = known.get(term);
    if (tangent == null) {
      tangent = derive(term);
      known.put(term, tangent);
    }
    return tangent;
  }

  private Term derive(Term term) {
    return switch (term.head()) {
      case Term.Literal literal -> terms.zero;
      case Term.Level level -> terms.zero;
      case Term.Slot(int index) ->
          plus(
              terms.slot(offset + index, term.dependence()),
              definitions.apply(index).map(this::of).orElse(terms.zero));
      case Term.Choice choice -> choose(term.operand(0), of(term.operand(1)), of(term.operand(2)));
      case Term.Segment(Series series) -> chain(slope(term, series), term.operand(1));
      case Term.Invocation(PluginFunction function) ->
          IntStream.range(0, term.operands().size())
              .mapToObj(
                  i -> chain(terms.invoke(function.slope(i), term.operands()), term.operand(i)))
              .reduce(terms.zero, this::plus);
      case Term.Operation(Operator operator) ->
          operator.arity() == 2
              ? binary(operator, term)
              : chain(slope(operator, term.operand(0), term), term.operand(0));
    };
  }

  private Term binary(Operator operator, Term term) {
    Term a = term.operand(0);
    Term b = term.operand(1);
    return switch (operator) {
      case ADD, SUBTRACT -> terms.apply(operator, of(a), of(b));
      case MULTIPLY -> plus(chain(b, a), chain(a, b));
      case DIVIDE -> plus(chain(over(terms.one, b), a), chain(minus(over(term, b)), b));
      case MAX -> choose(isPositive(terms.apply(Operator.SUBTRACT, a, b)), of(a), of(b));
      case MIN -> choose(isPositive(terms.apply(Operator.SUBTRACT, a, b)), of(b), of(a));
      case POWER ->
          plus(
              chain(times(b, terms.apply(operator, a, plus(b, terms.literal(-1)))), a),
              chain(terms.choice(term, times(term, terms.apply(Operator.LOG, a)), terms.zero), b));
      case ATAN2 -> {
        Term square = plus(times(a, a), times(b, b));
        yield plus(chain(over(b, square), a), chain(minus(over(a, square)), b));
      }
      default -> throw new IllegalArgumentException(operator + " is not smooth");
    };
  }

  /** The derivative of a function at x, where its value is y. */
  private Term slope(Operator function, Term x, Term y) {
    Term one = terms.one;
    return switch (function) {
      case NEGATE -> terms.literal(-1);
      case ABS -> terms.choice(isPositive(x), one, terms.literal(-1));
      case SQRT -> over(terms.literal(0.5), y);
      case CBRT -> over(terms.literal(1.0 / 3), times(y, y));
      case EXP, EXPM1 -> terms.apply(Operator.EXP, x);
      case LOG, LOG2, LOG10 -> over(terms.literal(function.apply(Math.E, 0)), x);
      case LOG1P -> over(one, plus(one, x));
      case SIN -> terms.apply(Operator.COS, x);
      case COS -> minus(terms.apply(Operator.SIN, x));
      case TAN -> plus(one, times(y, y));
      case ASIN, ACOS ->
          over(
              terms.literal(function == Operator.ASIN ? 1 : -1),
              terms.apply(Operator.SQRT, plus(one, minus(times(x, x)))));
      case ATAN -> over(one, plus(one, times(x, x)));
      case SINH -> terms.apply(Operator.COSH, x);
      case COSH -> terms.apply(Operator.SINH, x);
      case TANH -> plus(one, minus(times(y, y)));
      case ERF, ERFC ->
          times(
              terms.literal((function == Operator.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
              terms.apply(Operator.EXP, minus(times(x, x))));
      case LGAMMA -> terms.invoke(Digamma.FUNCTION, List.of(x));
      case GAMMA -> times(y, terms.invoke(Digamma.FUNCTION, List.of(x)));
      default -> throw new IllegalArgumentException(function + " is not smooth");
    };
  }

  private Term slope(Term segment, Series series) {
    double first = series.x().getFirst();
    double last = series.x().getLast();
    Term rise = plus(lineAt(segment, last), minus(lineAt(segment, first)));
    return over(rise, terms.literal(last - first));
  }

  private Term lineAt(Term segment, double x) {
    return terms.map(segment, part -> part == segment.operand(1) ? terms.literal(x) : part);
  }

  /** Where the inner term does not change, this is 0 even if the slope is infinite. */
  private Term chain(Term slope, Term inner) {
    Term change = of(inner);
    return terms.choice(change, times(slope, change), terms.zero);
  }

  private Term choose(Term condition, Term then, Term otherwise) {
    return then == otherwise ? then : terms.choice(condition, then, otherwise);
  }

  private Term isPositive(Term term) {
    return terms.level(Switch.Basic.POSITIVE, term);
  }

  private Term plus(Term a, Term b) {
    return terms.apply(Operator.ADD, a, b);
  }

  private Term minus(Term a) {
    return terms.apply(Operator.NEGATE, a);
  }

  private Term times(Term a, Term b) {
    return terms.apply(Operator.MULTIPLY, a, b);
  }

  private Term over(Term a, Term b) {
    return terms.apply(Operator.DIVIDE, a, b);
  }
}
