package org.instar.runner.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.instar.core.result.Result;
import org.instar.language.api.Source;

/**
 * The latest results of the experiments whose values others read, so that each is run only once.
 */
public final class FeedResultCache {
  /** More than a file has experiments, and few enough that a sweep does not fill the memory. */
  private static final int CAPACITY = 64;

  /**
   * All that a result depends on.
   *
   * @param values those of the model that it reads, unless it is run as it is written
   */
  record Key(
      Map<Source, Map<String, Source>> files, String experiment, Map<String, Double> values) {}

  private final LinkedHashMap<Key, Result> results = new LinkedHashMap<>(CAPACITY, 1, true);

  /** The values and the problems of a result. One that is not done is not kept. */
  Result get(Key key, Supplier<Result> run) {
    synchronized (results) {
      if (results.containsKey(key)) {
        return results.get(key);
      }
    }
    Result whole = run.get();
    Result brief =
        new Result(
            whole.status(), whole.values(), Map.of(), List.of(), List.of(), whole.problems());
    synchronized (results) {
      if (brief.status() == Result.Status.DONE) {
        results.put(key, brief);
      }
      if (results.size() > CAPACITY) {
        results.pollFirstEntry();
      }
    }
    return brief;
  }
}
