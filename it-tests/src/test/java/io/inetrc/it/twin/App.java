package io.inetrc.it.twin;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A running {@link Caller}. */
record App(Child process) {
  private static final int POLL_MILLIS = 50;

  String ask(String question) {
    return answer(question).text();
  }

  Answer answer(String question) {
    return repeat(question, 1, 0).get(0);
  }

  List<Answer> repeat(String question, int times, int pauseMillis) {
    begin(List.of(question), times, pauseMillis);
    return collect(times);
  }

  /** Has the questions asked side by side, and returns at once. */
  void begin(List<String> questions, int times, int pauseMillis) {
    process.send(times + "\t" + pauseMillis + "\t" + String.join("\t", questions));
  }

  List<Answer> collect(int lookups) {
    return Stream.generate(process::readLine).limit(lookups).map(Answer::parse).toList();
  }

  void awaitAnswer(String question, String expected) {
    awaitAnswer(question, expected, Await.PATIENCE);
  }

  /** For a limit that is short of the time after which a wrong cache would come right too. */
  void awaitAnswer(String question, String expected, Duration limit) {
    Await.until(
        question + " is " + expected,
        limit,
        () -> repeat(question, 2, POLL_MILLIS).get(1).text().equals(expected));
  }
}
