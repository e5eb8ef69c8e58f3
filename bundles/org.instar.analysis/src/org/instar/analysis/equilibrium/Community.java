package org.instar.analysis.equilibrium;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The species that are present, in the order of their coordinates. */
public record Community(List<Species> members) {
  static final Community EMPTY = new Community(List.of());

  public Community {
    members = members.stream().distinct().sorted(Comparator.comparingInt(Species::index)).toList();
  }

  public boolean has(Species species) {
    return members.contains(species);
  }

  public Community with(Species species) {
    return new Community(Stream.concat(members.stream(), Stream.of(species)).toList());
  }

  public Community without(Species species) {
    return new Community(members.stream().filter(member -> !member.equals(species)).toList());
  }

  /** The members' names, for a table or a legend. */
  public String label() {
    return members.isEmpty()
        ? "none"
        : members.stream().map(Species::name).collect(Collectors.joining(" + "));
  }

  /** Whether no lives need following. */
  boolean isUnstructured() {
    return members.stream().allMatch(member -> member.block().isEmpty());
  }
}
