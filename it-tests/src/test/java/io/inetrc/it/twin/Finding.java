package io.inetrc.it.twin;

/** A rule of the {@link Oracle} that was broken for one subject, and how. */
record Finding(Rule rule, Subject subject, String evidence) {
  enum Rule {
    RESOLVES_WHAT_THE_PLAIN_JVM_RESOLVES,
    GIVES_THE_SAME_ADDRESSES,
    COMES_ROUND_TO_THE_SYSTEMS_ANSWER,
    TAKES_NO_LONGER,
    SENDS_THREE_QUERIES_AT_MOST,
    ASKS_ONCE,
    REFRESHES_TWICE_PER_TTL_AT_MOST,
    LEAVES_AN_IDLE_NAME_ALONE
  }

  boolean isLike(Finding other) {
    return rule == other.rule && subject.equals(other.subject);
  }

  @Override
  public String toString() {
    return "broken: " + rule + "\n  " + subject + "\n  " + evidence;
  }
}
