package org.instar.tables;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The decimal marks that the cells of each column show, and those of the whole table. */
record DecimalMarks(List<Set<String>> columns, Set<String> table) {
  static DecimalMarks of(TableRegion region, SplitText rows) {
    List<Set<String>> columns =
        IntStream.range(0, region.header().cells().size())
            .mapToObj(index -> NumberParser.marks(region.column(index).stream(), rows))
            .toList();
    return new DecimalMarks(
        columns, columns.stream().flatMap(Set::stream).collect(Collectors.toSet()));
  }
}
