package org.instar.language.data;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The decimal marks that the cells of each column show, and those of the whole table. */
record Marks(List<Set<String>> columns, Set<String> table) {
  static Marks of(Frame frame, Rows rows) {
    List<Set<String>> columns =
        IntStream.range(0, frame.header().cells().size())
            .mapToObj(index -> Decimals.marks(frame.column(index).stream(), rows))
            .toList();
    return new Marks(columns, columns.stream().flatMap(Set::stream).collect(Collectors.toSet()));
  }
}
