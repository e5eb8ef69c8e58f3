package org.instar.analysis;

import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.Supplier;

/** Keeps the values that were used last. It serves one thread. */
public final class LruCache<K, V> {
  private final int capacity;
  private final SequencedMap<K, V> values = new LinkedHashMap<>();

  public LruCache(int capacity) {
    this.capacity = capacity;
  }

  public V get(K key, Supplier<V> compute) {
    V value = Objects.requireNonNullElseGet(values.get(key), compute);
    values.putLast(key, value);
    if (values.size() > capacity) {
      values.pollFirstEntry();
    }
    return value;
  }

  public void clear() {
    values.clear();
  }
}
