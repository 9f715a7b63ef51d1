package io.inetrc.agent.internal.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Two answers that disagree. Most often that means nothing: the name has moved since the JDK was
 * asked, or the server hands out a changing part of its addresses.
 */
record Mismatch(Answer jdk, Answer agent) {
  /**
   * A server that picks one of two or three at random looks steady this long twice in a million.
   */
  private static final int ROUNDS = 10;

  private static final int ROUNDS_OF_FAILURE = 3;

  boolean repeats(Mismatch earlier) {
    return jdk.agreesWith(earlier.jdk) && agent.agreesWith(earlier.agent);
  }

  /** Asks both sides afresh. Returns their last answers, or null if the name rotates or moves. */
  @Nullable Mismatch confirm(Supplier<Answer> askJdk, Supplier<Answer> askAgent) {
    List<Answer> theirs = new ArrayList<>(List.of(askJdk.get()));
    List<Answer> ours = new ArrayList<>(List.of(agent));
    for (int round = 1; !isExplained(theirs, ours); round++) {
      if (round >= (onlyFails(theirs) || onlyFails(ours) ? ROUNDS_OF_FAILURE : ROUNDS)) {
        return new Mismatch(theirs.get(round - 1), ours.get(round - 1));
      }
      // In strict turns, a server that alternates would give each side the same answer for ever.
      if (round % 2 == 1) {
        theirs.add(askJdk.get());
        ours.add(askAgent.get());
      } else {
        ours.add(askAgent.get());
        theirs.add(askJdk.get());
      }
    }
    return null;
  }

  private static boolean isExplained(List<Answer> theirs, List<Answer> ours) {
    boolean changing = varies(theirs) || varies(ours);
    for (Answer their : theirs) {
      for (Answer our : ours) {
        if (their.agreesWith(our)
            || (changing && !Collections.disjoint(their.addresses(), our.addresses()))) {
          return true;
        }
      }
    }
    // Among thousands of addresses, the two may never be given the same one.
    return varies(theirs) && varies(ours);
  }

  private static boolean varies(List<Answer> answers) {
    return answers.stream()
            .filter(one -> !one.isFailure())
            .map(Answer::addresses)
            .distinct()
            .count()
        > 1;
  }

  private static boolean onlyFails(List<Answer> answers) {
    return answers.stream().allMatch(Answer::isFailure);
  }
}
