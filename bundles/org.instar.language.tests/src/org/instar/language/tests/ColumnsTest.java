package org.instar.language.tests;

import static org.instar.language.tests.ModelTexts.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.instar.language.api.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In each table, ¶ is a line end and → is a tab. */
class ColumnsTest {
  private static final String MODEL =
      "data sst = \"1.csv\"\nlet sst = interpolate(sst.year - 1990, 2 * sst.\"mean temp\", 0.5)";

  private static String text(String table) {
    return table.replace('¶', '\n').replace('→', '\t');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year,mean temp¶1990,1.5¶1991,2.5",
        "\uFEFFyear,mean temp\r¶1990,1.5\r¶1991,2.5\r¶",
        "¶# Station 4, surface¶ year , \"mean temp\" ¶¶1990, 1.5¶,¶1991 ,25e-1¶¶",
        "year;mean temp¶1990;1,500¶1991;2,5",
        "sep=;¶year;mean temp;¶1990;1.5;¶1991;2.5;",
        "year→mean temp→a, b¶1990→1,5→¶1991→2,5→x",
        "year,→mean temp¶1990,→1.5¶1991,→2.5",
        "\"\",year,note,mean temp¶1,1990,\"two¶lines\",1.500¶2,1991,,2.500",
        "year,mean temp¶1990,\"−1,5\"¶1991,\"5,5\""
      })
  void tableIsReadAsItWasMeant(String table) {
    assertEquals(4, value("sst", MODEL, text(table)), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      year,mean temp¶1990,1¶¶1991,NA           | 'mean temp' has no value on line 4 of 1.csv
      year,mean temp,n¶1990,1,"a¶b"¶1991,,c    | 'mean temp' has no value on line 4 of 1.csv
      year,mean temp¶1990,1d¶1991,2            | not a number
      year,mean temp¶1990,1e999¶1991,2         | too large
      year,mean temp¶1990,1,5¶1991,2,5         | Line 2 of 1.csv has 3 cells
      year,mean temp,n¶1990,1,¶1991,2,5,       | Line 3 of 1.csv has 4 cells
      year,mean temp,n¶1990,1,3¶1991,3         | Line 3 of 1.csv has 2 cells
      year;mean temp¶1990;1,234¶1991;2         | may mean 1234 or 1.2340
      year;mean temp¶1990;1.234¶1991;2         | may mean 1234 or 1.2340
      year→mean temp¶1990→1.234¶1991→2,5       | may mean 1234 or 1.2340
      year,mean temp¶1990,"1,234"¶1991,2.5     | may mean 1234 or 1.2340
      year,mean temp¶1991,1¶1990,2             | on line 3 of 1.csv
      year,mean_temp¶1990,1¶1991,2             | Did you mean 'mean_temp'?
      year,mean temp,year¶1990,1,2¶1991,2,3    | several columns 'year'
      year,mean temp¶1990,1¶1991,"2            | quotes from line 3
      year,mean temp                           | no rows
      """)
  void doubtfulTableIsRefused(String table, String message) {
    Document document = ModelTexts.read(MODEL, text(table));
    assertTrue(document.model().isEmpty());
    assertEquals(1, document.problems().size(), document.problems().toString());
    assertTrue(
        document.problems().getFirst().message().contains(message), document.problems().toString());
  }

  @Test
  void columnFillsAnArray() {
    String model = "data d = \"1.csv\"\nindex k = 0..1\nparam w[k] = d.w / 2";
    assertEquals(1.25, value("w[1]", model, text("w¶1¶2,5")));
    assertTrue(ModelTexts.read(model, text("w¶1¶2¶3")).model().isEmpty());
    assertTrue(ModelTexts.read(model, text("w¶1¶¶3")).model().isEmpty());
  }
}
