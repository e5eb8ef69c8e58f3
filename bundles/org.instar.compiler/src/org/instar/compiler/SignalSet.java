package org.instar.compiler;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.instar.core.model.Equation;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;

/** Gathers what is computed once for each moment in time: rates, drivers and common switches. */
final class SignalSet {
  private final KernelAssembler assembler;
  private final ModeLocking locking;
  private final List<Store> stores = new ArrayList<>();
  private final Set<Term> visited = new HashSet<>();
  private final List<Term> forcing = new ArrayList<>();

  SignalSet(KernelAssembler assembler, ModeLocking locking) {
    this.assembler = assembler;
    this.locking = locking;
  }

  /** Locks the thresholds in a term that do not depend on an individual. */
  Term lock(Term term, Equation origin) {
    return locking.lock(term, origin);
  }

  /** Adds a term that is locked already. */
  Signal add(Term term, Equation origin) {
    findForcing(term);
    return assembler.signal(term, origin, stores);
  }

  /** Adds the arguments of the thresholds. Nothing may be locked after this. */
  List<Switch> closeSwitches() {
    return locking.thresholds().stream()
        .map(
            threshold ->
                new Switch(
                    threshold.kind(),
                    threshold.mode(),
                    add(threshold.argument(), threshold.origin())))
        .toList();
  }

  Kernel kernel() {
    return assembler.kernel(stores);
  }

  Formulas forcing() {
    return assembler.withMagnitudes(forcing);
  }

  private void findForcing(Term term) {
    if (term.isLeaf() || !term.dependsOn(Term.TIME) || !visited.add(term)) {
      return;
    }
    if (term.dependsOn(Term.STATE)) {
      term.operands().forEach(this::findForcing);
    } else {
      forcing.add(term);
    }
  }
}
