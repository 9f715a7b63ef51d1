package io.inetrc.internal.settings.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the word that a misspelt one was meant to be. */
final class Suggestion {
  private static final int LONGEST_COMPARED = 40;

  /** What other resolvers call our terms. */
  private static final Map<String, Term> SYNONYMS =
      Map.of(
          "ttl", Term.MAX_TTL,
          "cache_ttl", Term.MAX_TTL,
          "attempts", Term.RETRY,
          "retries", Term.RETRY,
          "rotate", Term.ORDER,
          "ns", Term.NAMESERVER,
          "server", Term.NAMESERVER,
          "ipv6", Term.INET6,
          "log_level", Term.LOG);

  private static final List<String> FILE_WORDS =
      List.of("config", "inetrc", "conf", "cfg", "path", "rc", "config_file", "configfile");

  private Suggestion() {}

  /** Returns the term that the word is, but for its case and what stands between its parts. */
  static @Nullable Term respelt(String word) {
    String letters = word.replace("_", "").replace("-", "");
    for (Term term : Term.values()) {
      if (term.spelling().replace("_", "").equalsIgnoreCase(letters)) {
        return term;
      }
    }
    return null;
  }

  /** Returns the term that the word is, however spelt, or that it is another name for. */
  static @Nullable Term meant(String word) {
    Term term = respelt(word);
    return term != null ? term : SYNONYMS.get(word.toLowerCase(Locale.ROOT));
  }

  /** Returns "; did you mean ...?", or "" if nothing is near. */
  static String forTerm(String word) {
    if (FILE_WORDS.contains(word.toLowerCase(Locale.ROOT))) {
      return "; to name the inetrc, give its path alone or after config=";
    }
    Term synonym = meant(word);
    if (synonym != null) {
      return ask(synonym.spelling());
    }
    List<String> spellings = new ArrayList<>();
    for (Term term : Term.values()) {
      spellings.add(term.spelling());
    }
    return among(spellings, word);
  }

  static String among(List<String> known, String word) {
    if (word.length() > LONGEST_COMPARED) {
      return "";
    }
    String suggestion = "";
    int best = word.length() / 3 + 1;
    for (String candidate : known) {
      int distance = distance(word.toLowerCase(Locale.ROOT), candidate);
      if (distance < best) {
        best = distance;
        suggestion = ask(candidate);
      }
    }
    return suggestion;
  }

  private static String ask(String word) {
    return "; did you mean " + word + "?";
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
