package org.instar.solvers.stepping;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Equation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Signal;
import org.instar.numerics.ode.StepSize;

/** Chooses the length of each step, and gives up with an explanation when no length will do. */
final class TimeStepControl {
  /** A run has at least so many steps, lest one pass over all that happens. */
  private static final int LEAST_STEPS = 8;

  /** The first step, as a share of the run. It is short, as no time scale is known yet. */
  private static final double FIRST_SHARE = 1e-4;

  /** A step is at most so many times the last, whose polynomials give its first guess. */
  private static final double MOST_GROWTH = 3;

  /** Lengths as shares of the time so far: ordinary, tiny enough to pass a jump, and least. */
  private static final double ORDINARY = 1e-5;

  private static final double TINY = 1e-11;
  private static final double SHORTEST = 1e-14;

  /** So many tiny steps in a row are at a singularity, and not at a jump. */
  private static final int MOST_TINY_STEPS = 3000;

  /** A run stops if so many steps in a row are of a length at which it would need too many. */
  private static final int JUDGED_STEPS = 20_000;

  private static final double MOST_STEPS = 1e9;

  /** After more sweeps than this the iteration is near its limit, and the step does not grow. */
  private static final int MANY_SWEEPS = 6;

  /** A step that ends at a kink, and still has this error, ends at a jump. */
  private static final double JUMP_ERROR = 100;

  /** A step is stretched by up to this factor to reach a stop. */
  private static final double STRETCH = 1.02;

  /** A step that ends within this share of its length of a kink was aimed at it. */
  private static final double AT_KINK = 1e-9;

  /** After a step that was cut short, the next is at most so many times as long. */
  private static final int MOST_RECOVERY = 1000;

  /** After so many rejections in a row, kinks are not what makes the error. */
  private static final int MOST_KINK_TRIES = 3;

  /** The least factor on a rejected step, as an error far above the tolerance says little. */
  private static final double MOST_SHRINKAGE = 0.2;

  /** The greatest factor after a first rejection, so that the next try is no repeat of it. */
  private static final double LEAST_SHRINKAGE = 0.9;

  /** The step across a jump spans the tolerance's share of the one before, within these bounds. */
  private static final double NARROWEST_JUMP = 1e-9;

  private static final double WIDEST_JUMP = 1e-6;

  /** After a kink, the steps resume at this share of their length before it. */
  private static final double KINK_CAUTION = 0.7;

  private final CompiledSystem system;
  private final double end;
  private double next;

  /** The length to return to after a step that was cut short for a reason other than accuracy. */
  private double resume;

  private int rejections;
  private int tinySteps;
  private Optional<StepFailure> lastFailure = Optional.empty();
  private double failedUntil;
  private Optional<Equation> worst = Optional.empty();

  /** Where the last try was made to end at a kink, and the step to pass it if it is a jump. */
  private double kinkTime = Double.NaN;

  private double jumpStep;
  private final double jumpWidth;
  private final StallDetector stalls;

  TimeStepControl(CompiledSystem system, double tolerance, double end) {
    jumpWidth = Math.clamp(tolerance, NARROWEST_JUMP, WIDEST_JUMP);
    this.system = system;
    this.end = end;
    next = FIRST_SHARE * end;
    stalls = new StallDetector(JUDGED_STEPS, MOST_STEPS, end);
  }

  /** The length to try now, so as not to pass a time nor to leave a sliver before it. */
  double length(double now, double stop) {
    double length = Math.min(next, end / LEAST_STEPS);
    if (now + STRETCH * length < stop) {
      return Math.min(length, (stop - now) / 2);
    }
    resume = Math.max(resume, length);
    return stop - now;
  }

  /** Whether a step was made to end at a kink. */
  private boolean endsAtKink(TimeStep step) {
    return Math.abs(step.time(1) - kinkTime) <= AT_KINK * step.length();
  }

  boolean isTiny(TimeStep step) {
    return step.length() <= TINY * scale(step);
  }

  boolean isOrdinary(TimeStep step) {
    return step.length() >= ORDINARY * scale(step);
  }

  void accept(CouplingIteration.Solved solved, double share, double[] frame) {
    TimeStep step = solved.step();
    if (share > 0) {
      double limit = rejections > 0 || solved.sweeps() > MANY_SWEEPS ? 1 : MOST_GROWTH;
      double factor = solved.error().ratio() > 1 ? MOST_GROWTH : Math.min(limit, ideal(solved));
      next = Math.max(factor * step.length(), Math.min(resume, MOST_RECOVERY * step.length()));
      resume = resume > next ? resume : 0;
    }
    if (jumpStep > 0) {
      resume = Math.max(resume, next);
      next = jumpStep;
      jumpStep = 0;
    }
    rejections = 0;
    tinySteps = step.length() * share <= 10 * TINY * scale(step) ? tinySteps + 1 : 0;
    if (tinySteps > MOST_TINY_STEPS) {
      throw giveUp(lastFailure.flatMap(StepFailure::fault), frame);
    }
    if (step.time(share) > failedUntil) {
      lastFailure = Optional.empty();
    }
  }

