package org.instar.compiler.terms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.instar.core.model.Equation;
import org.instar.core.system.Switch;

/** Replaces the levels in terms by the slots of their modes, and collects them as thresholds. */
public final class ModeLocking {
  /** A level, with the slot of its mode and its argument under locked modes. */
  public record Threshold(Term level, int mode, Term argument, Equation origin) {
    public Switch.Kind kind() {
      return ((Term.Level) level.head()).kind();
    }
  }

  private final Terms terms;
  private final Function<Term, Optional<Equation>> origins;

  private final int dependence;
  private final Map<Term, Term> locked = new HashMap<>();
  private final List<Threshold> thresholds = new ArrayList<>();

  /** The modes get the given dependence. */
  public ModeLocking(Terms terms, Function<Term, Optional<Equation>> origins, int dependence) {
    this.terms = terms;
    this.origins = origins;
    this.dependence = dependence;
  }

  /** The stores that set the modes so far to suit the frame. */
  public List<Store> modes() {
    return thresholds.stream().map(each -> new Store(each.mode(), each.level())).toList();
  }

  /** The thresholds so far, each after those that its argument depends on. */
  public List<Threshold> thresholds() {
    return List.copyOf(thresholds);
  }

  public Term lock(Term term, Equation context) {
    if (term.isLeaf() || term.dependence() == 0) {
      return term;
    }
    Term result = locked.get(term);
    if (result == null) {
      result = terms.map(term, operand -> lock(operand, context));
      if (term.head() instanceof Term.Level) {
        Threshold threshold =
            new Threshold(
                term, terms.newSlot(), result.operand(0), origins.apply(term).orElse(context));
        thresholds.add(threshold);
        result = terms.slot(threshold.mode(), dependence);
      }
      locked.put(term, result);
    }
    return result;
  }
}
