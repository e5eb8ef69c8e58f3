package org.instar.io.tests;

import static org.instar.io.tests.WorkbookFixture.row;
import static org.instar.io.tests.WorkbookFixture.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.instar.core.ModelException;
import org.instar.core.data.DataTable;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.instar.tables.TableReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as files: workbooks and code pages. */
class TableFilesTest {
  private static final String HEADER = row(3, text("B3", "Date"), text("C3", " x "));
  private static final String DATA =
      row(1, text("A1", "Cod &quot;survey&quot;"))
          + HEADER
          + row(4, "<c r='B4' s='1'><v>41289</v></c><c r='C4'><v>1.234</v></c>")
          + row(6, "<c r='B6' s='2'><v>41290.5</v></c><c r='C6' s='3'><f>C4*2</f><v>2.468</v></c>")
          + row(7, text("B7", "17/01/2013"), "<c r='C7' t='e'><v>#N/A</v></c>")
          + row(8, text("B8", "18/01/2013"), text("C8", "3,5"));
  private static final String NOTES = row(1, text("A1", "Read me"));

  @TempDir Path folder;

  private Path workbook(String prologue, String properties, String... sheets) throws IOException {
    return WorkbookFixture.write(
        folder.resolve("book.xlsx"), WorkbookFixture.parts(prologue, properties, sheets));
  }

  private static String refusal(Path file, Map<String, String> options) {
    return assertThrows(
            ModelException.class, () -> Sources.table(file, options).table().column("x"))
        .getMessage();
  }

  @Test
  void sheetIsReadWithItsDatesFormulasAndRowNumbers() throws IOException {
    DataTable table = Sources.table(workbook("", "", NOTES, DATA), Map.of()).table();
    assertArrayEquals(new double[] {1.234, 2.468, Double.NaN, 3.5}, table.column("x").values());
    assertEquals(List.of(4, 6, 7, 8), table.column("x").lines());
    assertArrayEquals(
        DoubleStream.of(14, 15.5, 16, 17).map(day -> 2013 + day / 365).toArray(),
        table.column("date").values(),
        1e-12);
  }

  @Test
  void remarkBesideASheetsTableIsLeftOutWithAWarning() throws IOException {
    String remarks =
        row(9, text("B9", "19/01/2013"), text("C9", "4"), text("E9", "net torn"))
            + row(10, text("E10", "ask"));
    TableReport report = Sources.table(workbook("", "", DATA + remarks), Map.of());
    assertArrayEquals(
        new double[] {1.234, 2.468, Double.NaN, 3.5, 4}, report.table().column("x").values());
    Models.assertContains(
        report.doubts().toString(), "book.xlsx[S0], 'net torn', stands beside the table");
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    assertEquals(
        2017 + 15 / 365.0,
        Sources.table(workbook("", "date1904='1'", DATA), Map.of())
            .table()
            .column("date")
            .values()[0],
        1e-12);
  }

  @Test
  void doubtNamesItsOption() throws IOException {
    Path file = workbook("", "", DATA, DATA.replace("3,5", "3.500"));
    Models.assertContains(
        refusal(file, Map.of()),
        "several sheets: S0, S1. Choose one with an option, as in sheet = \"S0\"");
    Models.assertContains(refusal(file, Map.of("sheet", "S9")), "no sheet 'S9'");
    Models.assertContains(
        refusal(file, Map.of("sheet", "s1")),
        "book.xlsx[S1], column 'x', has '3.500', which may mean 3500");
  }

  @Test
  void savedRunKeepsEachSheetAndCountsWhatWasLeftOut() throws IOException {
    Path file = workbook("", "", DATA, DATA.replace("3,5", "7"));
    Run run =
        Models.run(
            Request.of(
                Sources.of(
                    folder.resolve("a.pop"),
                    """
        data a = "book.xlsx" (sheet = S0) where x > 3
        data b = "book.xlsx" (sheet = "S1") where x > 3
        index one = 1..1
        output y[one] = a.x * b.x
        experiment main: simulate { until = 1 }
        """)));
    Table skipped = run.result().table("skipped").orElseThrow();
    assertEquals(
        List.of(1.0, 1.0, 1.0, 3.0),
        Stream.of("kept", "above", "blank", "filtered")
            .map(name -> skipped.column(name).values()[1])
            .toList());
    Models.RUNNER.export(run, folder.resolve("out"));
    Files.delete(file);
    assertEquals(
        24.5, Models.value(Models.run(Models.RUNNER.open(folder.resolve("out"))).result(), "y[1]"));
  }

  @Test
  void externalEntityIsNotResolved() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "77");
    Path file =
        workbook(
            "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '%s'>]>".formatted(other.toUri()),
            "",
            DATA.replace("3,5", "&e;"));
    Models.assertContains(refusal(file, Map.of()), "is damaged");
  }

  @Test
  void workbookMayUnpackOnlySoFar() throws IOException {
    Path file = folder.resolve("large.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/padding"));
      for (int megabyte = 0; megabyte < 101; megabyte++) {
        zip.write(new byte[1_000_000]);
      }
    }
    Models.assertContains(refusal(file, Map.of()), "unpacks to over 100 MB");
    String wide =
        IntStream.range(9, 1400)
            .mapToObj(line -> row(line, text("XFD" + line, "1")))
            .collect(Collectors.joining());
    Models.assertContains(refusal(workbook("", "", DATA + wide), Map.of()), "over 20 MB of text");
  }

  @Test
  void otherFilesAreRefusedByName() throws IOException {
    byte[] whole = Files.readAllBytes(workbook("", "", DATA));
    Models.assertContains(
        refusal(Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, 300)), Map.of()),
        "is damaged");
    byte[] old = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0};
    Models.assertContains(
        refusal(Files.write(folder.resolve("old.xls"), old), Map.of()), "old xls workbook");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void usualEncodingsNeedNoOption(String encoding) throws IOException {
    Path file = Files.write(folder.resolve("a.txt"), "Länge\tn\r\n1,5\t2\r\n".getBytes(encoding));
    assertArrayEquals(
        new double[] {1.5}, Sources.table(file, Map.of()).table().column("LÄNGE").values());
  }

  @Test
  void otherCodePageIsAskedForAndThenRead() throws IOException {
    Path file = Files.write(folder.resolve("a.csv"), "длина;n\n1,5;2\n".getBytes("windows-1251"));
    Models.assertContains(Sources.table(file, Map.of()).doubts().toString(), "another code page");
    assertArrayEquals(
        new double[] {1.5},
        Sources.table(file, Map.of("encoding", "windows-1251")).table().column("длина").values());
    Models.assertContains(refusal(file, Map.of("encoding", "utf-8")), "is not written in utf-8");
  }
}
