package io.inetrc.internal.dns;

import java.util.Map;

/**
 * The end of a search.
 *
 * @param candidates what came of each name on the search list up to the one that was found, in
 *     lower case and in the order asked; those that were skipped count as unavailable
 */
public record Findings(Outcome outcome, Map<String, Outcome> candidates) {
  public Findings(Outcome outcome) {
    this(outcome, Map.of());
  }
}
