package io.inetrc.internal.support;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.Future;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/** Bounded pools of daemon threads, each started when needed. Idle workers end. */
public final class ThreadScheduler implements Scheduler {
  private static final int MAX_AWAITED = 512;
  private static final int MAX_BACKGROUND = 128;
  private static final int IDLE_SECONDS = 5;

  private final Clock clock;
  private final Log log;
  private final Backlog backlog = new Backlog();
  private final ThreadPoolExecutor awaited =
      new ThreadPoolExecutor(
          0, MAX_AWAITED, IDLE_SECONDS, SECONDS, backlog, new DaemonThreads("lookup"));
  private final ThreadPoolExecutor background =
      new ThreadPoolExecutor(
          0,
          MAX_BACKGROUND,
          IDLE_SECONDS,
          SECONDS,
          new SynchronousQueue<>(),
          new DaemonThreads("refresh"));
  // Two threads, so that a file on a slow disk cannot make the other timers late.
  private final ScheduledThreadPoolExecutor timers =
      new ScheduledThreadPoolExecutor(
          2, new DaemonThreads("timer"), new ThreadPoolExecutor.DiscardPolicy());

  public ThreadScheduler(Clock clock, Log log) {
    this.clock = clock;
    this.log = log;
    timers.setRemoveOnCancelPolicy(true);
    timers.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  @Override
  public void execute(Runnable work) {
    Runnable guarded = new Task(work);
    try {
      awaited.execute(guarded);
    } catch (RejectedExecutionException fullOrClosed) {
      backlog.put(guarded);
      // Once closed, no worker may be left to take it, and somebody is waiting.
      if (awaited.isShutdown() && backlog.remove(guarded)) {
        guarded.run();
      }
    }
  }

  @Override
  public boolean tryInBackground(Runnable work) {
    try {
      background.execute(new Task(work));
      return true;
    } catch (RejectedExecutionException | OutOfMemoryError fullOrClosedOrNoThread) {
      return false;
    }
  }

  @Override
  public Timer at(long moment, Runnable task) {
    Task planned = new Task(task);
    try {
      planned.future = timers.schedule(planned, moment - clock.nanos(), NANOSECONDS);
    } catch (OutOfMemoryError noThread) {
      // The task is queued, and runs once a later call has been able to start a thread.
    }
    return planned;
  }

  @Override
  public void close() {
    timers.shutdown();
    background.shutdown();
    awaited.shutdown();
  }

  /** Keeps a fault from the application's handler for uncaught exceptions. */
  private final class Task implements Runnable, Timer {
    private final Runnable work;
    private volatile @Nullable Future<?> future;

    Task(Runnable work) {
      this.work = work;
    }

    @Override
    public void run() {
      try {
        work.run();
      } catch (RuntimeException | LinkageError fault) {
        log.warnSparingly("fault", "background work failed: " + fault);
      }
    }

    @Override
    public void cancel() {
      Future<?> planned = future;
      if (planned != null) {
        planned.cancel(false);
      }
    }
  }

  /** Refuses work unless a thread is idle, so that the pool grows before anything queues. */
  private static final class Backlog extends LinkedTransferQueue<Runnable> {
    private static final long serialVersionUID = 1L;

    @Override
    public boolean offer(Runnable work) {
      return tryTransfer(work);
    }
  }
}
