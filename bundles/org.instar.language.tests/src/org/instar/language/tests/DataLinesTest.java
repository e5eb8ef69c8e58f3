package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.language.api.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options and filters of {@code data} lines. In each table, ¶ is a line end and → is a tab. */
class DataLinesTest {
  private static Document read(String line, String table) {
    return ModelTexts.read(
        "data d = \"1.csv\" " + Objects.requireNonNullElse(line, ""),
        table.replace('¶', '\n').replace('→', '\t'));
  }

  private static DataTable table(String line, String table) {
    Document document = read(line, table);
    assertTrue(document.model().isPresent(), document.problems().toString());
    return document.tables().get("d").table();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static void assertSays(String part, String message) {
    assertTrue(message.contains(part), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      at,x¶a,5¶Total,5¶b,6                            | where "at" != "total" | 5 6
      at,x¶2001/02,5¶2002/03,6                        | where "at" == "2002/03" | 6
      sex,x¶F,5¶M,oops¶f,6                            | where sex == "F"   | 5 6
      sex,x¶F,5¶M,6¶F,7¶M,8                           | where not (sex == "F" or x > 7) | 6
      n,x¶1,5¶2,NA¶3,7                                | where x != "NA" and n >= -1.5 | 5 7
      a b,x¶<1,5¶2,6¶3,7                              | where x > 5 and "a b" < 3 | 6
      on,x¶31/12/2012,5¶01/01/2013 12:00,6¶2/1/2013,7 | where on <= "2013-01-01" | 5 6
      on,x¶31/12/2012,5¶01/01/2013,6                  | where on >= 2013   | 6
      """)
  void filterKeepsTheRowsThatMeetIt(String table, String line, String values) {
    assertEquals(List.of(), read(line, table).problems());
    assertArrayEquals(numbers(values), table(line, table).column("x").values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      n,x¶1,5¶,9¶2,6                   | where not n > 7  | 1 of 3 rows of 1.csv cannot be tested
      n,x¶male,5¶male,6                | where n != "mael" | Did you mean 'male'?
      """)
  void doubtfulFilterIsNeverSilent(String table, String line, String warning) {
    assertArrayEquals(numbers("5 6"), table(line, table).column("x").values());
    assertSays(warning, read(line, table).problems().getFirst().message());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      n,x¶1,5          | (decimals = comma)    | Did you mean 'decimal'?
      n,x¶1,5          | where n > 1           | None of the 1 rows
      n,x¶1,5          | where y > 1           | no column 'y'
      n,x¶1,5          | where n > "1"         | only with == or !=
      n,x¶1,5          | where n = 1           | Write == to compare
      n,x¶1,5          | where n == F          | sex == "F"
      n,x¶2013-01-15,5 | where n == 2013       | n >= 2013 and n < 2014
      """)
  void unsoundLineIsRefused(String table, String line, String message) {
    Document document = read(line, table);
    assertTrue(document.model().isEmpty());
    assertSays(message, document.problems().getLast().message());
  }

  @Test
  void everyRowIsAccountedFor() {
    Document document =
        read("(last = 9) where n > 1", "# ship¶Cod¶n,x¶-,cm¶1,5¶¶2,6¶# torn¶3,7+¶4,8¶5,9");
    assertEquals(
        Map.of("above", 2, "blank", 1, "notes", 2, "below", 2, "filtered", 1),
        document.tables().get("d").leftOut());
    Column column = document.tables().get("d").table().column("x");
    assertEquals(List.of(7, 9), column.lines());
    assertArrayEquals(numbers("6 7"), column.values());
    assertTrue(column.plusGroup());
  }
}
