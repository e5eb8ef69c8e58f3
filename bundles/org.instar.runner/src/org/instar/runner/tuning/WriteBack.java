package org.instar.runner.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.experiment.Job;
import org.instar.core.model.Model;
import org.instar.language.api.Experiment;
import org.instar.runner.history.NumberLiterals;
import org.instar.runner.history.RunInputs;

/**
 * Finds the edits that make a model's text say what has been tuned. They touch only values, so
 * comments, units and ranges stay. A number is replaced where it is declared. The experiment gets a
 * {@code set} line instead if the declaration is a formula, serves several elements, stands in
 * another file, or is also read by an experiment that this one starts from.
 */
public final class WriteBack {
  /** Replaces a stretch within one line. Lines and columns count from 1. */
  public record Edit(int line, int column, int length, String text) {}

  private final Tuning tuning;
  private final Experiment experiment;
  private final List<String> lines;

  private WriteBack(Tuning tuning) {
    this.tuning = tuning;
    experiment = tuning.written().experiment();
    lines = List.of(tuning.source().split("\n", -1));
  }

  /**
   * The edits, the last in the text first. They are tried on a copy, and a {@link ModelException}
   * is thrown unless that gives exactly the tuned values.
   */
  public static List<Edit> of(Tuning tuning) {
    WriteBack writer = new WriteBack(tuning);
    RunInputs wanted = tuning.inputs();
    return Stream.of(true, false)
        .map(writer::edits)
        .filter(edits -> writer.gives(edits, wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new ModelException(
                    "These values cannot be written without changing something else, so the text is as it was. Type them in: "
                        + tuning.values().entrySet().stream()
                            .map(value -> value.getKey() + " = " + value.getValue())
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  /** A text after these edits. */
  public static String apply(List<Edit> edits, String text) {
    String[] changed = text.split("\n", -1);
    for (Edit edit : edits) {
      int from = edit.column() - 1;
      changed[edit.line() - 1] =
          new StringBuilder(changed[edit.line() - 1])
              .replace(from, from + edit.length(), edit.text())
              .toString();
    }
    return String.join("\n", changed);
  }

  private boolean gives(List<Edit> edits, RunInputs wanted) {
    try {
      RunInputs found = tuning.reread(apply(edits, tuning.source())).inputs();
      return found.values().equals(wanted.values()) && found.settings().equals(wanted.settings());
    } catch (ModelException broken) {
      return false;
    }
  }

  private List<Edit> edits(boolean inDeclarations) {
    List<Edit> edits = new ArrayList<>();
    List<String> added = new ArrayList<>();
    tuning
        .values()
        .forEach(
            (name, value) -> {
              boolean inModel = tuning.isInModel(name);
              String text = inModel || value.matches("[\\p{L}\\d_.-]+") ? value : '"' + value + '"';
              (inModel ? valuePlace(name, inDeclarations) : settingPlace(name))
                  .ifPresentOrElse(
                      place ->
                          edits.add(new Edit(place.line(), place.column(), place.length(), text)),
                      () -> added.add((inModel ? "set " : "") + name + " = " + text));
            });
    tuning.unusedSolverLines().forEach(line -> edits.add(removal(line)));
    if (!added.isEmpty()) {
      edits.add(insertion(added));
    }
    edits.sort(
        Comparator.comparingInt(Edit::line)
            .thenComparingInt(Edit::column)
            .thenComparingInt(Edit::length)
            .reversed());
    return edits;
  }

  private Optional<Location> settingPlace(String name) {
    return experiment.settings().stream()
        .filter(line -> line.name().equals(name))
        .map(Experiment.Entry::valueLocation)
        .findFirst();
  }

  private Optional<Location> valuePlace(String name, boolean inDeclarations) {
    Job job = tuning.written().job();
    Location place = placeOf(name, job.model());
    boolean setHere = experiment.assignments().stream().anyMatch(set -> set.target().equals(name));
    boolean plain =
        inDeclarations
            && place.equals(placeOf(name, tuning.declared()))
            && place.file().equals(tuning.experimentId().file())
            && NumberLiterals.isNumber(place)
            && !RunInputs.startsFromAnother(job);
    Model model = setHere ? job.model() : tuning.declared();
    boolean shared =
        model.settable().stream()
            .anyMatch(other -> !other.equals(name) && placeOf(other, model).equals(place));
    return Optional.of(place).filter(found -> (setHere || plain) && !shared);
  }

  private static Location placeOf(String name, Model model) {
    return model.variables().get(name).definition().location();
  }

  /** Takes a setting out, and leaves a comment on its line. */
  private static Edit removal(Experiment.Entry line) {
    Location name = line.location();
    Location value = line.valueLocation();
    int length =
        value.line() == name.line()
            ? value.column() + value.length() - name.column()
            : name.length();
    return new Edit(name.line(), name.column(), length, "");
  }

  /**
   * Puts statements after the experiment's opening brace, on lines of their own if it ends its
   * line.
   */
  private Edit insertion(List<String> statements) {
    Pattern upToBrace = Pattern.compile("(?:[^\"#{]|\"[^\"]*\")*+\\{");
    int line = experiment.location().line();
    Matcher brace = upToBrace.matcher(lines.get(line - 1));
    brace.region(experiment.location().column() - 1, brace.regionEnd());
    while (!brace.lookingAt()) {
      brace = upToBrace.matcher(lines.get(line++));
    }
    String text = lines.get(line - 1);
    if (!text.substring(brace.end()).matches("\\s*(#.*)?")) {
      return new Edit(line, brace.end() + 1, 0, " " + String.join("  ", statements) + " ");
    }
    String next = lines.get(line);
    String indent = next.substring(0, next.length() - next.stripLeading().length());
    String start = "\n" + (indent.isEmpty() ? "  " : indent);
    return new Edit(line, text.length() + 1, 0, start + String.join(start, statements));
  }
}
