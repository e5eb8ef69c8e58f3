package org.instar.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.ComplexMatrix;

/** Splits a linearisation into the groups of unknowns that all affect each other. */
final class Blocks {
  /** Each value of the characteristic function costs the cube of a block's size. */
  private static final int MOST_WITH_MEMORY = 160;

  private final CharacteristicMatrix equations;
  private final List<BitSet> reads = new ArrayList<>();
  private final List<BitSet> readBy = new ArrayList<>();

  /** For each memory, the rows and columns at which it is not 0. */
  private final Map<CharacteristicMatrix.Memory, List<int[]>> patterns = new LinkedHashMap<>();

  private Blocks(CharacteristicMatrix equations) {
    this.equations = equations;
    for (int i = 0; i < equations.size(); i++) {
      reads.add(new BitSet());
      readBy.add(new BitSet());
    }
    equations.entries().forEach(entry -> link(entry.row(), entry.column()));
    for (CharacteristicMatrix.Memory memory : equations.memories()) {
      double rate = 1 / memory.duration();
      ComplexMatrix values = memory.at(Math.max(0, memory.abscissa()) + 0.013 * rate, 0.37 * rate);
      List<int[]> pattern = new ArrayList<>();
      for (int i = 0; i < memory.rows().length; i++) {
        for (int j = 0; j < memory.columns().length; j++) {
          if (values.size(i, j) != 0) {
            pattern.add(new int[] {memory.rows()[i], memory.columns()[j]});
          }
        }
      }
      pattern.forEach(place -> link(place[0], place[1]));
      patterns.put(memory, pattern);
    }
  }

  static List<Block> of(CharacteristicMatrix equations) {
    Blocks graph = new Blocks(equations);
    List<Block> blocks = new ArrayList<>();
    BitSet left = new BitSet();
    left.set(0, equations.size());
    while (!left.isEmpty()) {
      BitSet group =
          reached(graph.readBy, left.nextSetBit(0), reached(graph.reads, left.nextSetBit(0), left));
      left.andNot(group);
      blocks.add(graph.block(group));
    }
    return blocks;
  }

  private void link(int row, int column) {
    reads.get(row).set(column);
    readBy.get(column).set(row);
  }

  private static BitSet reached(List<BitSet> links, int start, BitSet within) {
    BitSet seen = new BitSet();
    BitSet open = new BitSet();
    open.set(start);
    while (!open.isEmpty()) {
      int next = open.nextSetBit(0);
      seen.set(next);
      open.or(links.get(next));
      open.and(within);
      open.andNot(seen);
    }
    return seen;
  }

  private Block block(BitSet group) {
    int[] positions = new int[equations.size()];
    Arrays.fill(positions, -1);
    int[] members = group.stream().toArray();
    IntStream.range(0, members.length).forEach(k -> positions[members[k]] = k);
    List<CharacteristicMatrix.Entry> entries =
        equations.entries().stream()
            .filter(entry -> group.get(entry.row()) && group.get(entry.column()))
            .map(
                entry ->
                    new CharacteristicMatrix.Entry(
                        positions[entry.row()],
                        positions[entry.column()],
                        entry.constant(),
                        entry.rate()))
            .toList();
    List<CharacteristicMatrix.Memory> memories =
        equations.memories().stream()
            .filter(
                memory ->
                    patterns.get(memory).stream()
                        .anyMatch(place -> group.get(place[0]) && group.get(place[1])))
            .toList();
    if (memories.isEmpty()) {
      return new Pencil(members.length, entries, equations.slowest());
    }
    if (members.length > MOST_WITH_MEMORY) {
      throw new UndefinedException("Too many states are coupled through delays or through lives.");
    }
    return new Characteristic(new Determinant(members.length, entries, memories, positions));
  }
}
