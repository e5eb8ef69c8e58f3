package org.instar.core.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.instar.core.Progress;

/**
 * The threads of one call of {@link Workers#run}. They take the tasks in order of their indices.
 * The caller's thread works too, and is the only one to use the progress and the sink.
 */
final class Crew<T> {
  private static final long STACK_BYTES = 8 << 20;
  private static final long WAIT_NANOS = 50_000_000;

  /** A task that has ended. Asking for its outcome throws what it threw. */
  private record Ended<T>(int index, Supplier<T> outcome, boolean threw) {}

  private final int tasks;
  private final Workers.Task<T> task;
  private final Progress progress;
  private final Workers.Sink<T> sink;
  private final Thread caller = Thread.currentThread();
  private final List<Lane> lanes = new ArrayList<>();
  private final Queue<Ended<T>> ended = new ConcurrentLinkedQueue<>();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private final AtomicInteger helping = new AtomicInteger();

  /** The highest index that is needed. */
  private final AtomicInteger last;

  private volatile boolean cancelled;
  private Ended<T> firstFault;
  private int delivered;
  private double reported;

  Crew(int tasks, Workers.Task<T> task, Progress progress, Workers.Sink<T> sink) {
    this.tasks = tasks;
    this.task = task;
    this.progress = progress;
    this.sink = sink;
    last = new AtomicInteger(tasks - 1);
  }

  boolean run(int threads) {
    if (tasks == 0) {
      return true;
    }
    int count = Math.clamp(threads, 1, tasks);
    for (int i = 0; i < count; i++) {
      lanes.add(new Lane(Workers.threads((threads + i) / count)));
    }
    report();
    try {
      lanes.stream().skip(1).forEach(this::startHelper);
      while (lanes.getFirst().takeTask()) {
        deliver();
      }
      while (helping.get() > 0) {
        LockSupport.parkNanos(WAIT_NANOS);
        deliver();
      }
      deliver();
      if (firstFault != null && firstFault.index == last.get()) {
        firstFault.outcome.get();
      }
      return !cancelled || delivered == tasks;
    } finally {
      cancelled = true;
      while (helping.get() > 0) {
        LockSupport.parkNanos(WAIT_NANOS);
      }
    }
  }

  private void startHelper(Lane lane) {
    Runnable work =
        () -> {
          try {
            boolean more = true;
            while (more) {
              more = lane.takeTask();
            }
          } finally {
            helping.decrementAndGet();
            LockSupport.unpark(caller);
          }
        };
    helping.incrementAndGet();
    try {
      Thread.ofPlatform().name("Instar worker").stackSize(STACK_BYTES).daemon().start(work);
    } catch (OutOfMemoryError noMoreThreads) {
      // Shared machines limit a user's threads. The others do this one's share.
      helping.decrementAndGet();
    }
  }

  private void deliver() {
    for (Ended<T> one = ended.poll(); one != null; one = ended.poll()) {
      if (one.threw) {
        firstFault = firstFault == null || one.index < firstFault.index ? one : firstFault;
      } else {
        delivered++;
        if (!sink.accept(one.index, one.outcome.get())) {
          last.accumulateAndGet(one.index, Math::min);
        }
      }
    }
    report();
  }

  private void report() {
    double sum = done.get();
    for (Lane lane : lanes) {
      sum += lane.fraction;
    }
    reported = Math.clamp(sum / tasks, reported, 1);
    if (!progress.proceed(reported)) {
      cancelled = true;
    }
  }

  /** One thread's work, and the progress of its task in hand. */
  private final class Lane implements Progress {
    private final Workers share;
    private volatile double fraction;
    private int index;
    private boolean stopped;

    Lane(Workers share) {
      this.share = share;
    }

    /** Does the next task, if there is one. */
    boolean takeTask() {
      index = next.getAndIncrement();
      if (cancelled || index > last.get()) {
        return false;
      }
      Ended<T> one = attempt();
      fraction = 0;
      if (!stopped) {
        if (one.threw) {
          last.accumulateAndGet(index, Math::min);
        }
        done.incrementAndGet();
        ended.add(one);
      }
      return !stopped;
    }

    private Ended<T> attempt() {
      try {
        T outcome = task.run(index, this);
        return new Ended<>(index, () -> outcome, false);
      } catch (RuntimeException | Error fault) {
        return new Ended<>(
            index,
            () -> {
              throw fault;
            },
            true);
      }
    }

    @Override
    public boolean proceed(double part) {
      fraction = part >= 0 ? Math.min(part, 1) : 0;
      if (Thread.currentThread() == caller) {
        report();
      }
      stopped |= cancelled || index > last.get();
      return !stopped;
    }

    @Override
    public Workers workers() {
      return share;
    }
  }
}
