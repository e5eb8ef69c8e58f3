package org.instar.language.parsing;

import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.validation.Issue;
import org.instar.core.Location;
import org.instar.core.Problem;

/**
 * A problem that is met while a file is loaded, as an error or a warning of its resource, where
 * Xtext's validator collects it. An {@link Issue} has no file name and no text of its line, so
 * those travel as its data.
 */
public final class ProblemDiagnostic extends AbstractDiagnostic {
  private final String message;
  private final Location location;

  private ProblemDiagnostic(Problem problem) {
    message = problem.message();
    location = problem.location().orElseThrow();
  }

  /** Adds a problem, which must have a location, to a resource. */
  public static void add(Resource resource, Problem problem) {
    (problem.isError() ? resource.getErrors() : resource.getWarnings())
        .add(new ProblemDiagnostic(problem));
  }

  /** The data of an issue at a place. */
  public static String[] data(Location location) {
    return new String[] {location.file(), location.lineText()};
  }

  /** The problem behind an issue that has such data. */
  public static Problem problem(Issue issue) {
    Location place =
        new Location(
            issue.getData()[0],
            issue.getLineNumber(),
            issue.getColumn(),
            issue.getLength(),
            issue.getData()[1]);
    return issue.getSeverity() == Severity.ERROR
        ? Problem.error(place, issue.getMessage())
        : Problem.warning(place, issue.getMessage());
  }

  @Override
  public String getMessage() {
    return message;
  }

  @Override
  public int getLine() {
    return location.line();
  }

  @Override
  public int getColumn() {
    return location.column();
  }

  @Override
  public int getLength() {
    return location.length();
  }

  @Override
  public String[] getData() {
    return data(location);
  }

  @Override
  public String getCode() {
    return SYNTAX_DIAGNOSTIC;
  }

  /** A file that does not parse has no nodes. */
  @Override
  protected INode getNode() {
    return null;
  }

  @Override
  public URI getUriToProblem() {
    return null;
  }
}
