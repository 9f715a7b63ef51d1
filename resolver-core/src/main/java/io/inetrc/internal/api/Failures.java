package io.inetrc.internal.api;

import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.support.Printable;

/** The failures found before the engine is asked, worded as the engine's are. */
final class Failures {
  private Failures() {}

  static LookupException of(String subject, Reason reason, String detail) {
    return new LookupException(
        reason, Printable.of(subject + ": " + reason.description() + " (" + detail + ")"));
  }
}
