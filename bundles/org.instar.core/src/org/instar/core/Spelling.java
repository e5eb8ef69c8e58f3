package org.instar.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int LISTED = 12;

  private Spelling() {}

  /** The candidate nearest to {@code name}, if one is near enough to be a slip. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    int allowed = Math.max(2, name.length() * 4 / 5);
    return candidates.stream()
        .filter(candidate -> Math.abs(candidate.length() - name.length()) <= allowed)
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
        .filter(best -> distance(name, best) <= allowed)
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
    int[][] cost = new int[x.length() + 1][y.length() + 1];
    for (int i = 0; i <= x.length(); i++) {
      for (int j = 0; j <= y.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = 2 * (i + j);
          continue;
        }
        int replace = cost[i - 1][j - 1] + (x.charAt(i - 1) == y.charAt(j - 1) ? 0 : 2);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 2);
        if (i > 1
            && j > 1
            && x.charAt(i - 1) == y.charAt(j - 2)
            && x.charAt(i - 2) == y.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 2);
        }
      }
    }
    return cost[x.length()][y.length()];
  }
}
