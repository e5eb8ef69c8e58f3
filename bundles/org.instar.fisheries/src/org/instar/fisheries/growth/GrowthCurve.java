package org.instar.fisheries.growth;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.instar.fisheries.Curves;

/** The growth curves. After the asymptote, the parameters are a rate, an age, and any others. */
enum GrowthCurve {
  BERTALANFFY("K", "t0"),
  SOMERS("K", "t0", "C", "ts"),
  GENERALISED("K", "t0", "D"),
  GOMPERTZ("g", "ti"),
  LOGISTIC("g", "ti");

  private final List<String> parameters;

  GrowthCurve(String... parameters) {
    this.parameters = List.of(parameters);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> parameters(String asymptote) {
    return Stream.concat(Stream.of(asymptote), parameters.stream()).toList();
  }

  /** The size at an age. The power is 1 for lengths, and the exponent of length for weights. */
  double size(double[] p, double age, double power) {
    return switch (this) {
      case BERTALANFFY -> p[0] * raised(Curves.bertalanffy(age, 1, p[1], p[2]), power);
      case SOMERS -> p[0] * raised(Curves.somers(age, 1, p[1], p[2], p[3], p[4]), power);
      case GENERALISED -> Curves.bertalanffyWeight(age, p[0], p[1] * p[3], p[2], power / p[3]);
      case GOMPERTZ -> Curves.gompertz(age, p[0], p[1], p[2]);
      case LOGISTIC -> Curves.logistic(age, p[0], p[1], p[2]);
    };
  }

  private static double raised(double share, double power) {
    return power == 1 ? share : Math.pow(Math.max(0, share), power);
  }
}
