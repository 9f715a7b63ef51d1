package io.inetrc.internal.engine;

import io.inetrc.HostEntry.Source;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.settings.text.Names;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one walk down the lookup chain brought.
 *
 * @param candidates what DNS said of each name on the search list, up to the one that was found
 * @param system what the system's resolver said, if it was asked
 * @param cause what the system's resolver threw
 */
record Trip(
    Outcome outcome,
    Source source,
    Map<String, Outcome> candidates,
    @Nullable Outcome system,
    @Nullable Throwable cause) {

  Trip(Outcome outcome, Source source) {
    this(outcome, source, Map.of(), null, null);
  }

  /**
   * What the source of an older answer says now. If that was not asked, or another method has
   * stepped in for it as the chain intends, the trip's own outcome speaks for it.
   */
  Outcome wordOn(Answer old) {
    Outcome word =
        old.source() == Source.DNS
            ? candidates.get(Names.lower(old.askedName()))
            : old.source() == Source.NATIVE ? system : null;
    boolean steppedIn =
        word instanceof Unavailable && outcome instanceof Found && source != old.source();
    return word == null || steppedIn ? outcome : word;
  }
}
