package org.instar.language.semantics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.scoping.TargetKind;
import org.instar.language.syntax.Assignment;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.GrowthClause;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.InitialClause;
import org.instar.language.syntax.Place;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.StateSpan;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.VaryLine;

/**
 * Finds the elements that each rate, growth, {@code set} or other such line gives a value to. Where
 * two lines of one block overlap, one for a part of the other's elements wins. The shapes must be
 * known.
 */
public final class Assignments {

  /** An element that an earlier line of the same block gives a value to as well. */
  public record Repetition(String element, Assignment earlier) {}

  private final Shapes shapes;
  private final SymbolTable symbols;
  private final List<RateDecl> rates;
  private final Map<Assignment, Map<String, ArrayElement>> elements = new HashMap<>();
  private final Map<Assignment, Repetition> repetitions = new HashMap<>();

  Assignments(List<RateDecl> rates, Shapes shapes, SymbolTable symbols) {
    this.rates = rates;
    this.shapes = shapes;
    this.symbols = symbols;
  }

  /** The elements that a line is for, by name. It has none if its left side is unsound. */
  public Map<String, ArrayElement> elements(Assignment line) {
    if (!elements.containsKey(line)) {
      share(block(line));
    }
    return elements.get(line);
  }

  /** The first of a line's elements that has a value already. */
  public Optional<Repetition> repetition(Assignment line) {
    return elements(line).isEmpty() ? Optional.empty() : Optional.ofNullable(repetitions.get(line));
  }

  /** The lines that compete with one, itself among them, in the order of the text. */
  private List<? extends Assignment> block(Assignment line) {
    EObject owner = line.eContainer();
    return switch (line) {
      case RateDecl rate -> rates;
      case GrowthClause clause ->
          EcoreUtil2.typeSelect(owner.eContents(), GrowthClause.class).stream()
              .filter(other -> other.isNoise() == clause.isNoise())
              .toList();
      case VaryLine vary -> ((ExperimentDecl) owner).getVariations();
      case StateSpan span -> states(owner);
      default ->
          owner instanceof Place
              ? states(owner.eContainer())
              : EcoreUtil2.typeSelect(owner.eContents(), Binding.class);
    };
  }

  /** What an {@code initial}, a {@code birth} or a {@code spawn} says of the i-states. */
  public static List<Assignment> states(EObject clause) {
    return EcoreUtil2.getAllContentsOfType(clause, Assignment.class);
  }

  private void share(List<? extends Assignment> block) {
    Map<Assignment, Map<String, ArrayElement>> named = new HashMap<>();
    Map<String, List<Assignment>> claims = new HashMap<>();
    for (Assignment line : block) {
      named.put(line, named(line));
      named
          .get(line)
          .keySet()
          .forEach(name -> claims.computeIfAbsent(name, first -> new ArrayList<>()).add(line));
    }
    Map<String, Assignment> given = new HashMap<>();
    for (Assignment line : block) {
      Map<String, ArrayElement> own = new LinkedHashMap<>();
      named
          .get(line)
          .forEach(
              (name, element) -> {
                if (line instanceof VaryLine
                    || claims.get(name).stream()
                        .noneMatch(
                            other -> isPart(named.get(other).keySet(), named.get(line).keySet()))) {
                  own.put(name, element);
                  Optional.ofNullable(given.putIfAbsent(name, line))
                      .ifPresent(
                          earlier -> repetitions.putIfAbsent(line, new Repetition(name, earlier)));
                }
              });
      elements.put(line, own);
    }
  }

  private static boolean isPart(Set<String> part, Set<String> whole) {
    return part.size() < whole.size() && whole.containsAll(part);
  }

