package io.inetrc.testkit;

/** The kit's threads never keep a JVM alive. */
final class Daemon {
  private Daemon() {}

  static Thread create(String name, Runnable task) {
    Thread thread = new Thread(task, "test-kit-" + name);
    thread.setDaemon(true);
    return thread;
  }

  static Thread start(String name, Runnable task) {
    Thread thread = create(name, task);
    thread.start();
    return thread;
  }

  static void join(Thread thread) {
    try {
      thread.join(Await.PATIENCE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
