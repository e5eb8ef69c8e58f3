package org.instar.compiler.terms;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.instar.core.model.Operator;
import org.instar.core.model.PluginFunction;
import org.instar.core.model.Series;
import org.instar.core.system.Switch;

/**
 * A node of an expression graph in which lets and functions are expanded and names are slots.
 * {@link Terms} makes each distinct term once, so equal terms are the same object.
 */
public final class Term {
  /** Flags for what a term depends on. One with none is constant during a run. */
  public static final int TIME = 1;

  public static final int STATE = 2;
  public static final int MODE = 4;
  public static final int INDIVIDUAL = 8;
  public static final int UNKNOWN = 16;

  /** What a term does with its operands. */
  public sealed interface Head {}

  /** A literal. */
  public record Literal(double value) implements Head {}

  /** A slot of the frame. */
  public record Slot(int index) implements Head {}

  /** An operator that is computed as it stands, with no threshold located. */
  public record Operation(Operator operator) implements Head {}

  /** The second operand if the first is not 0, the third if it is, and NaN if it is NaN. */
  public record Choice() implements Head {}

  /** The mode that the operand has. Every threshold in a model becomes one of these. */
  public record Level(Switch.Kind kind) implements Head {}

  /** A series on the segment that the first operand numbers, at the second operand. */
  public record Segment(Series series) implements Head {}

  /** A plugin's function of the operands. */
  public record Invocation(PluginFunction function) implements Head {}

  private final int id;
  private final Head head;
  private final List<Term> operands;
  private final int dependence;
  private final int height;
  private final int size;

  Term(int id, Head head, List<Term> operands, int dependence) {
    this.id = id;
    this.head = head;
    this.operands = operands;
    this.dependence = dependence;
    int below = 0;
    long parts = 1;
    for (Term operand : operands) {
      below = Math.max(below, operand.height);
      parts += operand.size;
    }
    height = below + 1;
    size = (int) Math.min(parts, Integer.MAX_VALUE);
  }

  /** The order of creation: a term comes after its operands. */
  public int id() {
    return id;
  }

  public Head head() {
    return head;
  }

  public List<Term> operands() {
    return operands;
  }

  public Term operand(int index) {
    return operands.get(index);
  }

  public int dependence() {
    return dependence;
  }

  /** How many terms stand inside one another in it. */
  public int height() {
    return height;
  }

  /** How many terms it has, counting one that is shared at each use. */
  public int size() {
    return size;
  }

  public boolean dependsOn(int flags) {
    return (dependence & flags) != 0;
  }

  public boolean isLeaf() {
    return operands.isEmpty();
  }

  /** The largest parts of some terms that pass a test, each once. */
  public static List<Term> largestParts(List<Term> terms, Predicate<Term> wanted) {
    List<Term> parts = new ArrayList<>();
    Set<Term> seen = new HashSet<>(terms);
    Deque<Term> open = new ArrayDeque<>(terms.stream().distinct().toList());
    while (!open.isEmpty()) {
      Term term = open.pop();
      if (wanted.test(term)) {
        parts.add(term);
      } else {
        term.operands.stream().filter(seen::add).forEach(open::push);
      }
    }
    return parts;
  }

  public boolean is(double value) {
    return head instanceof Literal literal && literal.value() == value;
  }
}