  /** All the elements that a line's left side names. */
  private Map<String, ArrayElement> named(Assignment line) {
    List<Axis> subscripts = subscripts(line);
    Optional<Symbol> target = TargetKind.target(line).filter(found -> hasRank(line, found));
    if (target.isEmpty() || subscripts.stream().anyMatch(axis -> covered(axis).isEmpty())) {
      return Map.of();
    }
    List<Index> covered =
        subscripts.isEmpty()
            ? shapes.shape(target.get())
            : subscripts.stream().map(axis -> covered(axis).orElseThrow()).toList();
    Map<String, ArrayElement> named = new LinkedHashMap<>();
    for (List<Index.Position> positions : Index.combinations(covered)) {
      List<Index.Position> free =
          IntStream.range(0, positions.size())
              .filter(i -> subscripts.isEmpty() || subscripts.get(i).getPosition() == null)
              .mapToObj(positions::get)
              .toList();
      named.put(
          target.get().getName() + Index.suffix(positions),
          ArrayElement.SCALAR.at(free).binding(subscripts, positions));
    }
    return named;
  }

  private static List<Axis> subscripts(Assignment line) {
    return EcoreUtil2.typeSelect(line.eContents(), Axis.class);
  }

  /** Whether a line has a subscript for each index of its target, or none at all. */
  public boolean hasRank(Assignment line, Symbol target) {
    return subscripts(line).isEmpty() || subscripts(line).size() == shapes.shape(target).size();
  }

  /**
   * The array's index that an axis is a subscript of, if it stands on the left of a line that fits
   * its target.
   */
  public Optional<Index> subscripted(Axis axis) {
    return axis.eContainer() instanceof Assignment line
        ? TargetKind.target(line)
            .filter(target -> hasRank(line, target))
            .map(target -> shapes.shape(target).get(subscripts(line).indexOf(axis)))
        : Optional.empty();
  }

  /** The part of that index which the subscript stands for; nothing if it is no part of it. */
  public Optional<Index> covered(Axis axis) {
    Index whole = subscripted(axis).orElseThrow();
    if (axis.getPosition() != null) {
      double value = Double.parseDouble(axis.getPosition().replace(" ", ""));
      return whole.contains(value)
          ? Optional.of(new Index(whole.name(), (int) value, (int) value))
          : Optional.empty();
    }
    if (Links.isWritten(axis)) {
      return Optional.of(shapes.of(axis))
          .filter(part -> whole.contains(part.low()) && whole.contains(part.high()));
    }
    return otherMeaning(axis).isPresent() ? Optional.empty() : Optional.of(whole);
  }

  /**
   * What else a subscript's variable names, to go in a sentence. In {@code set N[k] = 0}, a
   * parameter k would seem to pick one element, so it cannot be a variable that runs over all.
   */
  public Optional<String> otherMeaning(Axis axis) {
    String index = subscripted(axis).orElseThrow().name();
    return symbols
        .anywhere(axis.getName())
        .filter(
            symbol ->
                SymbolTable.isValue(symbol)
                    || symbol instanceof IndexDecl && !symbol.getName().equals(index))
        .map(SymbolTable::kindOf)
        .or(() -> Optional.of("the time").filter(time -> axis.getName().equals("t")));
  }

  /** What messages call the value that a line gives to one of its elements. */
  public static String label(Assignment line, String element) {
    if (line instanceof GrowthClause clause) {
      return motionLabel(clause.isNoise(), element);
    }
    return switch (TargetKind.of(line)) {
      case RATE -> "the rate of " + element;
      case STATE -> "the state " + element + " " + moment(line);
      default -> "the new value of " + element;
    };
  }

  /** The same for the noise or the growth of an i-state, which may have no line. */
  public static String motionLabel(boolean noise, String state) {
    return (noise ? "the noise of " : "the growth of ") + state;
  }

  /** When the state is taken on that a clause, or a line in it, gives. */
  public static String moment(EObject part) {
    return EcoreUtil2.getContainerOfType(part, InitialClause.class) == null
        ? "at birth"
        : "at the start";
  }

  /**
   * The formula on the right of a line; for a span or a {@code vary}, which have none, the line.
   */
  public static EObject value(Assignment line) {
    return switch (line) {
      case RateDecl rate -> rate.getValue();
      case GrowthClause clause -> clause.getValue();
      case Binding binding -> binding.getValue();
      default -> line;
    };
  }
}
