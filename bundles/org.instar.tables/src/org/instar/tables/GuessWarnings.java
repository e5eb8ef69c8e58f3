package org.instar.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns of each guess in the reading of a table that may be wrong. */
record GuessWarnings(
    String file, TableOptions options, SplitText split, TableRegion region, DecimalMarks marks) {
  /** What another code page, or UTF-8, looks like when it is read as the Western one. */
  private static final Pattern GARBLED =
      Pattern.compile("[\\xA1-\\xFF\\u0152-\\u02DC]{3}|[\\xC2\\xC3][\\xA1-\\xBF]|\\uFFFD");

  /** With fewer rows above it, a row is too often their sum by chance. */
  private static final int LEAST_SUMMED = 3;

  /** A sum is taken for one within this relative difference, as it may have been rounded. */
  private static final double SUM_TOLERANCE = 1e-6;

  /** A warning of each, for the rows that a filter has kept. */
  List<String> doubts(List<TextRow> kept) {
    return Stream.of(
            units(),
            notes(),
            total(kept),
            sum(kept),
            margin(),
            swallowed(),
            shortRow(),
            thousands(),
            garbled())
        .flatMap(Optional::stream)
        .toList();
  }

  private Stream<TextRow> guessedNotes() {
    return region.notes().stream().filter(row -> !row.cell(0).startsWith("# "));
  }

  private Optional<String> units() {
    int first = region.body().getFirst().line();
    return guessedNotes()
        .filter(row -> row.line() < first)
        .findFirst()
        .map(
            row ->
                "%s is left out as a row of units. Add the option first = %s to confirm that."
                    .formatted(quote(row), first));
  }

  private Optional<String> notes() {
    int last = region.body().getLast().line();
    return guessedNotes()
        .filter(row -> row.line() > last)
        .findFirst()
        .map(
            row ->
                "%s is left out as a total or a note, with all below it. Add the option last = %s to confirm that, or last = %s to keep it."
                    .formatted(quote(row), last, row.line()));
  }

  private Optional<String> total(List<TextRow> kept) {
    int last = region.body().getLast().line();
    return kept.stream()
        .filter(TableRegion::isTotal)
        .filter(row -> row.line() < last)
        .findFirst()
        .filter(row -> !kept.stream().allMatch(TableRegion::isTotal))
        .map(
            row ->
                "%s looks like a total, but is read as data. Leave such rows out with 'where'."
                    .formatted(quote(row)));
  }

  /** A last row with any label or none, whose numbers are the sums of their columns. */
  private Optional<String> sum(List<TextRow> kept) {
    List<TextRow> body = region.body();
    TextRow row = body.getLast();
    if (body.size() <= LEAST_SUMMED
        || !row.equals(kept.getLast())
        || TextRow.isValue(row.cell(0))
        || options.line("last").isPresent()
        || isUsualLabel(row.cell(0))) {
      return Optional.empty();
    }
    int[] filled =
        IntStream.range(0, row.width()).filter(i -> NumberParser.recognizes(row.cell(i))).toArray();
    return filled.length > 0 && Arrays.stream(filled).allMatch(this::endsInSum)
        ? Optional.of(
            "%s is the sum of the rows above it, but is read as data. Add the option last = %s to leave it out, or last = %s to keep it."
                .formatted(quote(row), body.get(body.size() - 2).line(), row.line()))
        : Optional.empty();
  }

  /** A label that other rows have too names a sex or a site, and no sum. */
  private boolean isUsualLabel(String label) {
    return !label.isEmpty()
        && column(0).stream().filter(label::equals).limit(LEAST_SUMMED).count() == LEAST_SUMMED;
  }

  private boolean endsInSum(int index) {
    List<String> cells = column(index);
    NumberParser numbers = new NumberParser(cells, index, marks, split, options);
    try {
      double sum = 0;
      int count = 0;
      for (String cell : cells.subList(0, cells.size() - 1)) {
        if (!options.isMissing(cell)) {
          sum += numbers.value(cell);
          count++;
        }
      }
      return count > 1
          && Math.abs(numbers.value(cells.getLast()) - sum) < SUM_TOLERANCE * Math.abs(sum);
    } catch (UnreadableCellException notNumbers) {
      return false;
    }
  }

  private Optional<String> margin() {
    return region
        .margin()
        .map(
            row ->
                "%s stands beside the table, and is left out with any other cells there. Name their column to read them, or delete them."
                    .formatted(quote(row)));
  }

  private Optional<String> swallowed() {
    return region.body().stream()
        .filter(row -> split.runOn().contains(row.line()))
        .findFirst()
        .map(
            row ->
                "A quote on line %s of %s is closed only on a later line, so what look like rows are read as the text of one cell. Remove the quotes if they are rows."
                    .formatted(row.line(), file));
  }

  private Optional<String> shortRow() {
    return region
        .shortRow()
        .map(
            row ->
                "%s has too few cells. In such rows the last columns are read as missing. To confirm that, give them their separators, or NA."
                    .formatted(quote(row)));
  }

  private Optional<String> thousands() {
    if (options.text("decimal").isPresent()) {
      return Optional.empty();
    }
    return IntStream.range(0, region.header().cells().size())
        .boxed()
        .flatMap(
            index ->
                NumberParser.doubt(column(index), index, marks, split)
                    .map(
                        doubt ->
                            "In the column '%s' of %s, %s"
                                .formatted(region.header().cell(index), file, doubt))
                    .stream())
        .findFirst();
  }

  private Optional<String> garbled() {
    if (split.sheet() || options.text("encoding").isPresent()) {
      return Optional.empty();
    }
    for (TextRow row :
        new LazyList<>(
            1 + region.body().size(),
            at -> at == 0 ? region.header() : region.body().get(at - 1))) {
      for (String cell : row.cells()) {
        if (!SplitText.isPlain(cell) && GARBLED.matcher(cell).find()) {
          return Optional.of(
              "%s may be in another code page. Name the file's, with an option such as encoding = \"windows-1251\" or encoding = \"utf-8\"."
                  .formatted(quote(new TextRow(row.line(), List.of(cell)))));
        }
      }
    }
    return Optional.empty();
  }

  private List<String> column(int index) {
    return region.column(index);
  }

  private String quote(TextRow row) {
    return "Line %s of %s, '%s',"
        .formatted(row.line(), file, UnreadableCellException.shown(String.join(" ", row.filled())));
  }
}
