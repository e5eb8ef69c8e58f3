package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Request;

/** Runs roots and optima of formulas, for the tests of both. */
final class Searches {
  private Searches() {}

  /** A search of the output f, which is a formula of the parameters x, y and z. */
  static Request request(String formula, String kind, String lines) {
    return Models.request(
        """
        param x = 0.5
        param y = 0.5
        param z = 0.5
        output f = %s
        experiment search: %s { of = formula  %s }
        experiment formula: simulate { until = 1  every = 1  tolerance = 1e-10 }
        """
            .formatted(formula, kind, lines));
  }

  static Result run(String formula, String kind, String lines) {
    return Models.run(request(formula, kind, lines)).result();
  }

  /** Checks that a result has one message for each of the parts, which " & " separates. */
  static void assertMessages(Result result, String parts) {
    List<String> wanted = parts == null ? List.of() : List.of(parts.split(" & "));
    assertEquals(wanted.size(), result.problems().size(), result.problems().toString());
    for (int i = 0; i < wanted.size(); i++) {
      Models.assertContains(result.problems().get(i).message(), wanted.get(i));
    }
  }

  static void assertFails(Result result, String parts) {
    assertEquals(Result.Status.FAILED, result.status(), result.values().toString());
    assertEquals(List.of(), result.values());
    assertMessages(result, parts);
  }
}
