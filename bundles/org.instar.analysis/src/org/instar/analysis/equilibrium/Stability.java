package org.instar.analysis.equilibrium;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.Spectrum;

/**
 * What becomes of small disturbances of an equilibrium.
 *
 * @param uncertainty why it is not known, if it is not
 */
public record Stability(
    Verdict verdict, Spectrum.Roots roots, Optional<UndefinedException> uncertainty) {

  /**
   * A real part below this share of a root is its error. A root counts as no smaller than that
   * share of the next.
   */
  private static final double ON_THE_AXIS = 1e-10;

  private static final double LEAST_ROOT = 1e-3;

  /** Whether all disturbances die out. */
  public enum Verdict {
    STABLE,
    UNSTABLE,
    /** The leading root is on the imaginary axis. */
    NEUTRAL,
    UNKNOWN;

    /** 1 if it is stable, 0 if not, and NaN if that is not known. */
    public double number() {
      return this == UNKNOWN ? Double.NaN : this == STABLE ? 1 : 0;
    }
  }

  /** The spectrum of the whole model, or with the absent species kept out. */
  public static Spectrum spectrum(
      EquilibriumEquations equations, EquilibriumPoint state, boolean withAbsent) {
    return EquilibriumLineariser.of(equations, state, withAbsent).spectrum();
  }

  public static Stability of(EquilibriumEquations equations, EquilibriumPoint state) {
    boolean invaded = isInvaded(equations, equations.species(), state);
    try {
      Spectrum spectrum = spectrum(equations, state, true);
      Spectrum.Roots roots = spectrum.roots();
      OptionalInt unstable = spectrum.unstable();
      double scale = roots.found().stream().limit(2).mapToDouble(Complex::norm).max().orElse(0);
      if (roots
          .leading()
          .filter(
              root ->
                  Math.abs(root.getReal())
                      <= ON_THE_AXIS * Math.max(root.norm(), LEAST_ROOT * scale))
          .isPresent()) {
        return new Stability(Verdict.NEUTRAL, roots, Optional.empty());
      }
      if (unstable.isEmpty() && !invaded) {
        throw new UndefinedException(
            "A disturbance can echo without fading, as when all births fall at exact ages. Spread the births over a span of ages, or simulate the model.");
      }
      boolean grows =
          invaded
              || unstable.getAsInt() > 0
              || roots.found().stream().anyMatch(root -> root.getReal() > 0);
      return new Stability(grows ? Verdict.UNSTABLE : Verdict.STABLE, roots, Optional.empty());
    } catch (UndefinedException fault) {
      return new Stability(
          invaded ? Verdict.UNSTABLE : Verdict.UNKNOWN,
          new Spectrum.Roots(List.of(), Double.POSITIVE_INFINITY),
          Optional.of(fault));
    }
  }

  /** The number of growing disturbances among the species that are present, if it can be told. */
  public static OptionalInt unstableWithin(EquilibriumEquations equations, EquilibriumPoint state) {
    return UndefinedException.attempt(() -> spectrum(equations, state, false).unstable())
        .orElse(OptionalInt.empty());
  }

  /** Whether one of some species is absent, and can invade. */
  public static boolean isInvaded(
      EquilibriumEquations equations, List<Species> candidates, EquilibriumPoint state) {
    return candidates.stream()
        .anyMatch(
            species ->
                !state.community().has(species)
                    && EquilibriumSearch.canInvade(equations, species, state));
  }
}
