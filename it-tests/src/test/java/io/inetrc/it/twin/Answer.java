package io.inetrc.it.twin;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * One lookup, as the application saw it.
 *
 * @param text as {@link Probe} prints it
 * @param message the exception's, or empty
 */
record Answer(long millis, String text, String message) {
  private static final int SHOWN = 5;

  static Answer parse(String line) {
    String[] words = line.split("\t", 3);
    return new Answer(Long.parseLong(words[0]), words[1], words[2]);
  }

  /** Within a family glibc sorts and dnsmasq rotates; which family comes first must agree. */
  static String sortedWithinFamilies(String text) {
    return Arrays.stream(text.split(" ", -1))
        .collect(groupingBy(address -> address.contains(":"), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .flatMap(family -> family.stream().sorted())
        .collect(joining(" "));
  }

  /** Each run of like answers as its length and its slowest. */
  static String summary(List<Answer> answers) {
    List<String> runs = new ArrayList<>();
    for (int start = 0, end = 1; start < answers.size(); end++) {
      if (end == answers.size() || !answers.get(end).isLike(answers.get(start))) {
        List<Answer> run = answers.subList(start, end);
        runs.add(run.size() + " x " + Collections.max(run, comparingLong(Answer::millis)));
        start = end;
      }
    }
    return String.join("; ", runs);
  }

  private boolean isLike(Answer other) {
    return sortedWithinFamilies(text).equals(sortedWithinFamilies(other.text));
  }

  boolean failed() {
    return text.equals(Probe.UNKNOWN);
  }

  boolean isDenial() {
    return failed() && !message.contains("Temporary failure");
  }

  List<String> addresses() {
    return failed() ? List.of() : List.of(text.split(" ", -1));
  }

  @Override
  public String toString() {
    List<String> all = addresses();
    String shown = all.size() > SHOWN ? all.get(0) + " and " + (all.size() - 1) + " more" : text;
    return (failed() ? message : shown) + " after " + millis + " ms";
  }
}
