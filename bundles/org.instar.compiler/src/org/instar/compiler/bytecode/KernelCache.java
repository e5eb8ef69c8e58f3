package org.instar.compiler.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.instar.compiler.terms.Store;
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

  private final SequencedMap<KernelWriter.Code, Class<?>> classes =
      new LinkedHashMap<>(CAPACITY, 0.75f, true);

  public CompiledKernel kernel(List<Store> stores) {
    try {
      return (CompiledKernel) load(KernelWriter.write(stores)).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A compiled kernel could not be loaded", e);
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw new ModelException(
          "One equation of this model expands to more operations than can be compiled. Shorten it, or the lets and functions that it uses.");
    }
  }

  /** A hidden class is unloaded once its kernels are no longer used. */
  private synchronized Class<?> load(KernelWriter.Code code) throws IllegalAccessException {
    Class<?> type = classes.get(code);
    if (type == null) {
      type =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(code.bytes().array(), code.data(), true)
              .lookupClass();
      classes.put(code, type);
    }
    if (classes.size() > CAPACITY) {
      classes.pollFirstEntry();
    }
    return type;
  }
}
