package org.instar.tables.tests;

import static org.instar.tables.tests.Tables.assertSays;
import static org.instar.tables.tests.Tables.table;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.instar.core.ModelException;
import org.junit.jupiter.api.Test;

/** Tables just past their limits. */
class TableSizeTest {

  private static void assertRefused(String message, String options, String text) {
    assertSays(
        message, assertThrows(ModelException.class, () -> table(options, text)).getMessage());
  }

  @Test
  void linesColumnsAndCellsAreBounded() {
    assertRefused(
        "By its line 2000001, 1.csv has more than 2000000 lines",
        "",
        "x\n" + "1\n".repeat(2_000_000));
    assertRefused("By its line 1001, 1.csv has more", "", ("x,".repeat(9999) + "x\n").repeat(1001));
    assertRefused(
        "Line 2 of 1.csv has more than 20000 cells", "", "x,y\n" + "1,".repeat(20_000) + "1\n");
    assertRefused(
        "or 10000000 cells",
        "(separator = comma)",
        "x,".repeat(19_999) + "x\n" + "1,2\n".repeat(501));
  }
}
