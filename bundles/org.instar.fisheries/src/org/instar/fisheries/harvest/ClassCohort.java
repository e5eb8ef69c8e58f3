package org.instar.fisheries.harvest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.data.Column;
import org.instar.fisheries.LengthClasses;
import org.instar.fisheries.MethodInputs;

/**
 * A cohort that passes through age or length classes, as in Thompson and Bell's model.
 *
 * @param jones whether survival follows Jones's approximation, and not the exponential law
 */
record ClassCohort(List<CatchClass> classes, double recruits, boolean jones) {
  /**
   * One class.
   *
   * @param place its age or mid-length
   * @param duration the time spent in it, which is infinite for a plus group
   */
  record CatchClass(
      double place, double duration, double f, double m, double weight, double price) {}

  /**
   * What becomes of the fish in one class.
   *
   * @param number those that enter it
   * @param biomass its standing biomass under steady recruitment
   * @param emptied whether Jones's approximation would have left fewer than none
   */
  record Outcome(
      CatchClass catchClass,
      double number,
      double caught,
      double biomass,
      double survivors,
      boolean emptied) {
    double landed() {
      return caught * catchClass.weight();
    }

    double value() {
      return landed() * catchClass.price();
    }
  }

  /** With every F multiplied. */
  List<Outcome> outcomes(double multiplier) {
    List<Outcome> outcomes = new ArrayList<>();
    double number = recruits;
    for (CatchClass catchClass : classes) {
      double f = multiplier * catchClass.f();
      double z = f + catchClass.m();
      double h = Math.exp(catchClass.m() * catchClass.duration() / 2);
      double survival =
          jones && Double.isFinite(h)
              ? (1 / h - f / z) / (h - f / z)
              : Math.exp(-z * catchClass.duration());
      double deaths = number * (1 - Math.max(survival, 0));
      double survivors = number * Math.max(survival, 0);
      double biomass = deaths * catchClass.weight() / z;
      boolean emptied = survival < 0 && number > 0;
      outcomes.add(new Outcome(catchClass, number, deaths * f / z, biomass, survivors, emptied));
      number = survivors;
    }
    return outcomes;
  }

  double total(double multiplier, ToDoubleFunction<Outcome> measure) {
    return outcomes(multiplier).stream().mapToDouble(measure).sum();
  }

  /**
   * Reads the classes. By age, a last row with nothing but its age only ends the class before it.
   */
  static ClassCohort read(MethodInputs inputs) {
    String by = inputs.oneOf("age", "length");
    Column places = inputs.job().column(by);
    double[] at = cells(by, places, places.size(), inputs);
    if (at.length < 2) {
      throw inputs.fault(
          by, "This needs at least two classes. Give a column, or a list such as [1, 2, 3].");
    }
    for (int row = 1; row < at.length; row++) {
      if (at[row] <= at[row - 1]) {
        throw inputs.fault(
            by,
            "The classes must increase, but %s on %s follows %s. Sort the rows.",
            at[row],
            places.where(row),
            at[row - 1]);
      }
    }
    boolean closing =
        by.equals("age")
            && !places.plusGroup()
            && Stream.of("F", "weight").allMatch(name -> endsBlank(inputs.job().column(name)));
    int count = closing ? at.length - 1 : at.length;
    double[] durations =
        by.equals("age")
            ? ageSpans(at, places.plusGroup() || inputs.isOn("plus_group"))
            : new double[count];
    double[] weights =
        inputs.has("weight") ? cells("weight", places, count, inputs) : new double[count];
    if (by.equals("length")) {
      fromLengths(at, durations, inputs.has("weight") ? new double[count] : weights, inputs);
    }
    double[] f = cells("F", places, count, inputs);
    double[] m = cells("M", places, count, inputs);
    double[] prices =
        inputs.has("price") ? cells("price", places, count, inputs) : new double[count];
    return new ClassCohort(
        IntStream.range(0, count)
            .mapToObj(i -> new CatchClass(at[i], durations[i], f[i], m[i], weights[i], prices[i]))
            .toList(),
        inputs.number("recruits"),
        by.equals("length") && inputs.word("survival").equals("jones"));
  }

  private static boolean endsBlank(Column column) {
    return Double.isNaN(column.values()[column.size() - 1]);
  }

  /** A value for each of the first classes. One number serves for all. */
  private static double[] cells(String setting, Column places, int count, MethodInputs inputs) {
    Column column = inputs.job().column(setting);
    if (!column.single() && column.size() != places.size()) {
      throw inputs.fault(
          setting,
          "'%s' has %s rows, and there are %s classes. Give one for each, or one number.",
          setting,
          column.size(),
          places.size());
    }
    double[] cells = new double[count];
    for (int row = 0; row < count; row++) {
      cells[row] = column.values()[column.single() ? 0 : row];
      if (Double.isNaN(cells[row])) {
        throw inputs.fault(
            setting,
            "'%s' is missing on %s. A cohort passes through every class, so fill it in.",
            setting,
            column.where(row));
      }
    }
    return cells;
  }

  /** A class lasts until the next begins, and the last as long as the one before it. */
  private static double[] ageSpans(double[] ages, boolean plusGroup) {
    int last = ages.length - 1;
    double[] spans = new double[ages.length];
    Arrays.setAll(spans, i -> i < last ? ages[i + 1] - ages[i] : spans[last - 1]);
    spans[last] = plusGroup ? Double.POSITIVE_INFINITY : spans[last];
    return spans;
  }

  /** Fills in the durations and weights. The last class is a plus group, which reaches to Linf. */
  private static void fromLengths(
      double[] middles, double[] durations, double[] weights, MethodInputs inputs) {
    LengthClasses classes = LengthClasses.of(middles, "length", inputs);
    int last = middles.length - 1;
    double linf = inputs.number("Linf");
    if (classes.count() > middles.length) {
      throw inputs.fault(
          "length",
          "Some classes of width %s have no row. Add them, with F = 0 if none were caught.",
          classes.width());
    }
    if (classes.edge(last) >= linf) {
      throw inputs.fault(
          "length",
          "The last class begins at %s, which no fish reaches, as Linf is %s. Join the longest classes into one that begins below it.",
          classes.edge(last),
          linf);
    }
    for (int i = 0; i <= last; i++) {
      double end = i < last ? classes.edge(i + 1) : linf;
      durations[i] = Math.log((linf - classes.edge(i)) / (linf - end)) / inputs.number("K");
      weights[i] =
          inputs.numberOr("weight_coefficient", 0)
              * Math.pow((classes.edge(i) + end) / 2, inputs.numberOr("weight_exponent", 3));
    }
  }
}
