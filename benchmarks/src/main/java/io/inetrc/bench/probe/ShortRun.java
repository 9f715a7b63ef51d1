package io.inetrc.bench.probe;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;

/**
 * An application that looks up its arguments, if any, and prints the kernel's account of it. Also
 * an agent that does nothing.
 */
public final class ShortRun {
  private ShortRun() {}

  public static void premain(String argument, Instrumentation instrumentation) {}

  public static void main(String[] names) throws IOException {
    for (String name : names) {
      Client.ofThisJvm().lookUp(name);
    }
    try (InputStream status = new FileInputStream("/proc/self/status")) {
      status.transferTo(System.out);
    }
  }
}
