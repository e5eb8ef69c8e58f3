package org.instar.analysis.equilibrium;

import java.util.List;
import java.util.stream.IntStream;

/** An equilibrium, by its {@link EquilibriumCoordinates}. */
public record EquilibriumPoint(Community community, double[] point) {
  /** The species with a positive abundance. */
  public List<Species> present() {
    return community.members().stream().filter(species -> point[species.index()] > 0).toList();
  }

  /** Their names, for a table or a legend. */
  public String label() {
    return new Community(present()).label();
  }

  /** Whether two points agree to a relative precision. */
  public static boolean agree(double[] a, double[] b, double precision) {
    return IntStream.range(0, a.length)
        .allMatch(i -> Math.abs(a[i] - b[i]) <= precision * (Math.abs(a[i]) + Math.abs(b[i])));
  }
}
