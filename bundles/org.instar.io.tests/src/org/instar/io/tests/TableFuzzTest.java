package org.instar.io.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.fixtures.tests.Fuzzing;
import org.instar.fixtures.tests.Models;
import org.instar.language.api.Document;
import org.instar.runner.request.Sources;
import org.instar.tables.TableReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads mutants of the library's tables, and of other forms, as text and as workbooks. */
class TableFuzzTest {
  private static final List<String> FORMS =
      List.of(
          "Cod\n\ndate;x;sex\n-;cm;\n15.01.2013;1.234,5;F\n16.01.2013;7;M\n17.01.2013;7+;F\nTotal;9;\n",
          "# t,x\n0.5,1e-3\n1.5,nan\n2.5,4\n",
          "\"x\" \"sex\"\n\"1\" 5 \"F\"\n\"2\" 6.5 \"M\"\n",
          "date\tx\tnote\n2013-01-15 12:00\t5\ttorn\nJan-13\t6\n2013-02-01T00:00:00\t-999\t\"a\nb\"\n",
          "x\n5\n\n6\n");
  private static final List<String> STRAYS =
      List.of(
          ",~;~\t~ ~|~\n~\n\n~\r~\"~\"\"~#~# ~sep=;\n~\u0000~\u001A~\uFEFF~\u200B~\u00A0~−~٣~NA~-~.~1e999~1,234~1.234~7+~-999~0~41289~20131301~31/02/2013~0000-00-00~9999-12-31 23:59:59~1/2/3 99:99~2001/02~Total~a note here~x~date"
              .split("~"));
  private static final List<String> XML_STRAYS =
      List.of(
          "<~>~'~&~&#0;~0~-1~1e999~99999999999~2000000~XFD9~A0~s~b~e~d~str~n~1~2~77~<f>1</f>~<v/>~<c/>~<row/>~../x"
              .split("~"));
  private static final List<String> OPTIONS =
      List.of(
          "",
          "",
          "",
          "",
          "",
          "(header = 2)",
          "(header = 99)",
          "(first = 3, last = 2)",
          "(last = 1)",
          "(separator = space)",
          "(decimal = comma)",
          "(dates = serial)",
          "(dates = ymd)",
          "(missing = 5)",
          "where x > 5",
          "where date < \"2013-01-16\" or sex != \"F\"");

  /** A text is the one part with no name. Unless the damage is 0, it chooses a byte to change. */
  private record Mutant(Map<String, String> parts, String encoding, long damage, String options) {}

  private final List<String> tables =
      Stream.concat(
              FORMS.stream(),
              Models.RUNNER.catalog().models().stream()
                  .flatMap(
                      model ->
                          model.files().keySet().stream()
                              .filter(name -> name.endsWith(".csv"))
                              .map(name -> Sources.file(model, name).text())))
          .toList();

  @TempDir Path folder;

  @Test
  void everyMutantGivesATableOrALocatedMessage() {
    Fuzzing.run(600, this::mutant, this::check);
  }

  private Mutant mutant(Random random) {
    String text = Fuzzing.pick(tables, random);
    for (int changes = random.nextInt(4); changes > 0; changes--) {
      text = mutated(text, random.nextInt(4) == 0 ? "(?<=\n)" : "\\b", STRAYS, random);
    }
    Map<String, String> parts = Map.of("", text);
    if (random.nextInt(3) == 0) {
      parts = WorkbookFixture.parts("", "", sheet(text, random));
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        parts.compute(
            Fuzzing.pick(List.copyOf(parts.keySet()), random),
            (name, xml) -> mutated(xml, "(?<=['>])|(?=['<])", XML_STRAYS, random));
      }
    }
    return new Mutant(
        parts,
        Fuzzing.pick(List.of("UTF-8", "UTF-8", "UTF-16LE", "windows-1252"), random),
        random.nextInt(8) == 0 ? random.nextLong() : 0,
        Fuzzing.pick(OPTIONS, random));
  }

  private static String mutated(String text, String gaps, List<String> strays, Random random) {
    return String.join("", Fuzzing.mutate(List.of(text.split(gaps)), strays, random));
  }

  private static String sheet(String text, Random random) {
    List<String> rows = new ArrayList<>();
    for (String line : text.lines().limit(30).toList()) {
      String[] cells = line.split("[,;\t]");
      int number = rows.size() + 1;
      rows.add(
          WorkbookFixture.row(
              number,
              IntStream.range(0, Math.min(26, cells.length))
                  .mapToObj(i -> cell((char) ('A' + i) + "" + number, cells[i], random))
                  .collect(Collectors.joining())));
    }
    return String.join("", rows);
  }

  private static String cell(String place, String text, Random random) {
    return text.matches("-?\\d+(\\.\\d+)?(e-?\\d+)?")
        ? "<c r='%s' s='%s'><v>%s</v></c>"
            .formatted(place, Math.max(0, random.nextInt(-20, 4)), text)
        : WorkbookFixture.text(place, text);
  }

  private void check(Mutant mutant) throws IOException {
    Path file = folder.resolve("table");
    if (mutant.parts().containsKey("")) {
      Files.write(file, mutant.parts().get("").getBytes(Charset.forName(mutant.encoding())));
    } else {
      WorkbookFixture.write(file, mutant.parts());
    }
    byte[] bytes = Files.readAllBytes(file);
    if (mutant.damage() != 0 && bytes.length > 0) {
      bytes[Math.floorMod(mutant.damage(), bytes.length)] = (byte) (mutant.damage() >> 40);
      Files.write(file, bytes);
    }
    Document document =
        Models.RUNNER.read(
            Sources.of(folder.resolve("a.pop"), "data d = \"table\" " + mutant.options()));
    assertEquals(document.model().isPresent(), document.tables().containsKey("d"));
    for (Problem problem : document.problems()) {
      assertTrue(problem.location().isPresent(), problem.render());
    }
    document.tables().values().forEach(TableFuzzTest::readAll);
  }

  private static void readAll(TableReport report) {
    assertTrue(report.summary().startsWith(report.table().rows() + " row"));
    for (TableReport.ColumnReport column : report.columns()) {
      assertEquals(report.table().rows(), List.copyOf(column.cells()).size());
    }
    try {
      assertEquals(report.table().header().size(), report.table().headerDates(0).size());
    } catch (ModelException noDates) {
      Models.assertContains(noDates.getMessage(), "The header on line");
    }
  }
}
