package org.instar.runner.history;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.instar.core.Location;
import org.instar.core.model.Model;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.language.api.Source;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Sources;

/** Picks from a model's files the lines that can change a result in ways that no value shows. */
final class ModelLines {
  private static final Pattern CODE = Pattern.compile("(?:[^\"#]++|\"[^\"]*+\"?)*+");

  private ModelLines() {}

  static List<RunInputs.Line> of(Document document, Plan plan) {
    Model model = document.model().orElseThrow();
    Map<String, List<Location>> numbers =
        model.settable().stream()
            .map(name -> model.variables().get(name).definition().location())
            .filter(NumberLiterals::isNumber)
            .distinct()
            .collect(Collectors.groupingBy(Location::file));
    boolean alone = plan.job().references().isEmpty() && plan.job().inner().isEmpty();
    List<Experiment> skipped = alone ? document.experiments() : List.of(plan.experiment());
    List<RunInputs.Line> lines = new ArrayList<>();
    for (Source file : plan.sources().files()) {
      List<Location> blanked = numbers.getOrDefault(file.name(), List.of());
      if (file.equals(plan.sources().root())) {
        lines.addAll(lines(file, "", blanked, skipped));
      } else if (file.name().toLowerCase(Locale.ROOT).endsWith(".pop")) {
        lines.addAll(lines(file, Sources.baseName(file.name()) + ", ", blanked, List.of()));
      } else {
        lines.add(table(file));
      }
    }
    return lines;
  }

  private static List<RunInputs.Line> lines(
      Source file, String prefix, List<Location> blanked, List<Experiment> skipped) {
    String[] texts = file.text().lines().map(ModelLines::code).toArray(String[]::new);
    StringBuilder[] normalized =
        Arrays.stream(texts).map(StringBuilder::new).toArray(StringBuilder[]::new);
    for (Location number : blanked) {
      int from = number.column() - 1;
      normalized[number.line() - 1].replace(
          from, from + number.length(), " ".repeat(number.length()));
    }
    for (Experiment experiment : skipped) {
      int first = experiment.location().line() - 1;
      // An experiment that shares a line with an equation stays, so that no change goes unseen.
      if (texts[first].strip().startsWith("experiment")
          && texts[experiment.lastLine() - 1].matches("[^}]*}\\s*")) {
        IntStream.range(first, experiment.lastLine())
            .forEach(line -> normalized[line].setLength(0));
      }
    }
    return IntStream.range(0, texts.length)
        .mapToObj(
            i ->
                new RunInputs.Line(
                    normalized[i].toString().replaceAll("\\s", ""),
                    prefix + "line " + (i + 1) + ": " + texts[i].strip()))
        .filter(line -> !line.normalized().isEmpty())
        .toList();
  }

  /** A line without its comment. */
  private static String code(String line) {
    return CODE.matcher(line).results().findFirst().orElseThrow().group();
  }

  private static RunInputs.Line table(Source file) {
    CRC32 sum = new CRC32();
    sum.update(file.text().getBytes(StandardCharsets.UTF_8));
    String checksum = Long.toHexString(sum.getValue());
    return new RunInputs.Line(
        checksum, Sources.baseName(file.name()) + " with the checksum " + checksum);
  }
}
