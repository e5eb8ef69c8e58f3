package org.instar.core;

import java.util.List;
import java.util.stream.Collectors;

/** Stops the work on a model, for reasons that its user can mend. */
public final class ModelException extends RuntimeException {
  private final transient List<Problem> problems;

  public ModelException(List<Problem> problems) {
    super(problems.stream().map(Problem::render).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public ModelException(Problem problem) {
    this(List.of(problem));
  }

  public ModelException(Location location, String message) {
    this(Problem.error(location, message));
  }

  public ModelException(String message) {
    this(Problem.error(message));
  }

  public List<Problem> problems() {
    return problems;
  }
}
