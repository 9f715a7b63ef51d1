package io.inetrc.it.twin;

import io.inetrc.testkit.Jdk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * What one twin did in one round of a {@link Scenario}. In the first, every subject is asked once.
 * In the others the agent is asked for the busy ones again and again. The plain JVM would only
 * repeat itself, so it is asked once, and once more in a spelling that it has not cached.
 *
 * @param answers by question
 * @param traffic by the server's place in resolv.conf
 */
record Round(Map<String, List<Answer>> answers, Map<Integer, Traffic> traffic, long millis) {
  private static final int BUSY_LOOKUPS = 12;
  private static final int BUSY_PAUSE_MILLIS = 250;

  static List<Round> playAll(Scenario scenario, Jdk jdk, boolean hasAgent) {
    try (Machine machine = new Machine(jdk, hasAgent)) {
      Stage stage = new Stage(scenario, machine);
      App app = stage.startApp();
      app.ask(Stage.WARM_UP);
      List<Round> rounds = new ArrayList<>();
      for (int round = 0; round < Scenario.ROUNDS; round++) {
        stage.prepare(round);
        int times = hasAgent && round > 0 ? BUSY_LOOKUPS : 1;
        rounds.add(play(stage, app, questions(scenario, round, hasAgent), times));
      }
      return rounds;
    }
  }

  private static List<String> questions(Scenario scenario, int round, boolean hasAgent) {
    List<String> questions = new ArrayList<>();
    for (Subject subject : scenario.subjects()) {
      if (round == 0 || subject.busy()) {
        questions.add(subject.question());
      }
      if (round > 0 && subject.busy() && !hasAgent) {
        questions.add(subject.freshSpelling(round));
      }
    }
    return questions;
  }

  private static Round play(Stage stage, App app, List<String> questions, int times) {
    long start = System.nanoTime();
    app.begin(questions, times, BUSY_PAUSE_MILLIS);
    Map<String, List<Answer>> answers = new HashMap<>();
    questions.forEach(question -> answers.put(question, app.collect(times)));
    return new Round(
        answers, stage.traffic(), TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
  }

  /** Of the subject's candidates, at one server. */
  Traffic traffic(int server, Subject subject) {
    return traffic
        .get(server)
        .only(
            query -> subject.candidates().stream().anyMatch(it -> it.name().equals(query.name())));
  }
}
