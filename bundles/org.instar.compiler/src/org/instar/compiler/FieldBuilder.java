package org.instar.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.instar.compiler.terms.ModeLocking;
import org.instar.compiler.terms.Store;
import org.instar.compiler.terms.Term;
import org.instar.core.model.Equation;
import org.instar.core.system.Field;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;

/** Gathers formulas that are computed together, and locks every threshold in them to a mode. */
final class FieldBuilder {
  private final KernelAssembler assembler;
  private final ModeLocking locking;
  private final List<Store> stores = new ArrayList<>();
  private final List<Term> formulas = new ArrayList<>();

  FieldBuilder(CompiledModel compiled) {
    assembler = compiled.assembler;
    locking = new ModeLocking(compiled.terms, compiled.expansion::origin, Term.MODE);
  }

  /** Adds the thresholds of a term without the term, and returns it under locked modes. */
  Term lock(Term term, Equation origin) {
    return locking.lock(term, origin);
  }

  /** Adds a formula, and returns its slot. */
  int add(Term term, Equation origin) {
    formulas.add(lock(term, origin));
    return assembler.store(formulas.getLast(), stores);
  }

  int[] add(List<Term> values, Equation origin) {
    return values.stream().mapToInt(value -> add(value, origin)).toArray();
  }

  /** Adds a formula with its magnitude. */
  Signal signal(Term term, Equation origin) {
    formulas.add(lock(term, origin));
    return assembler.signal(formulas.getLast(), origin, stores);
  }

  /** A kernel for the formulas that have been added so far. */
  Kernel kernel() {
    return assembler.kernel(stores);
  }

  /** Adds the arguments of the thresholds. Nothing may be added after this. */
  List<Switch> closeSwitches() {
    return locking.thresholds().stream()
        .map(each -> new Switch(each.kind(), each.mode(), signal(each.argument(), each.origin())))
        .toList();
  }

  Field build() {
    List<Switch> switches = closeSwitches();
    Kernel values = kernel();
    return new Field(switches, assembler.kernel(locking.modes()), values, values.tangent());
  }

  /** The largest parts of the formulas that pass a test. */
  List<Term> parts(Predicate<Term> wanted) {
    return Term.largestParts(formulas, wanted);
  }
}
