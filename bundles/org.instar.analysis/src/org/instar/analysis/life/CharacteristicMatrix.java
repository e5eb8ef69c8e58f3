package org.instar.analysis.life;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * The linear equations Δ(λ) u = 0 that a small disturbance u exp(λ t) of an equilibrium obeys. Each
 * unknown has one equation. Most stand for a slot of the frame, and a population adds its own.
 */
public final class CharacteristicMatrix {
  /** One entry, constant + λ · rate. */
  public record Entry(int row, int column, double constant, double rate) {}

  /** A part of Δ that remembers the past, and so is no polynomial in λ. */
  public interface Memory {
    int[] rows();

    int[] columns();

    /** What is subtracted from Δ at these rows and columns. */
    ComplexMatrix at(double real, double imaginary);

    /** The values are trustworthy where the real part of λ is above this. */
    double abscissa();

    /** The real λ at which they may be infinite. */
    List<Double> poles();

    /** The typical time for which it remembers. */
    double duration();
  }

  private final Map<Integer, Integer> bySlot = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<Memory> memories = new ArrayList<>();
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

  public void add(Memory memory) {
    memories.add(memory);
  }

  /** Notes a rate near which the eigenvalues of interest lie. */
  public void expect(double rate) {
    slowest = rate > 0 ? Math.min(slowest, rate) : slowest;
  }

  /** The least of those rates; infinite if there is none. */
  public double slowest() {
    return slowest;
  }

  public int size() {
    return size;
  }

  public List<Entry> entries() {
    return entries;
  }

  public List<Memory> memories() {
    return memories;
  }
}
