package io.inetrc.bench.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/**
 * Runs each line of its input, a command with tabs between the words, and prints the nanoseconds it
 * took and the kB that it says were resident. It runs inside the namespace, so that entering one is
 * no part of the time.
 */
public final class Stopwatch {
  private Stopwatch() {}

  public static void main(String[] unused) throws IOException, InterruptedException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      ProcessBuilder command = new ProcessBuilder(line.split("\t", -1)).redirectErrorStream(true);
      long start = System.nanoTime();
      Process process = command.start();
      byte[] output = process.getInputStream().readAllBytes();
      int status = process.waitFor();
      long nanos = System.nanoTime() - start;
      if (status != 0) {
        throw new IOException(line + " failed: " + new String(output, UTF_8));
      }
      System.out.println(
          nanos + " " + new String(output, UTF_8).replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    }
  }
}
