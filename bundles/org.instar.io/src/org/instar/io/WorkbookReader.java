package org.instar.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Spelling;

/**
 * Turns a sheet of an xlsx workbook into text: a line for each row, and tabs between the cells. The
 * library's XML parser reads no DTD and resolves no external entity.
 */
final class WorkbookReader {
  /** A small archive can unpack to more than the memory holds. */
  private static final int MOST_UNPACKED_BYTES = 100_000_000;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].");
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

  private static final Pattern NUMERIC = Pattern.compile("-?\\d[-\\d.,:/eT ]*");

  private final String name;

  private WorkbookReader(String name) {
    this.name = name;
  }

  /**
   * Throws {@link ModelException} if the sheet cannot be read.
   *
   * @param sheet empty for the only one that is visible and has a table of numbers
   */
  static TableFiles.Text read(byte[] bytes, String name, String sheet) {
    WorkbookReader reader = new WorkbookReader(name);
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(bytes), new ReadingOptions(reader.inspect(bytes), true))) {
      Sheet chosen = reader.choose(book.getSheets().toList(), sheet);
      return new TableFiles.Text(name + "[" + chosen.getName() + "]", reader.text(chosen));
    } catch (ModelException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw new ModelException(
          "'%s' is damaged, or is not an xlsx workbook. Open it in a spreadsheet, and save it as an Excel workbook or as CSV."
              .formatted(name));
    }
  }

  /** Counts the bytes that it really unpacks to, and tells whether its cells can have formats. */
  private boolean inspect(byte[] bytes) throws IOException {
    long left = MOST_UNPACKED_BYTES;
    boolean styles = false;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        styles |= entry.getName().toLowerCase(Locale.ROOT).contains("styles");
        try (InputStream part =
            BoundedInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setMaxCount(left + 1)
                .get()) {
          left -= IOUtils.consume(part);
        }
        if (left < 0) {
          throw new ModelException(
              "'%s' unpacks to over %s MB. Copy the table that you need into a file of its own."
                  .formatted(name, MOST_UNPACKED_BYTES / 1_000_000));
        }
      }
    }
    return styles;
  }

  private Sheet choose(List<Sheet> sheets, String wanted) throws IOException {
    List<Sheet> found = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (wanted.isEmpty()
          ? sheet.getVisibility() == SheetVisibility.VISIBLE && hasNumbers(sheet)
          : sheet.getName().strip().equalsIgnoreCase(wanted)) {
        found.add(sheet);
      }
    }
    if (found.size() > 1) {
      throw new ModelException(
          "'%s' has several sheets: %s. Choose one with an option, as in sheet = \"%s\"."
              .formatted(
                  name,
                  String.join(", ", found.stream().map(Sheet::getName).toList()),
                  found.getFirst().getName()));
    }
    if (found.isEmpty() && !wanted.isEmpty()) {
      throw new ModelException(
          "'%s' has no sheet '%s'. %s"
              .formatted(
                  name,
                  wanted,
                  Spelling.offer(wanted, sheets.stream().map(Sheet::getName).toList())));
    }
    return Stream.concat(
            found.stream(),
            sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE))
        .findFirst()
        .orElseThrow();
  }

  /** Whether two rows have a number or a date, which those of a page of notes seldom do. */
  private static boolean hasNumbers(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.filter(
                  row -> row.stream().anyMatch(cell -> NUMERIC.matcher(text(cell)).matches()))
              .limit(2)
              .count()
          == 2;
    }
  }

  private String text(Sheet sheet) throws IOException {
    StringBuilder text = new StringBuilder();
    int line = 0;
    int written = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> next = rows.iterator(); next.hasNext(); ) {
        Row row = next.next();
        line = Math.max(line + 1, row.getRowNum());
        StringJoiner cells = new StringJoiner("\t");
        row.forEach(cell -> cells.add(text(cell)));
        if ((long) text.length() + cells.length() + line - written > TextFiles.MOST_BYTES
            || line > TextFiles.MOST_BYTES) {
          throw tooLarge(sheet);
        }
        String filled = cells.toString().stripTrailing();
        if (!filled.isEmpty()) {
          text.repeat('\n', line - written - 1).append(filled).append('\n');
          written = line;
        }
      }
    }
    return text.toString();
  }

  private ModelException tooLarge(Sheet sheet) {
    return new ModelException(
        "The sheet '%s' of '%s' has over %s MB of text. Keep only the rows and columns that you need."
            .formatted(sheet.getName(), name, TextFiles.MOST_BYTES / 1_000_000));
  }

  private static String text(Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return number(cell, number.doubleValue());
    }
    if (cell.getValue() == null && cell.getFormula() != null && !"".equals(cell.getRawValue())) {
      return quoted("=" + cell.getFormula());
    }
    return quoted(
        cell.getValue() == null
            ? Objects.requireNonNullElse(cell.getRawValue(), "")
            : cell.getText());
  }

  private static String number(Cell cell, double value) {
    String format =
        LITERALS
            .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    // The formats with these numbers are the dates of East Asia, which a file does not spell out.
    if (format.matches(".*(y|d|mmm).*") && !format.equals("standard")
        || id >= 27 && id <= 36
        || id >= 50 && id <= 58) {
      LocalDateTime moment = cell.asDate().plusNanos(500_000_000).withNano(0);
      return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? moment.toLocalDate().toString()
          : moment.toString();
    }
    if (format.matches(".*[hm]:[ms].*")) {
      long seconds = Math.round(value * 86_400);
      return String.format(
          Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    String digits = Numbers.exact(value);
    return LIKE_THOUSANDS.matcher(digits).matches() ? digits + "0" : digits;
  }

  private static String quoted(String text) {
    String line = text.replaceAll("\\p{Cntrl}|_x000[9AD]_", " ").strip();
    return line.contains("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line;
  }
}
