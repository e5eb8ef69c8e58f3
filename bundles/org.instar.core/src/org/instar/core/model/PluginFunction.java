package org.instar.core.model;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.instar.numerics.differences.Ridders;
import org.instar.numerics.linear.Vectors;

/**
 * A function that a plugin adds to the language, at the extension point {@code
 * org.instar.core.functions}. It must depend on its arguments alone, and be smooth, since a solver
 * cannot see a threshold inside it. Where it throws an exception, its value is NaN.
 */
public final class PluginFunction {

  /** Enough steps to come down fifty decades. */
  private static final int MOST_STEPS = 120;

  /** About the best that differences can give. */
  private static final double PRECISION = 1e-11;

  /** The first step of a numerical derivative, as a share of the argument or of 1. */
  private static final double FIRST_STEP = 0.013;

  private final String name;
  private final List<String> arguments;
  private final String summary;
  private final MethodHandle code;
  private final MethodHandle spread;
  private final Map<String, PluginFunction> slopes = new ConcurrentHashMap<>();

  /**
   * @param code takes one double for each argument, and returns a double
   * @param derivatives the same for the derivative by an argument, under its name; any may be
   *     absent
   */
  public PluginFunction(
      String name,
      List<String> arguments,
      String summary,
      MethodHandle code,
      Map<String, MethodHandle> derivatives) {
    this.name = name;
    this.arguments = List.copyOf(arguments);
    this.summary = summary;
    MethodHandle undefined =
        MethodHandles.dropArguments(
            MethodHandles.constant(double.class, Double.NaN), 0, Exception.class);
    this.code =
        MethodHandles.catchException(
            code.asType(type(arguments.size())), Exception.class, undefined);
    spread = this.code.asSpreader(double[].class, arguments.size());
    derivatives.forEach(
        (argument, derivative) -> slopes.put(argument, derived(argument, derivative)));
  }

  /** The type of the method of a function with this many arguments. */
  public static MethodType type(int arguments) {
    return MethodType.methodType(double.class, Collections.nCopies(arguments, double.class));
  }

  public String name() {
    return name;
  }

  public List<String> arguments() {
    return arguments;
  }

  public String summary() {
    return summary;
  }

  /** How it is called: "f(x, y)". */
  public String signature() {
    return name + "(" + String.join(", ", arguments) + ")";
  }

  /** The method, for compiled code to call. */
  public MethodHandle code() {
    return code;
  }

  public double apply(double... values) {
    try {
      return (double) spread.invokeExact(values);
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalArgumentException(signature() + " cannot be called so", e);
    }
  }

  /** The derivative by one argument: the plugin's own, or else a numerical one. */
  public PluginFunction slope(int argument) {
    return slopes.computeIfAbsent(arguments.get(argument), by -> derived(by, numerical(argument)));
  }

  private PluginFunction derived(String argument, MethodHandle derivative) {
    return new PluginFunction(
        "d " + name + " / d " + argument, arguments, "", derivative, Map.of());
  }

  private MethodHandle numerical(int argument) {
    try {
      MethodType type = MethodType.methodType(double.class, int.class, double[].class);
      return MethodHandles.insertArguments(
              MethodHandles.lookup().bind(this, "differentiate", type), 0, argument)
          .asCollector(double[].class, arguments.size());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** It needs no scale for the argument, as Ridders' method finds one. */
  double differentiate(int argument, double[] values) {
    double x = values[argument];
    return new Ridders(FIRST_STEP * Math.max(1, Math.abs(x)), MOST_STEPS, PRECISION, 0)
        .slope(at -> apply(Vectors.with(values, argument, at)), x)
        .value();
  }
}
