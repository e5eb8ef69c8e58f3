package org.instar.compiler;

import java.lang.invoke.MethodHandles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.instar.core.ModelException;
import org.instar.core.system.Kernel;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Loads kernels, and keeps the recent ones. Parameters are slots and not code, so a rerun with
 * other values gets the classes that the JIT has already optimised.
 */
final class KernelCache {
  private static final int CAPACITY = 1000;

  private final SequencedMap<KernelWriter.Code, Kernel> kernels =
      new LinkedHashMap<>(CAPACITY, 0.75f, true);

  Kernel kernel(List<Store> stores) {
    try {
      return kernel(KernelWriter.write(stores));
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw new ModelException(
          "One equation of this model expands to more operations than can be compiled. Shorten it, or the lets and functions that it uses.");
    }
  }

  private synchronized Kernel kernel(KernelWriter.Code code) {
    Kernel kernel = kernels.computeIfAbsent(code, KernelCache::load);
    if (kernels.size() > CAPACITY) {
      kernels.pollFirstEntry();
    }
    return kernel;
  }

  /** A hidden class is unloaded once its kernel is no longer used. */
  private static Kernel load(KernelWriter.Code code) {
    try {
      Class<?> type =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(code.bytes().array(), code.data(), true)
              .lookupClass();
      return (Kernel) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A compiled kernel could not be loaded", e);
    }
  }
}
