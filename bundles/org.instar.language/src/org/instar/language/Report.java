package org.instar.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.language.parsing.LineIndex;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;

/** Collects a model's problems, and knows where each part of the syntax stands. */
public final class Report {
  private static final int MOST_PROBLEMS = 100;

  private final Map<Resource, LineIndex> files = new HashMap<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Map<EObject, Location> places = new HashMap<>();
  private int faults;

  public void register(Resource resource, LineIndex lines) {
    files.put(resource, lines);
  }

  /** The place of a whole element. All the elements of an array share it. */
  public Location at(EObject element) {
    return places.computeIfAbsent(
        element, any -> at(element, NodeModelUtils.findActualNodeFor(element)));
  }

  /** The place of one feature of an element. */
  public Location at(EObject element, EStructuralFeature feature) {
    List<INode> nodes = NodeModelUtils.findNodesForFeature(element, feature);
    return nodes.isEmpty() ? at(element) : at(element, nodes.getFirst());
  }

  /** The place of a declaration's name. */
  public Location nameOf(Symbol symbol) {
    return at(symbol, SyntaxPackage.Literals.SYMBOL__NAME);
  }

  private Location at(EObject element, INode node) {
    return files.get(element.eResource()).locate(node.getOffset(), node.getLength());
  }

  /** How a message at one place refers to another: "on line 3". */
  public static String pointTo(Location there, Location from) {
    return "on line "
        + there.line()
        + (there.file().equals(from.file()) ? "" : " of " + there.file());
  }

  public void error(Location location, String format, Object... arguments) {
    add(Problem.error(location, format.formatted(arguments)));
  }

  public void warning(Location location, String format, Object... arguments) {
    add(Problem.warning(location, format.formatted(arguments)));
  }

  /**
   * Keeps the first error and the first warning at a place, which all an array's elements share.
   */
  public void add(Problem problem) {
    boolean repeated =
        problems.stream()
            .anyMatch(
                other ->
                    other.isError() == problem.isError()
                        && other.location().equals(problem.location()));
    if (!repeated && (problems.size() < MOST_PROBLEMS || problem.isError() && !hasErrors())) {
      problems.add(problem);
    }
    faults += problem.isError() ? 1 : 0;
  }

  public boolean hasErrors() {
    return faults > 0;
  }

  /** Whether no more errors would be kept, so that it is no use to look for them. */
  public boolean isFull() {
    return hasErrors() && problems.size() >= MOST_PROBLEMS;
  }

  /** How many errors have been added, whether or not they were kept. */
  public int faults() {
    return faults;
  }

  /** The problems in the order of the text. */
  public List<Problem> problems() {
    Comparator<Location> order =
        Comparator.comparing(Location::file)
            .thenComparingInt(Location::line)
            .thenComparingInt(Location::column);
    return problems.stream()
        .sorted(Comparator.comparing(problem -> problem.location().orElseThrow(), order))
        .toList();
  }
}
