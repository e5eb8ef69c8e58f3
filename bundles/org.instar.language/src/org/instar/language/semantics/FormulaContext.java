package org.instar.language.semantics;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.data.Column;

/**
 * What the place of a formula allows.
 *
 * @param shape the indices that a list, a column or a whole array is read along; none where one
 *     number is needed
 * @param isRead whether anything is read at these offsets, from 0, along the first of those
 *     indices. It is not where another line overrides an element, or a row has a missing value
 * @param indexed whether any index variable has a value here
 * @param random whether random numbers may be drawn
 */
public record FormulaContext(
    List<Index> shape, Predicate<List<Integer>> isRead, boolean indexed, boolean random) {

  static final FormulaContext SCALAR = whole(List.of(), false, false);

  static FormulaContext whole(List<Index> shape, boolean indexed, boolean random) {
    return new FormulaContext(shape, offsets -> true, indexed, random);
  }

  /** That of a formula for some elements of an array, of which there is at least one. */
  static FormulaContext of(Collection<ArrayElement> elements, boolean random) {
    Set<List<Integer>> read = new HashSet<>();
    for (ArrayElement element : elements) {
      List<Integer> offsets = element.positions().stream().map(Index.Position::offset).toList();
      IntStream.rangeClosed(1, offsets.size())
          .forEach(length -> read.add(offsets.subList(0, length)));
    }
    ArrayElement any = elements.iterator().next();
    return new FormulaContext(
        any.positions().stream().map(Index.Position::index).toList(),
        read::contains,
        !any.variables().isEmpty(),
        random);
  }

  /** That of a formula of columns or lists. */
  static FormulaContext rows(List<Column> sources) {
    return new FormulaContext(
        List.of(Index.rows(sources.getFirst().size())),
        row -> !ColumnSources.isMissing(sources, row.getFirst()),
        false,
        false);
  }

  /** Whether the item of a list at an offset is read. */
  public boolean reads(int item) {
    return isRead.test(List.of(item));
  }

  /** A list runs along the first index, and its items along the others. */
  FormulaContext ofItem(int item) {
    return new FormulaContext(
        shape.subList(1, shape.size()),
        rest -> isRead.test(Stream.concat(Stream.of(item), rest.stream()).toList()),
        indexed,
        random);
  }

  FormulaContext withoutRandom() {
    return new FormulaContext(shape, isRead, indexed, false);
  }
}
