package org.instar.runner.planning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.model.Event;
import org.instar.language.api.Experiment;
import org.instar.language.api.ExperimentValue;

/**
 * A chain of experiments that are being planned because each reads a value of the next. It refuses
 * cycles and overlong chains, and remembers the plans that one request has made along them.
 */
final class FeedChain {
  /** A sweep plans anew at each point, so the plans are dropped once there are this many. */
  private static final int CAPACITY = 100;

  /**
   * The plan of an experiment whose values are read.
   *
   * @param prepared absent if it cannot be made without a run
   * @param unreached the experiments further down the chain that run as they are written
   */
  record Planned(Optional<Planner.Prepared> prepared, Set<Experiment> unreached) {}

  private record Key(String feeder, List<Event.Assign> sets) {}

  private final List<String> names;
  private final Map<Key, Planned> plans;

  FeedChain() {
    this(List.of(), new ConcurrentHashMap<>());
  }

  private FeedChain(List<String> names, Map<Key, Planned> plans) {
    this.names = names;
    this.plans = plans;
  }

  /** The chain that goes on to a feed's experiment. Throws {@link ModelException} if it cannot. */
  FeedChain through(ExperimentValue feed) {
    String name = feed.experiment();
    if (names.contains(name)) {
      throw new ModelException(
          feed.location(),
          "These experiments need each other's values in a cycle: %s -> %s. If this is a parameter's declared value, declare a number, and use 'set' in the experiments that need it."
              .formatted(
                  String.join(" -> ", names.subList(names.indexOf(name), names.size())), name));
    }
    if (names.size() + 1 >= CallerContext.LONGEST_PATH) {
      throw CallerContext.tooLong(feed.location());
    }
    return new FeedChain(Stream.concat(names.stream(), Stream.of(name)).toList(), plans);
  }

  /**
   * The plan of the last experiment. Made anew for each value that is read, the work would multiply
   * at each link.
   */
  Planned plan(List<Event.Assign> sets, Supplier<Planned> planner) {
    Key key = new Key(names.getLast(), sets);
    Planned planned = plans.get(key);
    if (planned == null) {
      planned = planner.get();
      if (plans.size() >= CAPACITY) {
        plans.clear();
      }
      plans.put(key, planned);
    }
    return planned;
  }
}
