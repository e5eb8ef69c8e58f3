package org.instar.runner.plugins;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.instar.core.ModelException;
import org.instar.core.model.PluginFunction;

/** Loads the Java that extensions name. It throws {@link ModelException} where it cannot. */
public final class ExtensionLoader {
  private ExtensionLoader() {}

  /** An instance of an extension's class. */
  public static <T> T instance(Plugin plugin, ExtensionElement extension, Class<T> type) {
    String name = extension.get("class");
    try {
      return load(plugin, name).asSubclass(type).getConstructor().newInstance();
    } catch (InvocationTargetException e) {
      throw new ModelException("The constructor of %s failed: %s.".formatted(name, e.getCause()));
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new ModelException(
          "The class %s must be public, implement %s, and have a public constructor with no arguments."
              .formatted(name, type.getName()));
    }
  }

  /** The same object, but each fault of its own becomes an error that names the plugin. */
  public static <T> T guarded(Plugin plugin, T instance, Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return requireNonNull(method, method.invoke(instance, arguments));
              } catch (InvocationTargetException e) {
                throw e.getCause() instanceof ModelException
                        || e.getCause() instanceof OutOfMemoryError
                    ? e.getCause()
                    : failure(plugin, e.getCause());
              }
            }));
  }

  private static Object requireNonNull(Method method, Object value)
      throws InvocationTargetException {
    if (value == null && method.getReturnType() != void.class) {
      throw new InvocationTargetException(
          new IllegalStateException(method.getName() + " returned null"));
    }
    return value;
  }

  private static ModelException failure(Plugin plugin, Throwable fault) {
    String place =
        Arrays.stream(fault.getStackTrace())
            .filter(frame -> plugin.name().equals(frame.getClassLoaderName()))
            .findFirst()
            .map(frame -> " in %s, line %s".formatted(frame.getFileName(), frame.getLineNumber()))
            .orElse("");
    return new ModelException(
        "The plugin '%s' failed%s (%s). Tell its author.".formatted(plugin.name(), place, fault));
  }

  public static PluginFunction function(Plugin plugin, ExtensionElement extension) {
    List<String> arguments = List.of(extension.get("arguments").split("\\s*,\\s*", -1));
    if (arguments.contains("") || Set.copyOf(arguments).size() < arguments.size()) {
      throw new ModelException(
          "Each argument of the function '%s' needs a name of its own."
              .formatted(extension.word()));
    }
    Class<?> owner = load(plugin, extension.get("class"));
    Map<String, MethodHandle> derivatives = new HashMap<>();
    for (ExtensionElement derivative : extension.children()) {
      String argument = derivative.expect("derivative").get("argument");
      if (!arguments.contains(argument)) {
        throw new ModelException(
            "The function '%s' has no argument '%s'.".formatted(extension.word(), argument));
      }
      derivatives.put(argument, method(owner, derivative.get("method"), arguments.size()));
    }
    return new PluginFunction(
        extension.word(),
        arguments,
        extension.get("summary"),
        method(owner, extension.get("method"), arguments.size()),
        derivatives);
  }

  private static MethodHandle method(Class<?> owner, String name, int arguments) {
    try {
      MethodHandle method =
          MethodHandles.publicLookup()
              .unreflect(owner.getMethod(name, PluginFunction.type(arguments).parameterArray()));
      if (!method.type().equals(PluginFunction.type(arguments))) {
        throw new NoSuchMethodException(name);
      }
      return method;
    } catch (ReflectiveOperationException e) {
      throw new ModelException(
          "The class %s must be public, and have the method: public static double %s(%s)."
              .formatted(
                  owner.getName(),
                  name,
                  String.join(", ", Collections.nCopies(arguments, "double"))));
    }
  }

  /** It initialises the class, so that a fault there shows now and not in the middle of a run. */
  private static Class<?> load(Plugin plugin, String name) {
    try {
      return Class.forName(name, true, plugin.classes().load(name).getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new ModelException("It has no class %s.".formatted(name));
    }
  }
}
