package org.instar.language.units;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a word in a unit stands for: a size in metres, grams, days, moles or joules, to a power. */
record Measure(Kind kind, int power, double size) {
  /** The base quantities. */
  enum Kind {
    LENGTH,
    MASS,
    TIME,
    AMOUNT,
    ENERGY
  }

  private static final Map<String, Double> PREFIXES =
      Map.ofEntries(
          Map.entry("", 1.0),
          Map.entry("k", 1e3),
          Map.entry("kilo", 1e3),
          Map.entry("d", 0.1),
          Map.entry("c", 1e-2),
          Map.entry("centi", 1e-2),
          Map.entry("m", 1e-3),
          Map.entry("milli", 1e-3),
          Map.entry("u", 1e-6),
          Map.entry("\u00B5", 1e-6),
          Map.entry("\u03BC", 1e-6),
          Map.entry("micro", 1e-6),
          Map.entry("n", 1e-9));

  /** The measure of a word or a number, if it is a known one. */
  static Optional<Measure> named(String word) {
    if (word.matches(UnitParser.NUMBER)) {
      return Optional.of(new Measure(Kind.LENGTH, 0, Double.parseDouble(word)));
    }
    String singular =
        word.length() > 3 || word.equals("yrs") || word.equals("hrs")
            ? word.replaceAll("s$", "")
            : word;
    return Optional.ofNullable(plain(singular))
        .or(
            () ->
                PREFIXES.entrySet().stream()
                    .filter(prefix -> singular.startsWith(prefix.getKey()))
                    .flatMap(
                        prefix ->
                            Stream.ofNullable(metric(singular.substring(prefix.getKey().length())))
                                .map(
                                    base ->
                                        new Measure(
                                            base.kind, base.power, base.size * prefix.getValue())))
                    .findFirst());
  }

  private static Measure metric(String word) {
    return switch (word) {
      case "m", "metre", "meter" -> new Measure(Kind.LENGTH, 1, 1);
      case "l", "L", "litre", "liter" -> new Measure(Kind.LENGTH, 3, 1e-3);
      case "g", "gram" -> new Measure(Kind.MASS, 1, 1);
      case "mol" -> new Measure(Kind.AMOUNT, 1, 1);
      case "J", "joule" -> new Measure(Kind.ENERGY, 1, 1);
      default -> null;
    };
  }

  private static Measure plain(String word) {
    return switch (word) {
      case "s", "sec", "second" -> new Measure(Kind.TIME, 1, 1.0 / 86_400);
      case "min", "minute" -> new Measure(Kind.TIME, 1, 1.0 / 1440);
      case "h", "hr", "hour" -> new Measure(Kind.TIME, 1, 1.0 / 24);
      case "d", "day" -> new Measure(Kind.TIME, 1, 1);
      case "wk", "week" -> new Measure(Kind.TIME, 1, 7);
      case "month" -> new Measure(Kind.TIME, 1, 365.25 / 12);
      case "a", "y", "yr", "year" -> new Measure(Kind.TIME, 1, 365.25);
      case "t", "tonne" -> new Measure(Kind.MASS, 1, 1e6);
      case "kt" -> new Measure(Kind.MASS, 1, 1e9);
      case "ha", "hectare" -> new Measure(Kind.LENGTH, 2, 1e4);
      case "%" -> new Measure(Kind.LENGTH, 0, 0.01);
      default -> null;
    };
  }
}
