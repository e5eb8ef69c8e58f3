package org.instar.cli.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.instar.cli.InstarCommand;
import org.instar.cli.console.Terminal;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gives the commands their arguments, and checks what they print and their exit status. */
class CommandLineTest {
  @TempDir Path folder;

  private record Output(int status, String out, String err) {}

  private static Output instar(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        InstarCommand.execute(
            new Terminal(new PrintWriter(out), new PrintWriter(err), false),
            () -> Models.RUNNER,
            arguments);
    return new Output(status, out.toString().replace("\r", ""), err.toString());
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void formatKeepsTheEncodingAndTheLineEnds(String encoding) throws IOException {
    Path model = Files.write(folder.resolve("m.pop"), "param  µ=1 #é\r\n".getBytes(encoding));
    assertEquals(1, instar("format", "--check", folder.toString()).status());
    assertEquals(
        new Output(0, "Formatted " + model + "\n1 file: 1 changed.\n", ""),
        instar("format", folder.toString()));
    assertArrayEquals("param µ = 1  #é\r\n".getBytes(encoding), Files.readAllBytes(model));
    assertEquals(
        new Output(0, "1 file: 0 to format.\n", ""), instar("format", "--check", model.toString()));
  }

  @Test
  void formatLeavesABrokenFileAloneAndGoesOn() throws IOException {
    String broken = file("a.pop", "let  a=1\nlet b = (");
    String sound = file("b.pop", "let  a=undeclared");
    Output output = instar("format", broken, sound);
    assertEquals(1, output.status());
    Models.assertContains(output.err(), "a.pop:2:9: error: This '(' is never closed");
    assertEquals("let  a=1\nlet b = (", Files.readString(Path.of(broken)));
    assertEquals("let a = undeclared\n", Files.readString(Path.of(sound)));
    assertEquals(2, instar("format", "daphnia").status());
  }

  @Test
  void dataShowsHowAFileIsReadAndWhatSettlesADoubt() throws IOException {
    String table = file("fish.csv", "Cod\ndate;sex;l\n01/02/2013;F;1,5\n02/02/2013;M;NA\n");
    Output doubtful = instar("data", table);
    assertEquals(1, doubtful.status());
    Models.assertContains(doubtful.err(), "Line 3 of " + table + ", column 'date'");
    Output settled = instar("data", table, "--set", "dates=dmy");
    assertEquals(
        new Output(
            0,
            table
                + """

      2 rows and 3 columns, with the header on line 2; semicolons between the cells, decimal commas. Rows left out: 1 above the data.

        column  holds    missing  values
        date    dates    0        2013-02-01 to 2013-02-02
        sex     text     0        F, M
        l       numbers  1        1.5 to 1.5

        line  date        sex  l
        3     2013-02-01  F    1.5
        4     2013-02-02  M    NA

      """,
            ""),
        settled);
    String model =
        file(
            "a.pop",
            "data f = \"fish.csv\" where sex == \"F\"\nexperiment e: simulate { until = 1 }");
    Models.assertContains(instar("data", model).out(), "1 above the data, 1 by the filter.");
    Models.assertContains(
        instar("run", model).out(), "The table f has 1 row, and 2 more left out.");
  }

  @Test
  void versionIsThatOfTheBuild() throws IOException {
    Output output = instar("--version");
    assertEquals(0, output.status());
    Models.assertContains(
        Files.readString(Models.ROOT.resolve("pom.xml")),
        "  <version>" + output.out().strip().replace("Instar ", "") + "-SNAPSHOT</version>");
  }

  @Test
  void launchersKnowEveryCommand() throws IOException {
    assertEquals(
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(instar("--help").out())
            .results()
            .map(found -> found.group(1))
            .collect(Collectors.toSet()),
        Set.copyOf(Files.readAllLines(Models.ROOT.resolve("releng/launcher/commands"))));
  }

  @Test
  void runPrintsASummary() {
    Output output = instar("run", "surplus-production", "decline", "--set", "tolerance=1e-5");
    assertEquals(new Output(0, output.out(), ""), output);
    Models.assertContains(output.out(), "Experiment decline (simulate)");
    Models.assertContains(output.out(), "lag  6.20732");
  }

  @Test
  void jsonIsOneObjectAndNothingElse() {
    Output output =
        instar("run", "daphnia", "--set", "until=50", "--json", "--out", folder.toString());
    JsonObject json = JsonParser.parseString(output.out()).getAsJsonObject();
    assertEquals("main", json.get("experiment").getAsString());
    assertTrue(json.get("seconds").getAsDouble() > 0);
    assertEquals(1.205074226, json.getAsJsonObject("values").get("S").getAsDouble(), 1e-6);
    assertEquals(
        0.5,
        json.getAsJsonObject("tables")
            .getAsJsonObject("series")
            .getAsJsonArray("t")
            .get(1)
            .getAsDouble());
    assertEquals(
        json.get("tables"),
        JsonParser.parseString(instar("run", folder.toString(), "--json").out())
            .getAsJsonObject()
            .get("tables"));
  }

  @Test
  void failedRunKeepsItsRowsInJsonAndFiles() throws IOException {
    Output output =
        instar(
            "run",
            file("m.pop", "env y = 1\ny' = y^2\nexperiment e: simulate { until = 2 every = 0.4 }"),
            "--json",
            "--out",
            folder.resolve("out").toString());
    JsonObject json = JsonParser.parseString(output.out()).getAsJsonObject();
    assertEquals(1, output.status());
    assertEquals("failed", json.get("status").getAsString());
    assertEquals(
        2, json.getAsJsonArray("problems").get(0).getAsJsonObject().get("line").getAsInt());
    assertEquals(
        5,
        json.getAsJsonObject("tables")
            .getAsJsonObject("series")
            .getAsJsonArray("y")
            .get(2)
            .getAsDouble(),
        1e-4);
    assertEquals(4, Files.readAllLines(folder.resolve("out/series.csv")).size());
    Models.assertContains(output.err(), "m.pop:2:6: error: At t = 1");
  }

  @Test
  void checkAndTestCountWhatTheyFind() throws IOException {
    String good =
        file(
            "good.pop",
            "env y = 1\nexperiment a: simulate { until = 1 expect y = 1 }\nexperiment b: simulate { until = 1 expect y = 2 }");
    file("bad.pop", "let x = y");
    assertEquals(new Output(0, "Checked 1 file: no problems.\n", ""), instar("check", good));
    Output check = instar("check", folder.toString());
    assertEquals(1, check.status());
    Models.assertContains(check.err(), "bad.pop:1:9: error: Unknown name 'y'");
    Output test = instar("test", folder.toString());
    assertEquals(1, test.status());
    assertTrue(test.out().endsWith("\n1 passed, 2 failed\n"), test.out());
    Models.assertContains(test.err(), "y is 1, but was expected to be 2");
  }

  @Test
  void libraryModelCanBeCopiedAndRun() throws IOException {
    Models.assertContains(instar("library").out(), "tritrophic");
    assertEquals(
        0, instar("test", file("copy.pop", instar("library", "egg-cannibalism").out())).status());
  }

  @Test
  void libraryModelIsCopiedWithItsData() throws IOException {
    Models.assertContains(
        instar("library", "stock-assessment").err(), "stock-assessment simulated-lengths.csv >");
    String copy = file("copy.pop", instar("library", "stock-assessment").out());
    assertEquals(1, instar("check", copy).status());
    file(
        "simulated-lengths.csv",
        instar("library", "stock-assessment", "simulated-lengths.csv").out());
    assertEquals(0, instar("check", copy).status());
  }

  @Test
  void helpListsTheSettingsOfTheEClass() {
    assertTrue(
        instar("help")
            .out()
            .matches("(?s).*Kinds of experiment:[^:]*simulate.*plugins:[^:]*gompertz.*"));
    Models.assertContains(instar("help", "gompertz").out(), "gompertz(age, Linf, g, ti)");
    Models.assertContains(
        instar("help", "simulate").out(), "until: a number that is above 0; required");
    Models.assertContains(instar("help", "simulate").out(), "by default 1e-6");
    Models.assertContains(instar("help", "run").out(), "--set=NAME=VALUE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      rnu daphnia                   | Did you mean 'run'?
      run                           | MODEL
      run dafnia                    | Did you mean 'daphnia'?
      run daphnia mian              | Did you mean 'main'?
      run daphnia main more         | one argument too many
      run daphnia --jsno            | Did you mean '--json'?
      run daphnia --set mu          | NAME=VALUE
      run daphnia --set muu=1       | Did you mean 'mu'?
      run daphnia --set mu=0,5      | such as 0.25
      run daphnia --set mu=NaN      | such as 0.25
      run daphnia --set f=1         | computed by the model
      run daphnia --set until=0     | above 0
      help simulat                  | Did you mean 'simulate'?
      library cod                   | no model 'cod'
      """)
  void wrongUsageEndsWithStatusTwo(String line, String message) {
    Output output = instar(line.split(" "));
    assertEquals(new Output(2, "", output.err()), output);
    Models.assertContains(output.err(), message);
  }
}
