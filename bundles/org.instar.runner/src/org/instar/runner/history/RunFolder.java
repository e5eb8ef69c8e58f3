package org.instar.runner.history;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder of stored runs, with one file for each. */
public record RunFolder(Path path) {
  private static final Pattern NAME = Pattern.compile("run-([1-9]\\d{0,8})\\.zip");

  /** The numbers of the runs in it, in increasing order. No file is opened. */
  public List<Integer> numbers() {
    return Arrays.stream(Objects.requireNonNullElse(path.toFile().list(), new String[0]))
        .map(NAME::matcher)
        .filter(Matcher::matches)
        .map(name -> Integer.valueOf(name.group(1)))
        .sorted()
        .toList();
  }

  public RunFile file(int number) {
    return new RunFile(path.resolve("run-" + number + ".zip"));
  }
}
