package org.instar.language.lowering;

import java.util.List;
import org.instar.core.Location;
import org.instar.core.data.Column;
import org.instar.language.semantics.Index;

/**
 * What can go wrong only once formulas are written out for each element, or followed through their
 * names. The lowering records these, and the validator has a rule that words each kind.
 */
public sealed interface Fault {
  Location location();

  /** A subscript of an array is not made of numbers and index variables. */
  record VariableSubscript(Location location, String array, Index index) implements Fault {}

  /** Nor is a subscript of an experiment's value. */
  record VariableValueSubscript(Location location) implements Fault {}

  /**
   * @param indexed whether index variables have values there
   */
  record SubscriptOutOfRange(
      Location location, double value, String array, Index index, boolean indexed)
      implements Fault {}

  /** A cell is read that has no value. The row counts from 0. */
  record MissingCell(Location location, Column column, int row) implements Fault {}

  /** Constant arguments of a random function are outside its domain, which the cure states. */
  record InvalidDistribution(Location location, String cure) implements Fault {}

  /** The times or the values of an interpolation are not made of numbers. */
  record VariableSeries(Location location) implements Fault {}

  /**
   * @param row where the value comes from, to go in a sentence
   */
  record NonFiniteSeries(Location location, double value, String row) implements Fault {}

  /**
   * @param row where the time comes from, to go in a sentence
   */
  record UnsortedTimes(Location location, double time, double previous, String row)
      implements Fault {}

  /** The period of an interpolation is not a finite number. */
  record VariablePeriod(Location location) implements Fault {}

  /** The period of an interpolation is less than the span of its times. */
  record ShortPeriod(Location location, double span) implements Fault {}

  /** What an unknown solves is no equality. */
  record NotAnEquation(Location location) implements Fault {}

  /** A {@code set} reads the declared value of an element that depends on another which it sets. */
  record DoubleChange(Location location, String element) implements Fault {}

  /** The model has more operations than the limit, which ends the lowering. */
  record TooManyOperations(Location location, int limit) implements Fault {}

  /** Each of these definitions reads the next, and the last reads the first. */
  record Cycle(Location location, List<String> names) implements Fault {}

  /** More operations than the limit stand inside one another, which ends the analysis. */
  record TooDeep(Location location, int limit) implements Fault {}

  /** A delay reads an i-state. */
  record DelayedState(Location location, String state) implements Fault {}

  /** {@code births} is asked of a population that spawns at a {@code when}, which has no rate. */
  record BirthsWithoutRate(Location location, String population, Location event) implements Fault {}
}
