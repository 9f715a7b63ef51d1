package io.inetrc.it.twin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A plain application that asks {@link Probe}'s questions over time. A line of input holds a count,
 * a pause in milliseconds and questions, with tabs between. Each question is asked that often on a
 * thread of its own. Then comes a line for each lookup, question by question: its milliseconds, its
 * answer and its exception's message.
 */
final class Caller extends Thread {
  private final String question;
  private final int times;
  private final int pauseMillis;
  private final StringBuilder lines = new StringBuilder();

  private Caller(String question, int times, int pauseMillis) {
    this.question = question;
    this.times = times;
    this.pauseMillis = pauseMillis;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready");
    for (String line; (line = in.readLine()) != null; ) {
      List<String> words = List.of(line.split("\t", -1));
      List<Caller> callers = new ArrayList<>();
      for (String question : words.subList(2, words.size())) {
        callers.add(
            new Caller(question, Integer.parseInt(words.get(0)), Integer.parseInt(words.get(1))));
      }
      callers.forEach(Thread::start);
      for (Caller caller : callers) {
        caller.join();
        System.out.print(caller.lines);
      }
    }
  }

  @Override
  public void run() {
    try {
      lookUp();
      for (int done = 1; done < times; done++) {
        Thread.sleep(pauseMillis);
        lookUp();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private void lookUp() {
    long start = System.nanoTime();
    String answer = Probe.UNKNOWN;
    String message = "";
    try {
      answer = Probe.lookUp(question);
    } catch (UnknownHostException e) {
      message = e.getMessage();
    } catch (RuntimeException | Error e) {
      answer = e.toString();
    }
    lines.append(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    lines.append('\t').append(answer).append('\t').append(message).append('\n');
  }
}
