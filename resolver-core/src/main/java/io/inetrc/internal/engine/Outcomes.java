package io.inetrc.internal.engine;

import io.inetrc.LookupException;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.support.Printable;
import java.net.InetAddress;
import java.util.StringJoiner;

/** Results in words. */
final class Outcomes {
  private Outcomes() {}

  static String describe(Outcome outcome) {
    if (outcome instanceof Failed failed) {
      String reason = failed.reason().description();
      return failed.detail().isEmpty() ? reason : reason + " (" + failed.detail() + ")";
    }
    Found found = (Found) outcome;
    StringJoiner text = new StringJoiner(" ").setEmptyValue(found.canonicalName());
    found.addresses().forEach(address -> text.add(address.toString()));
    return text.toString();
  }

  static String describe(InetAddress[] addresses) {
    StringJoiner text = new StringJoiner(" ");
    for (InetAddress address : addresses) {
      text.add(IpAddress.of(address).toString());
    }
    return text.toString();
  }

  static LookupException exception(String subject, Failed failure) {
    return new LookupException(failure.reason(), Printable.of(subject + ": " + describe(failure)));
  }
}
