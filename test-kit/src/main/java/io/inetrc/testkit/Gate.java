package io.inetrc.testkit;

import java.util.ArrayList;
import java.util.List;

/** Holds queries until a test lets them through, so that a slow server takes no sleep. */
public final class Gate {
  private final List<Runnable> waiting = new ArrayList<>();
  private boolean open;

  /** Releases the held queries in their order of arrival, and holds none from now on. */
  public synchronized void open() {
    open = true;
    waiting.forEach(Runnable::run);
    waiting.clear();
  }

  public synchronized int held() {
    return waiting.size();
  }

  public void awaitHeld(int atLeast) {
    Await.until("the gate holds " + atLeast + " queries", () -> held() >= atLeast);
  }

  synchronized void pass(Runnable reply) {
    if (open) {
      reply.run();
    } else {
      waiting.add(reply);
    }
  }
}
