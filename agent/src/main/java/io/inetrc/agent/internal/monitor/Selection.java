package io.inetrc.agent.internal.monitor;

import io.inetrc.internal.settings.text.Names;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names that an operator means: names and patterns as in the inetrc, or all. */
public record Selection(Set<String> patterns) {
  private static final String ANY = "*";
  public static final Selection ALL = new Selection(Set.of(ANY));

  /** No words mean all names. */
  public static Selection of(List<String> words) {
    return words.isEmpty()
        ? ALL
        : new Selection(words.stream().map(Names::key).collect(Collectors.toSet()));
  }

  /** Says why the word would match nothing, though it is meant as a pattern. */
  public static @Nullable String fault(String word) {
    boolean isRight =
        word.lastIndexOf('*') < 0
            || word.equals(ANY)
            || (word.lastIndexOf('*') == 0 && Names.isWildcard(Names.key(word)));
    return isRight ? null : "'" + word + "' is no pattern: write '*.example.com', or '*' for all";
  }

  boolean isAll() {
    return patterns.contains(ANY);
  }

  boolean has(String name) {
    return isAll() || Names.bestPattern(patterns, name) != null;
  }
}
