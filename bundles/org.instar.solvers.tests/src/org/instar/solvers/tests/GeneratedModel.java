package org.instar.solvers.tests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.instar.core.Numbers;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;

/**
 * A consumer on a resource, made from a seed, with a choice of thresholds, stages, reserves and
 * pulses. It is written in units of length, number and time that can be changed.
 */
record GeneratedModel(List<String> declarations, List<String> clauses) {
  static final List<String> OUTPUTS = List.of("number", "size", "food");

  /** If it spreads, it has a hazard or noise that only some solvers can do. */
  static GeneratedModel of(long seed, boolean spreads) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    DoubleFunction<String> about = value -> Numbers.rounded(value * random.nextDouble(0.7, 1.3), 3);
    boolean reserves = !spreads && random.nextBoolean();
    String born = " at l = cm" + (reserves ? ", e = 0.5" : "");
    List<String> clauses =
        new ArrayList<>(
            List.of(
                "istate l",
                "growth l = "
                    + about.apply(0.5)
                    + " / day * (8 * cm * "
                    + (reserves ? "e" : "f")
                    + " - l)",
                "mortality " + about.apply(0.2) + " / day",
                "birth "
                    + about.apply(0.05)
                    + " / day * f * (l / cm)^2 where l > "
                    + about.apply(2.5)
                    + " * cm"
                    + born,
                "initial density heads / cm * exp(-l / cm / 2) for l in cm..4 * cm"
                    + (reserves ? " at e = 0.6" : "")));
    if (reserves) {
      clauses.addAll(List.of("istate e", "growth e = " + about.apply(1) + " / day * (f - e)"));
    }
    clauses.add(
        switch (random.nextInt(3)) {
          case 0 ->
              "mortality " + about.apply(0.4) + " / day where l < " + about.apply(2) + " * cm";
          case 1 ->
              "stage young { mortality 0.3 / day  when l > "
                  + about.apply(3)
                  + " * cm { enter old } }  stage old { }";
          default -> "every 1.7 * day { spawn " + about.apply(0.05) + " * l / cm" + born + " }";
        });
    if (spreads) {
      clauses.add(
          seed % 2 == 0
              ? "noise l = 0.1 * l / sqrt(day)"
              : "hazard 0.1 * l / cm / day { set l = (l + cm) / 2 }");
    }
    return new GeneratedModel(
        List.of(
            "env R = " + about.apply(3),
            "let f = R / (1 + R)",
            "R' = ("
                + about.apply(0.5)
                + " * (4 - R) - 0.05 * f * total(p, (l / cm)^2) / heads) / day",
            "output number = total(p) / heads",
            "output size = mean(p, l) / cm",
            "output food = R"),
        clauses);
  }

  GeneratedModel shuffled(long seed) {
    GeneratedModel copy =
        new GeneratedModel(new ArrayList<>(declarations), new ArrayList<>(clauses));
    Collections.shuffle(copy.declarations, new Random(seed));
    Collections.shuffle(copy.clauses, new Random(seed));
    return copy;
  }

  /**
   * Runs it for five days. The arguments say how many of the model's units make a centimetre, a
   * head and a day.
   */
  Result simulate(String settings, double cm, double heads, double day) {
    String units = "param cm = %s\nparam heads = %s\nparam day = %s\n".formatted(cm, heads, day);
    return Models.simulate(
        units
            + String.join("\n", declarations)
            + "\npopulation p {\n"
            + String.join("\n", clauses)
            + "\n}",
        "until = 5 * day  every = 5 * day  snapshots = 0  " + settings);
  }

  Result simulate(String settings) {
    return simulate(settings, 1, 1, 1);
  }
}
