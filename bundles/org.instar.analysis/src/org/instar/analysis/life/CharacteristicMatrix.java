package org.instar.analysis.life;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.DelayTerm;
import org.instar.numerics.eigen.MatrixPencil;
import org.instar.numerics.eigen.MatrixPencil.Entry;
import org.instar.numerics.eigen.Spectrum;

/**
 * The linear equations Δ(λ) u = 0 that a small disturbance u exp(λ t) of an equilibrium obeys. Each
 * unknown has one equation. Most stand for a slot of the frame, and a population adds its own.
 */
public final class CharacteristicMatrix {
  private final Map<Integer, Integer> bySlot = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<DelayTerm> delays = new ArrayList<>();
  private int size;
  private double slowest = Double.POSITIVE_INFINITY;

  /** Adds some unknowns, and returns the index of the first. */
  public int extend(int count) {
    size += count;
    return size - count;
  }

  /** Adds the unknown for a slot. */
  public int declare(int slot) {
    return bySlot.computeIfAbsent(slot, key -> extend(1));
  }

  public boolean has(int slot) {
    return bySlot.containsKey(slot);
  }

  /** Whether the equation of a slot, as written so far, has any other unknown. */
  public boolean varies(int slot) {
    int row = of(slot);
    return entries.stream().anyMatch(entry -> entry.row() == row && entry.column() != row);
  }

  public int of(int slot) {
    return bySlot.get(slot);
  }

  public void add(int row, int column, double constant, double rate) {
    if (constant != 0 || rate != 0) {
      entries.add(new Entry(row, column, constant, rate));
    }
  }

  public void add(DelayTerm delay) {
    delays.add(delay);
  }

  /** Notes a rate near which the eigenvalues of interest lie. */
  public void expect(double rate) {
    slowest = rate > 0 ? Math.min(slowest, rate) : slowest;
  }

  /** The roots of det Δ(λ) = 0. */
  public Spectrum spectrum() {
    return Spectrum.of(new MatrixPencil(size, entries), delays, slowest)
        .orElseThrow(
            () ->
                new UndefinedException(
                    "Too many states are coupled through delays or through lives."));
  }
}
