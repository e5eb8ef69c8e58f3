package org.instar.architecture.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Searches a graph of dependencies, which is given as the direct successors of each node. */
final class Graphs {
  private Graphs() {}

  /** The nodes that one or more edges lead to from a start. */
  static Set<String> reachable(String start, Map<String, Set<String>> edges) {
    List<String> found = new ArrayList<>(edges.get(start));
    for (int i = 0; i < found.size(); i++) {
      edges.get(found.get(i)).stream().filter(next -> !found.contains(next)).forEach(found::add);
    }
    return Set.copyOf(found);
  }
}
