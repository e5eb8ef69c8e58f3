package org.instar.compiler.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.instar.compiler.terms.Store;
import org.instar.compiler.terms.Term;
import org.instar.core.ModelException;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Loads kernels, and keeps the recent ones. Parameters are slots and not code, so a rerun with
 * other values gets the classes that the JIT has already optimised.
 */
public final class KernelCache {

  /** Enough for some dozens of models, with about twenty kernels each. */
  private static final int CAPACITY = 1000;

  private final SequencedMap<List<Object>, Class<?>> classes =
      new LinkedHashMap<>(CAPACITY, 0.75f, true);

  public CompiledKernel kernel(List<Store> stores) {
    try {
      return (CompiledKernel) load(structure(stores), stores).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A compiled kernel could not be loaded", e);
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw new ModelException(
          "One equation of this model expands to more operations than can be compiled. Shorten it, or the lets and functions that it uses.");
    }
  }

  /**
   * All that decides the code, which is quicker to list than the code is to write: each slot with
   * its term in prefix notation, where a term that comes again stands as its number.
   */
  private static List<Object> structure(List<Store> stores) {
    List<Object> structure = new ArrayList<>();
    Map<Term, Integer> numbers = new HashMap<>();
    for (Store store : stores) {
      structure.add(store.slot());
      list(store.term(), numbers, structure);
    }
    return structure;
  }

  private static void list(Term term, Map<Term, Integer> numbers, List<Object> structure) {
    Integer number = numbers.putIfAbsent(term, numbers.size());
    structure.add(number == null ? term.head() : number);
    if (number == null) {
      for (Term operand : term.operands()) {
        list(operand, numbers, structure);
      }
    }
  }

  /** A hidden class is unloaded once its kernels are no longer used. */
  private synchronized Class<?> load(List<Object> structure, List<Store> stores)
      throws IllegalAccessException {
    Class<?> type = classes.get(structure);
    if (type == null) {
      KernelWriter.Code code = KernelWriter.write(stores);
      type =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(code.bytes(), code.data(), true)
              .lookupClass();
      classes.put(structure, type);
    }
    if (classes.size() > CAPACITY) {
      classes.pollFirstEntry();
    }
    return type;
  }
}
