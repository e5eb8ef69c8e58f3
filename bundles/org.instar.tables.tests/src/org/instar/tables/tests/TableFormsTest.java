package org.instar.tables.tests;

import static org.instar.tables.tests.Tables.assertSays;
import static org.instar.tables.tests.Tables.numbers;
import static org.instar.tables.tests.Tables.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.LocalDate;
import java.util.List;
import org.instar.core.ModelException;
import org.instar.core.data.DataTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms in which people save tables. In each, ¶ is a line end and → is a tab. */
class TableFormsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Cod survey¶n,x¶1,5¶2,6                          |                    | 5 6
      Cod survey,,¶,,¶n,x,y¶1,5,0¶2,6,0               |                    | 5 6
      Cod, North Sea¶¶n,x¶1,5¶2,6                     |                    | 5 6
      Station:;4¶Ship:;Dana¶n;x¶1;5,5¶2;6             |                    | 5.5 6
      Cod survey¶¶x¶5¶6                               |                    | 5 6
      ,,,¶,n,,x¶,1,,5¶,,,¶,2,,6                       |                    | 5 6
      n→ X ¶1→5¶2→6                                   |                    | 5 6
      sex,x¶¶F,NA¶M,6                                 |                    | NaN 6
      n,name,x¶1,cod,5¶,red fish,6                    |                    | 5 6
      `#,x¶1,5¶2,6`                                   |                    | 5 6
      x,note¶5,"torn,¶and mended"¶6,ok                |                    | 5 6
      n,x¶a,1¶b,2¶c,3¶d,6                             | (last = 5)         | 1 2 3 6
      n,x¶1,1.234¶2,987                               | (decimal = point)  | 1.234 987
      `# t,x¶0,5¶1,6`                                 |                    | 5 6
      `# run 3¶# t x¶0.0e+00 5.0e+00¶1.0e+00 nan`     |                    | 5 NaN
      `# t,x¶0.0 5.0¶1.0 6.0`                         |                    | 5 6
      `# x¶5¶6`                                       |                    | 5 6
      `# date, x¶2013-01-15,5¶2013-01-16,6`           |                    | 5 6
      `# a,b¶n,x¶1,5¶2,6`                             |                    | 5 6
      "x" "sex"¶"1" 5 "F"¶"2" 6 "M"                   |                    | 5 6
      "x"¶"Mazda RX4" 5¶"Fiat 128" 6                  |                    | 5 6
      "x","n"¶"1",5,0¶"7",6,0                         |                    | 5 6
      "x";"n"¶"a";5,5;0¶"b";6;0                       |                    | 5.5 6
      "x","n"¶"5","0",¶"6","1",                       |                    | 5 6
      n,x,note¶1,5¶2,6,torn¶3,7                       |                    | 5 6 7
      X,x¶1,5¶2,6                                     |                    | 5 6
      "n" "x"¶1   5¶2   6                             |                    | 5 6
      n,x¶1,5¶# net torn, redone¶2,6                  |                    | 5 6
      n,x¶1,NA¶2,¶3,#N/A¶4,-¶5,6                      |                    | NaN NaN NaN NaN 6
      n,x¶1,-999.0¶2,6                                | (missing = -999)   | NaN 6
      n,x¶1,-999¶2,6                                  | (missing = NA)     | -999 6
      n,x¶1,"1,234.5"¶2,"2,345"                       |                    | 1234.5 2345
      n;x¶1;1.234,5¶2;2.345                           |                    | 1234.5 2345
      n,x¶1,１２．５¶2,－6                            |                    | 12.5 -6
      n;x¶0,5;1.234¶2;17                              |                    | 1234 17
      n;x¶1;1 234,5¶2;2'345'678                       |                    | 1234.5 2345678
      n;x¶1;1.234¶2;17                                | (decimal = point)  | 1.234 17
      n;x¶1;1.234¶2;17                                | (decimal = comma)  | 1234 17
      n,x¶1,5¶2,6¶3,7¶4,8                             | (first = 3, last = 4) | 6 7
      "Cod¶a,b¶n,x¶1,5                                | (header = 3)       | 5
      """)
  void columnIsReadAsItWasMeant(String table, String line, String values) {
    assertEquals(List.of(), table(line, table).doubts());
    assertArrayEquals(numbers(values), table(line, table).column("x").values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2013-01-15          |
      2013/1/15           |
      X2013.01.15         |
      15/01/2013          |
      1/15/13             |
      15.01.2013          |
      15-Jan-13           |
      15 January 2013     |
      Jan 15, 2013        |
      20130115            |
      2013-01-15T00:00:00 |
      1/15/2013 12:00 AM  |
      13-01-15            | (dates = ymd)
      41289               | (dates = serial)
      """)
  void dateIsReadInAColumnAndInAHeader(String date, String line) {
    DataTable table = table(line, "date;%1$s\n%1$s;1".formatted(date));
    assertEquals(List.of(LocalDate.of(2013, 1, 15)), table.headerDates(1));
    assertEquals(2013 + 14 / 365.0, table.column("date").values()[0], 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n,x¶1,1¶2,2¶3,4¶,7            | 1 2 4 7   | Line 5 of 1.csv, '7', is the sum of the rows above it
          n,x¶a,1¶b,2¶c,4¶All sites,7   | 1 2 4 7   | last = 4 to leave it out
          n,x¶1,5¶2¶3,6                 | 5 NaN 6   | Line 3 of 1.csv, '2', has too few cells
          n→x¶1→1.234¶2→987             | 1.234 987 | beside 987 it may mean 1234
          n,x¶"2,5",1.234¶3,2.345       | 1234 2345 | 1.234 is read as 1234
          """)
  void numberThatMayBeMisreadIsNamed(String table, String values, String warning) {
    assertArrayEquals(numbers(values), table("", table).column("x").values());
    assertSays(warning, String.join(" ", table("", table).doubts()));
  }

  @Test
  void seasonsAreMonthsOnlyIfTheOptionOrAnotherCellSaysSo() {
    DataTable seasons = table("", "age,2001-02,2002-03¶1,2,3");
    assertSays(
        "may be a season",
        assertThrows(ModelException.class, () -> seasons.headerDates(1)).getMessage());
    assertEquals(
        LocalDate.of(2001, 2, 1),
        table("(dates = ymd)", "l,2001-02,2002-03¶1,2,3").headerDates(1).getFirst());
    assertEquals(
        LocalDate.of(2001, 2, 1), table("", "l,2001-02,2001-03¶1,2,3").headerDates(1).getFirst());
  }

  @Test
  void monthIsItsFirstDayAndOneDateSettlesTheOrderOfAll() {
    assertEquals(
        List.of(
            LocalDate.of(2013, 1, 1),
            LocalDate.of(1976, 9, 1),
            LocalDate.of(2013, 3, 2),
            LocalDate.of(2013, 4, 20)),
        table("", "l,Jan-13,Sept 76,02/03/2013,20/04/2013¶1,2,3,4,5").headerDates(1));
    DataTable doubtful = table("", "l,02/03/2013¶1,2");
    assertSays(
        "may mean 2 March 2013 or 3 February 2013. Add the option dates = dmy or dates = mdy",
        assertThrows(ModelException.class, () -> doubtful.headerDates(1)).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      n;date¶1;1.234¶2;17             | Line 2 of 1.csv, column 'date', has '1.234', which may mean 1234 or 1.2340. Add the option decimal = comma
      n,date¶1,01/02/2013             | dates = dmy or dates = mdy
      n,date¶1,13/02/2013¶2,02/13/2013 | Line 3 of 1.csv, column 'date', has '02/13/2013', which has day and month in another order
      n,date¶1,2013-02-01¶2,2013-02-30 | is not a date
      n,date¶1,2013-02-01¶2,2013.5    | is not a date
      n,date¶1,2001/02¶2,2002/03      | may be a season of two years, or a month
      n,date¶1,15-Jan-49¶2,15-Jan-50  | may be in 1949 or in 2049
      n,date¶1,41289                  | dates = serial
      n,date¶1,5¶2,12%                | missing = "12%"
      n,date¶1,5¶2,-999               | missing = -999
      n,date¶1,5+¶2,6                 | has '5+'
      a,b¶n,date¶1,5                  | header = 2
      """)
  void doubtfulCellNamesItsCure(String table, String message) {
    DataTable read = table(table.startsWith("a") ? "(first = 2)" : "", table);
    assertSays(message, assertThrows(ModelException.class, () -> read.column("date")).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      n,x¶1,5¶2,6¶Total,11             |                  | 'Total 11', is left out as a total or a note
      n,x¶1,5¶2,6¶¶Source: our survey  |                  | last = 3
      x,note¶5,"6 mesh¶7,ok¶8,5 mesh"¶6,ok |              | A quote on line 2 of 1.csv is closed only on a later line
      n,x¶-,cm¶1,5¶2,6                 |                  | first = 3
      n,x¶Subtotal,5¶b,6               |                  | looks like a total, but is read as data
      n,x¶Ðàâà,5¶b,6                   |                  | another code page
      """)
  void guessIsNeverSilent(String table, String line, String warning) {
    assertArrayEquals(numbers("5 6"), table(line, table).column("x").values());
    assertSays(warning, String.join(" ", table(line, table).doubts()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      `# n,x,y¶1,5¶2,6` |                      | with no # before them
      `# in cm¶5¶6`    |                       | with no # before them
      n,x¶1,5,5¶2,6,5  |                       | row.names = FALSE
      "n","x"¶"a",5,5¶"b",6,5 |                | has 3 cells
      "n";"x"¶"1";"5";"0"¶"2";"6";"0" |        | has 3 cells
      n,x,y¶1,5¶2,6    |                       | has 2 cells
      s,n,x¶F,1,5¶2,6  |                       | has 2 cells
      n x y¶1 5 0¶2 6  | (separator = space)   | has 2 cells
      1,5¶2,6          |                       | has only numbers
      n,x¶1,5          | (decimals = comma)    | Did you mean 'decimal'?
      n,x¶1,5          | (dates = us)          | must be dmy, mdy, ymd or serial
      n,x¶1,5          | (last = 2, last = 3)  | given twice
      n,x¶1,5          | (header = 9)          | no rows
      """)
  void unsoundTableOrOptionIsRefused(String table, String line, String message) {
    assertSays(message, assertThrows(ModelException.class, () -> table(line, table)).getMessage());
  }
}
