package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * Tries seeded inputs. The property {@code instar.tries} says how many, and {@code instar.seed} is
 * the seed of the first; each one after it has the next.
 */
public final class Fuzzing {
  /** No measure of speed: it only turns a hang into a failure that names its seed. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private Fuzzing() {}

  /** Fails with one example of each kind of fault that the inputs meet. */
  public static <T> void run(int tries, Function<Random, T> inputs, ThrowingConsumer<T> check) {
    Map<String, String> faults = new LinkedHashMap<>();
    long first = Long.getLong("instar.seed", 1);
    for (long seed = first; seed < first + Integer.getInteger("instar.tries", tries); seed++) {
      T input = inputs.apply(new Random(new SplittableRandom(seed).nextLong()));
      String name = "With instar.seed = " + seed + ": ";
      assertTimeoutPreemptively(
          PATIENCE,
          () -> {
            try {
              check.accept(input);
            } catch (Exception | AssertionError | VirtualMachineError | LinkageError fault) {
              faults.putIfAbsent(place(fault), name + fault + " at " + place(fault) + "\n" + input);
            }
          },
          () -> name + input);
    }
    assertEquals(0, faults.size(), () -> String.join("\n\n", faults.values()));
  }

  private static String place(Throwable fault) {
    return Arrays.stream(fault.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.instar."))
        .limit(2)
        .toList()
        .toString();
  }

  public static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Loses, repeats, moves or replaces some parts, or cuts them short. */
  public static List<String> mutate(List<String> parts, List<String> strays, Random random) {
    List<String> changed = new ArrayList<>(parts.isEmpty() ? List.of("") : parts);
    int at = random.nextInt(changed.size());
    List<String> stretch =
        changed.subList(at, Math.min(changed.size(), at + 1 + random.nextInt(3)));
    switch (random.nextInt(12)) {
      case 0, 1 -> stretch.clear();
      case 2 -> stretch.addAll(List.copyOf(stretch));
      case 3 -> changed.add(random.nextInt(changed.size()), changed.get(at));
      case 4 -> changed.set(at, changed.set(random.nextInt(changed.size()), changed.get(at)));
      case 5 -> changed.set(at, changed.get(at).repeat(random.nextInt(600)));
      case 6 -> changed.subList(at, changed.size()).clear();
      case 7, 8 -> changed.add(at, pick(strays, random));
      default -> changed.set(at, pick(strays, random));
    }
    return changed;
  }
}
