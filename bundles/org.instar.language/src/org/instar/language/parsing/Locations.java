package org.instar.language.parsing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.core.Location;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;

/** Finds the file, line and column of each part of a model's syntax trees, and the way back. */
public final class Locations {
  private final Map<Resource, LineIndex> lines = new HashMap<>();
  private final Map<String, Resource> resources = new HashMap<>();
  private final Map<EObject, Location> known = new HashMap<>();

  void register(Resource resource, LineIndex index) {
    lines.put(resource, index);
    resources.put(index.file(), resource);
  }

  /** The place of a whole element. All the elements of an array share it. */
  public Location at(EObject element) {
    return known.computeIfAbsent(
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
    return lines.get(element.eResource()).locate(node.getOffset(), node.getLength());
  }

  /** The syntax tree that a place is in. */
  public EObject tree(Location place) {
    return resources.get(place.file()).getContents().getFirst();
  }

  /** How many characters stand before a place in its file. */
  public int offset(Location place) {
    return lines.get(resources.get(place.file())).offset(place.line() - 1, place.column() - 1);
  }

  /** How a message at one place refers to another: "on line 3". */
  public static String pointTo(Location there, Location from) {
    return "on line "
        + there.line()
        + (there.file().equals(from.file()) ? "" : " of " + there.file());
  }
}
