package io.inetrc.fuzz;

import io.inetrc.internal.settings.DnsSettings;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import java.io.IOException;

/** No resolv.conf stops the start, or gives settings outside the limits that glibc keeps. */
public final class ResolvConfFuzzer {
  private ResolvConfFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Etc.write("resolv.conf", input);
    Settings watched = Etc.load(Inetrc.empty());
    DnsSettings dns = watched.dns();
    requireBetween(1, dns.servers().size(), 3, "the number of servers");
    requireBetween(0, dns.ndots(), 15, "ndots");
    requireBetween(1_000, dns.timeoutMillis(), 30_000, "timeout");
    requireBetween(1, dns.retry(), 5, "attempts");
    Etc.check(watched);
    Etc.check(Etc.load(Inetrc.fromText("{resolv_conf, \"\"}. {file, resolv, \"resolv.conf\"}.")));
  }

  private static void requireBetween(int least, int value, int most, String what) {
    Etc.require(least <= value && value <= most, what + " is " + value);
  }
}
