package org.instar.tables;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The cells of a table, end to end in one text. A string for each would take ten times the room.
 */
final class CellStore {
  private final StringBuilder text;

  /** Where each cell starts, and then where the last one ends. */
  private int[] starts;

  private int count;

  /** The sizes are guesses. */
  CellStore(int characters, int cells) {
    text = new StringBuilder(characters);
    starts = new int[cells + 1];
  }

  void add(String cell) {
    if (++count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
    }
    starts[count] = text.append(cell).length();
  }

  /** So many of the cells that were added last. */
  List<String> latest(int size) {
    return new Stretch(count - size, size);
  }

  private final class Stretch extends AbstractList<String> implements RandomAccess {
    private final int first;
    private final int size;

    Stretch(int first, int size) {
      this.first = first;
      this.size = size;
    }

    @Override
    public String get(int index) {
      int at = first + Objects.checkIndex(index, size);
      return text.substring(starts[at], starts[at + 1]);
    }

    @Override
    public int size() {
      return size;
    }
  }
}
