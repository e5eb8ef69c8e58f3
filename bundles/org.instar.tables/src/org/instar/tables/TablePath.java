package org.instar.tables;

/**
 * A table's path, with the options that decide how its file becomes text. A resolver gives a
 * workbook's sheet as lines with tabs between the cells, under a name such as {@code
 * book.xlsx[Sheet1]}.
 *
 * @param sheet empty if none is chosen
 * @param encoding empty if the file is to show it
 */
public record TablePath(String file, String sheet, String encoding) {
  /** The file behind the name of a text, which may be a sheet. */
  public static String withoutSheet(String name) {
    return name.replaceFirst("\\[[^\\[]*]$", "");
  }

  /** The inverse of {@link #toString}. */
  public static TablePath parse(String text) {
    String[] parts = (text + "\"\"").split("\"", -1);
    return new TablePath(parts[0], parts[1], parts[2]);
  }

  /** The path alone if nothing is chosen. Quotes join the parts, since no part can hold one. */
  @Override
  public String toString() {
    return sheet.isEmpty() && encoding.isEmpty() ? file : String.join("\"", file, sheet, encoding);
  }
}
