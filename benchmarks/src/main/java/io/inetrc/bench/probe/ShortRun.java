package io.inetrc.bench.probe;

import java.lang.instrument.Instrumentation;
import java.net.UnknownHostException;

/**
 * An application that looks up its arguments, if any, and ends. Also an agent that does nothing.
 */
public final class ShortRun {
  private ShortRun() {}

  public static void premain(String argument, Instrumentation instrumentation) {}

  public static void main(String[] names) throws UnknownHostException {
    for (String name : names) {
      Client.ofThisJvm().lookUp(name);
    }
  }
}
