package org.instar.numerics.optimize;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;

/**
 * Global minimisation by branch and bound, breadth first. A box is halved until its bound shows
 * that it holds nothing lower than the best so far, and no tie outside their known extent. So it
 * finds a needle that a grid would miss, and the whole of a plateau.
 */
public final class BranchAndBound {
  /** A search cannot end in time if more than one in so many of the boxes allowed are waiting. */
  private static final int BOXES_PER_WAITING = 8;

  /** What the search must know of a function besides its values. */
  public interface Bounds {
    /** No point in the box has a lower value. */
    double lowerBound(Box box);

    /**
     * The side to halve; none if the box is small enough.
     *
     * @param mayImprove false if the box can only hold more ties
     */
    OptionalInt axisToHalve(Box box, boolean mayImprove);

    /** How exactly the extent of the ties is wanted on an axis, where it starts at a value. */
    double margin(int axis, double value);
  }

  private BranchAndBound() {}

  /** Searches some boxes, and says whether it came to the end within so many of their parts. */
  public static boolean search(
      TiedMinima minima, Bounds bounds, List<Box> boxes, long most, DoubleConsumer progress) {
    Deque<Box> waiting = new ArrayDeque<>(boxes);
    for (long count = 0;
        count < most && waiting.size() < most / BOXES_PER_WAITING && !waiting.isEmpty();
        count++) {
      progress.accept((double) count / most);
      Box box = waiting.remove();
      double bound = bounds.lowerBound(box);
      boolean mayImprove = minima.isBeatenBy(bound);
      if (mayImprove || minima.isMatchedBy(bound) && reachesBeyond(box, minima.extent(), bounds)) {
        double[] middle = box.middle();
        minima.evaluate(middle);
        OptionalInt side = bounds.axisToHalve(box, mayImprove);
        if (side.isPresent()) {
          int axis = side.getAsInt();
          waiting.add(box.with(axis, box.low()[axis], middle[axis]));
          waiting.add(box.with(axis, middle[axis], box.high()[axis]));
        }
      }
    }
    return waiting.isEmpty();
  }

  private static boolean reachesBeyond(Box box, Box ties, Bounds bounds) {
    for (int j = 0; j < box.dimension(); j++) {
      double margin = bounds.margin(j, ties.low()[j]);
      if (box.low()[j] < ties.low()[j] - margin || box.high()[j] > ties.high()[j] + margin) {
        return true;
      }
    }
    return false;
  }
}
