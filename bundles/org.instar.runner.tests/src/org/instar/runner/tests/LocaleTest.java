package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Decimal commas, a dotless i and other digits in the system's locale change nothing. */
class LocaleTest {
  private static final String MODEL =
      """
      data d = "t.csv" (separator = semicolon) where ID != "NIL"
      param I : cm = 1234.5
      env tiny = -2.5e-7
      tiny' = 1e-8 * interpolate(d.date - 2013, d.weight, t, hold)
      output undefined = I / t
      population p { istate x  growth x = I  inflow 1e6 at x = 0.5 }
      experiment e: simulate { until = 1.5  snapshots = 2  bins = 4 }
      """;

  @TempDir Path folder;

  /** The messages and the result files, without the time that the run took. */
  private Map<String, String> results(Locale locale) throws IOException {
    Locale usual = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      Run run = Models.run(Request.of(Sources.of(folder.resolve("a.pop"), MODEL)), "I", "1500.25");
      Path out = folder.resolve("out");
      Models.RUNNER.export(new Run(run.plan(), run.result(), 1.5), out);
      Map<String, String> texts =
          new TreeMap<>(
              Map.of("again", Models.run(Models.RUNNER.open(out)).result().problems().toString()));
      try (Stream<Path> files = Files.list(out)) {
        for (Path file : files.toList()) {
          texts.put(file.getFileName().toString(), Files.readString(file));
        }
      }
      return texts;
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void resultsAreTheSameInEveryLocale() throws IOException {
    Files.writeString(
        folder.resolve("t.csv"),
        "id;DATE;WEIGHT\nnil;1 April 2012;9\na;15 APRIL 2013;1.234,5\nb;1 april 2014;2,5\n");
    Map<String, String> expected = results(Locale.US);
    Models.assertContains(expected.get("values.csv"), "undefined,1000.16666");
    for (String tag : List.of("de-DE", "tr-TR", "ar-EG-u-nu-arab")) {
      assertEquals(expected, results(Locale.forLanguageTag(tag)), tag);
    }
  }
}
