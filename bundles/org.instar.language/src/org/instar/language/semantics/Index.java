package org.instar.language.semantics;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole numbers that an axis runs over, with both ends. */
public record Index(String name, int low, int high) {
  /** One of an index's numbers. */
  public record Position(Index index, int value) {
    public int offset() {
      return value - index.low;
    }
  }

  public int size() {
    return high - low + 1;
  }

  /** Whether a value is one of its whole numbers. */
  public boolean contains(double value) {
    return value >= low && value <= high && value == Math.rint(value);
  }

  /** The rows of a column or a list. */
  public static Index rows(int count) {
    return new Index("rows", 1, count);
  }

  /** Every choice of one position from each index. The last changes fastest. */
  public static List<List<Position>> combinations(List<Index> indices) {
    List<List<Position>> all = List.of(List.of());
    for (Index index : indices) {
      all =
          all.stream()
              .flatMap(
                  start ->
                      IntStream.rangeClosed(index.low, index.high)
                          .mapToObj(
                              value ->
                                  Stream.concat(
                                          start.stream(), Stream.of(new Position(index, value)))
                                      .toList()))
              .toList();
    }
    return all;
  }

  /** What follows an array's name in that of an element: "[1,2]". A single number has nothing. */
  public static String suffix(List<Position> positions) {
    return positions.isEmpty()
        ? ""
        : positions.stream()
            .map(position -> Integer.toString(position.value))
            .collect(Collectors.joining(",", "[", "]"));
  }

  @Override
  public String toString() {
    return name + " = " + low + ".." + high;
  }
}
