package io.inetrc.internal.support;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Makes daemon threads that inherit nothing from the application's thread that happened to need
 * them: no class loader, thread-locals, thread group, priority or access context.
 */
public final class DaemonThreads implements ThreadFactory {
  private static final String OURS = "inetrc-";

  private final String prefix;
  private final AtomicInteger count = new AtomicInteger();

  public DaemonThreads(String job) {
    prefix = OURS + job + "-";
  }

  public static boolean isOnOne() {
    return Thread.currentThread().getName().startsWith(OURS);
  }

  @Override
  public Thread newThread(Runnable work) {
    // No lambda, as the first thread starts before the first answer.
    return Privileged.call(
        new Privileged.Work<Thread, RuntimeException>() {
          @Override
          public Thread run() {
            return create(work);
          }
        });
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private Thread create(Runnable work) {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread thread = new Thread(root, work, prefix + count.incrementAndGet(), 0, false);
    thread.setDaemon(true);
    thread.setPriority(Thread.NORM_PRIORITY);
    thread.setContextClassLoader(DaemonThreads.class.getClassLoader());
    return thread;
  }
}
