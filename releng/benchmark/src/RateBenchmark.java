import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.runner.planning.Plan;

/**
 * Times an individual's compiled growth and mortality against the same written in Java. Both are
 * called as a solver calls them, through an interface and an array. The one in Java has its
 * parameters as constants, and what all individuals share already worked out.
 */
public final class RateBenchmark {
  private static final int INDIVIDUALS = 100_000;
  private static final int ROUNDS = 7;
  private static final double SECONDS = 0.3;

  private static final String MODEL =
      """
      param gamma = 0.006  param Lm = 300  param mu = 0.01  param Lv = 27
      env R = 2  env P = 0.03
      R' = -R  P' = -P
      population fish {
        istate l
        growth l = GROWTH
        mortality mu
        mortality P where l < Lv
        inflow 1 at l = 7
      }
      experiment e: simulate { until = 1 }
      """;

  private static final int LENGTH = 0;
  private static final int FOOD = 1;
  private static final int PREDATION = 2;
  private static final int GROWTH = 3;
  private static final int MORTALITY = 4;

  private RateBenchmark() {}

  public static void main(String[] arguments) {
    Bench.heading("growth and mortality      compiled ns  in Java ns  ratio");
    if (arguments[0].equals("linear")) {
      compare("von Bertalanffy", "gamma * (Lm * R / (1 + R) - l)", RateBenchmark::linear);
    } else {
      compare("allometric", "R / (1 + R) * l^0.67 - gamma * l", RateBenchmark::allometric);
    }
  }

  private static void linear(double[] frame) {
    frame[GROWTH] = 0.006 * (300 * frame[FOOD] - frame[LENGTH]);
    frame[MORTALITY] = 0.01 + (frame[LENGTH] < 27 ? frame[PREDATION] : 0);
  }

  private static void allometric(double[] frame) {
    frame[GROWTH] = frame[FOOD] * Math.pow(frame[LENGTH], 0.67) - 0.006 * frame[LENGTH];
    frame[MORTALITY] = 0.01 + (frame[LENGTH] < 27 ? frame[PREDATION] : 0);
  }

  private static void compare(String name, String growth, Kernel java) {
    Plan plan = new Bench().plan(MODEL.replace("GROWTH", growth), "e", Map.of());
    CompiledSystem system = plan.job().compiler().compile(plan.job().model());
    CompiledPopulation fish = system.populations().getFirst();
    double[] frame = system.start().clone();
    system.signals().run(frame);
    frame[fish.states()[0]] = 7;
    fish.motion().classify().run(frame);
    DoubleSupplier compiled = () -> sum(fish.motion().rates(), fish.states()[0], frame);
    Formulas formulas = new Formulas(java, new int[] {GROWTH, MORTALITY});
    double[] small = {0, 2.0 / 3, 0.03, 0, 0};
    DoubleSupplier written = () -> sum(formulas, LENGTH, small);
    double expected = written.getAsDouble();
    double[][] times = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      times[0][round] = nanoseconds(compiled, expected);
      times[1][round] = nanoseconds(written, expected);
    }
    double ours = Bench.median(times[0]);
    double theirs = Bench.median(times[1]);
    System.out.printf(
        Locale.ROOT, "%-25s %11.2f %11.2f %6.2f%n", name, ours, theirs, ours / theirs);
  }

  private static double nanoseconds(DoubleSupplier sum, double expected) {
    Runnable checked =
        () -> {
          if (Math.abs(sum.getAsDouble() / expected - 1) > 1e-12) {
            throw new IllegalStateException("The two sets of rates differ.");
          }
        };
    return Bench.repeat(SECONDS, checked) * 1e9 / INDIVIDUALS;
  }

  /** Over lengths from 7 to 27, which are all on one side of the threshold. */
  private static double sum(Formulas rates, int length, double[] frame) {
    Kernel kernel = rates.kernel();
    int growth = rates.slots()[0];
    int mortality = rates.slots()[rates.slots().length - 1];
    double sum = 0;
    for (int i = 0; i < INDIVIDUALS; i++) {
      frame[length] = 7 + i * (20.0 / INDIVIDUALS);
      kernel.run(frame);
      sum += frame[growth] + frame[mortality];
    }
    return sum;
  }
}
