package org.instar.core;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int LISTED = 12;

  /** Nobody types a longer name, and the search would take its length squared. */
  private static final int LONGEST = 200;

  private Spelling() {}

  /** The candidate nearest to {@code name}, if one is near enough to be a slip. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    int allowed = Math.max(2, name.length() * 4 / 5);
    if (name.length() > LONGEST) {
      return Optional.empty();
    }
    return candidates.stream()
        .filter(candidate -> Math.abs(candidate.length() - name.length()) <= allowed)
        .map(candidate -> Map.entry(candidate, distance(name, candidate)))
        .min(Map.Entry.comparingByValue())
        .filter(best -> best.getValue() <= allowed)
        .map(Map.Entry::getKey)
        .filter(best -> distance(name, best) < 2 * Math.max(name.length(), best.length()));
  }

  /** A sentence that offers the nearest candidate, or else lists them. */
  public static String offer(String name, Collection<String> candidates) {
    if (candidates.isEmpty()) {
      return "There are none to choose from.";
    }
    String list = candidates.stream().limit(LISTED).collect(Collectors.joining(", "));
    return nearest(name, candidates)
        .map(best -> "Did you mean '" + best + "'?")
        .orElse("Choose from: " + list + (candidates.size() > LISTED ? ", ..." : "."));
  }

  /** Damerau-Levenshtein distance, in which an edit costs 2 and a change of case is nearly free. */
  private static int distance(String a, String b) {
    String x = a.toLowerCase(Locale.ROOT);
    String y = b.toLowerCase(Locale.ROOT);
    if (x.equals(y)) {
      return 1;
    }
    // Only the last three rows of the table of costs are kept.
    int[][] cost = new int[3][y.length() + 1];
    Arrays.setAll(cost[0], j -> 2 * j);
    for (int i = 1; i <= x.length(); i++) {
      int[] row = cost[i % 3];
      int[] above = cost[(i + 2) % 3];
      row[0] = 2 * i;
      for (int j = 1; j <= y.length(); j++) {
        int replace = above[j - 1] + (x.charAt(i - 1) == y.charAt(j - 1) ? 0 : 2);
        row[j] = Math.min(replace, Math.min(above[j], row[j - 1]) + 2);
        if (i > 1
            && j > 1
            && x.charAt(i - 1) == y.charAt(j - 2)
            && x.charAt(i - 2) == y.charAt(j - 1)) {
          row[j] = Math.min(row[j], cost[(i + 1) % 3][j - 2] + 2);
        }
      }
    }
    return cost[x.length() % 3][y.length()];
  }
}