  /** The error was too large. If a kink at some share may be why, the next try ends there. */
  void reject(CouplingIteration.Solved solved, double kink, double[] frame) {
    worst = solved.error().worst();
    TimeStep step = solved.step();
    jumpStep = 0;
    if (kink == 1 && endsAtKink(step) && solved.error().ratio() > JUMP_ERROR) {
      kinkTime = Double.NaN;
      jumpStep = 2 * jumpWidth * step.length();
      shrink(step, 1 - jumpWidth, frame);
    } else if (kink < 1 && rejections < MOST_KINK_TRIES) {
      kinkTime = step.time(kink);
      resume = KINK_CAUTION * Math.max(resume, step.length());
      shrink(step, kink, frame);
    } else {
      resume = 0;
      double most = rejections > 0 ? 0.5 : LEAST_SHRINKAGE;
      shrink(step, Math.max(MOST_SHRINKAGE, Math.min(ideal(solved), most)), frame);
    }
  }

  /** The step was accurate, but must end at a share of its length. */
  void shorten(CouplingIteration.Solved solved, double share) {
    resume = Math.max(resume, solved.step().length() * Math.min(1, ideal(solved)));
    next = Math.max(share * solved.step().length(), 0.5 * TINY * scale(solved.step()));
  }

  void halve(TimeStep step) {
    jumpStep = 0;
    resume = 0;
    rejections++;
    next = step.length() / 2;
  }

  void fail(TimeStep step, StepFailure failure, double[] frame) {
    jumpStep = 0;
    if (failure.mayBeFault()) {
      lastFailure = Optional.of(failure);
      failedUntil = step.time(1);
    }
    resume = 0;
    shrink(step, rejections > 1 ? MOST_SHRINKAGE : 0.5, frame);
  }

  /**
   * Counts a step, kept or not. Throws {@link ModelException} if the run can never end at this
   * pace.
   *
   * @param threshold the one that ended the last step, if one did
   */
  void count(Optional<Equation> threshold, double[] frame) {
    if (stalls.stallsWithin(frame[system.time()], frame[system.time()])) {
      Optional<Equation> culprit = threshold.or(() -> culprit(frame));
      String message =
          Messages.format(
              "At t = %s the steps have shrunk to about %s, too short ever to reach t = %s: %s changes or switches too often. Slow it down or replace it by its mean, or shorten the run.",
              frame[system.time()],
              Numbers.rounded(stalls.gap(), 1),
              end,
              culprit.map(Equation::label).orElse("the model"));
      throw new ModelException(
          new Problem(Problem.Severity.ERROR, culprit.map(Equation::location), message));
    }
  }

  /** Says why the simulation cannot go on. */
  ModelException giveUp(Optional<Problem> fault, double[] frame) {
    return new ModelException(fault.orElseGet(() -> blowUp(frame)));
  }

  private void shrink(TimeStep step, double factor, double[] frame) {
    if (step.length() <= SHORTEST * scale(step)) {
      throw giveUp(lastFailure.flatMap(StepFailure::fault), frame);
    }
    rejections++;
    next = Math.max(factor * step.length(), 0.5 * SHORTEST * scale(step));
  }

  private Problem blowUp(double[] frame) {
    double[] values = system.outputs().evaluate(frame.clone());
    String state =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(values[i])))
            .limit(6)
            .map(i -> system.recorded().get(i).name() + " = " + Numbers.brief(values[i]))
            .collect(Collectors.joining(", "));
    Optional<Equation> culprit = culprit(frame);
    String message =
        Messages.format(
            "At t = %s the solution blows up: %s changes too fast to follow, with %s. Look for growth without limit, or for a division by a value that reaches 0.",
            frame[system.time()], culprit.map(Equation::label).orElse("it"), state);
    return new Problem(Problem.Severity.ERROR, culprit.map(Equation::location), message);
  }

  /** What had the largest error, or else the fastest rate, or else the largest population. */
  private Optional<Equation> culprit(double[] frame) {
    Stream<Signal> suspects =
        system.rates().isEmpty()
            ? system.populations().stream().map(each -> each.census().moments().getFirst())
            : system.rates().stream();
    Comparator<Signal> bySize = Comparator.comparingDouble(each -> Math.abs(frame[each.value()]));
    return worst.or(() -> suspects.max(bySize).map(Signal::origin));
  }

  /** The factor on a step's length that would bring its error just within the tolerance. */
  private static double ideal(CouplingIteration.Solved solved) {
    return StepSize.factor(solved.error().ratio(), TimeStep.STAGES);
  }

  private double scale(TimeStep step) {
    return Math.max(step.start(), FIRST_SHARE * end);
  }
}
