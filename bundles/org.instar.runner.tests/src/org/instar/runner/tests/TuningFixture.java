package org.instar.runner.tests;

import org.instar.core.Progress;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.request.Request;
import org.instar.runner.tuning.ParsedRequest;
import org.instar.runner.tuning.Tuning;

/** Opens experiments for the tests of tuning. */
final class TuningFixture {
  private TuningFixture() {}

  /** The first experiment of a text, with these names and values in turn. */
  static Tuning of(String text, String... values) {
    return of(Models.request(text), values);
  }

  static Tuning of(Request request, String... values) {
    Tuning tuning = Tuning.open(Models.RUNNER, Models.RUNNER.read(request.sources()), request);
    for (int i = 0; i < values.length; i += 2) {
      tuning = tuning.with(values[i], values[i + 1]);
    }
    return tuning;
  }

  static Run run(Tuning tuning) {
    ParsedRequest parsed = tuning.toRequest();
    return Models.RUNNER.run(
        Models.RUNNER.plan(parsed.document(), parsed.request()), Progress.NONE);
  }
}
