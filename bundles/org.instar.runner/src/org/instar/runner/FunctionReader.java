package org.instar.runner;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.runtime.IConfigurationElement;
import org.instar.core.model.PluginFunction;

/** Reads one contribution to the extension point {@code org.instar.core.functions}. */
final class FunctionReader {
  /** Finds a class in a plugin. */
  @FunctionalInterface
  interface Classes {
    Class<?> load(String plugin, String name) throws ClassNotFoundException;
  }

  private FunctionReader() {}

  static PluginFunction read(IConfigurationElement element, Classes classes) {
    String plugin = element.getContributor().getName();
    String name = element.getAttribute("name");
    List<String> arguments = List.of(element.getAttribute("arguments").strip().split("\\s*,\\s*"));
    try {
      Class<?> owner = classes.load(plugin, element.getAttribute("class"));
      Map<String, MethodHandle> derivatives = new HashMap<>();
      for (IConfigurationElement derivative : element.getChildren("derivative")) {
        derivatives.put(derivative.getAttribute("argument"), method(owner, derivative, arguments));
      }
      return new PluginFunction(
          name,
          arguments,
          element.getAttribute("summary"),
          method(owner, element, arguments),
          derivatives);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "The function %s of the plugin %s cannot be loaded. It needs a public static method that takes %s doubles and returns one"
              .formatted(name, plugin, arguments.size()),
          e);
    }
  }

  private static MethodHandle method(
      Class<?> owner, IConfigurationElement element, List<String> arguments)
      throws ReflectiveOperationException {
    Class<?>[] types = PluginFunction.type(arguments.size()).parameterArray();
    return MethodHandles.publicLookup()
        .unreflect(owner.getMethod(element.getAttribute("method"), types));
  }
}
