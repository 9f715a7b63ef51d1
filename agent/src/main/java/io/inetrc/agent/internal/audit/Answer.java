package io.inetrc.agent.internal.audit;

import io.inetrc.Addresses;
import io.inetrc.agent.internal.monitor.AuditReport.Side;
import io.inetrc.agent.internal.monitor.Report;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one side said of a name: addresses in no order, or a failure. */
record Answer(Kind kind, Set<InetAddress> addresses, @Nullable String message, long nanos) {
  private static final int MAX_SHOWN = 32;

  enum Kind {
    FOUND,
    DENIAL,
    OUTAGE,
    /** A failure whose words do not tell which of the two it is. */
    UNCLEAR
  }

  static Answer found(InetAddress[] addresses, long nanos) {
    return new Answer(Kind.FOUND, Set.copyOf(Arrays.asList(addresses)), null, nanos);
  }

  static Answer failed(Kind kind, @Nullable String message, long nanos) {
    return new Answer(kind, Set.of(), String.valueOf(message), nanos);
  }

  boolean isFailure() {
    return kind != Kind.FOUND;
  }

  boolean agreesWith(Answer other) {
    if (isFailure() && other.isFailure()) {
      return kind == other.kind || kind == Kind.UNCLEAR || other.kind == Kind.UNCLEAR;
    }
    return addresses.equals(other.addresses);
  }

  Side shown() {
    return new Side(
        addresses.stream().map(Addresses::format).sorted().limit(MAX_SHOWN).toList(),
        message,
        Report.millis(nanos));
  }
}
