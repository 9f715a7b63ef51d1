package io.inetrc.it.steering;

import static io.inetrc.it.steering.JdkChecks.STUB;
import static io.inetrc.it.steering.JdkChecks.address;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.DnsServer;
import java.util.Map;
import org.burningwave.tools.net.DefaultHostResolver;
import org.burningwave.tools.net.HostResolutionRequestInterceptor;
import org.burningwave.tools.net.MappedHostResolver;

/** Where a resolver that the application swapped in meets the inetrc. */
final class SwappedResolverChecks {
  static final String TERMS =
      """
      {resolv_conf, ""}. {nameserver, {127,0,0,2}}. {lookup, [file, dns]}.
      {host, {127,0,8,1}, ["override.test"]}.
      """;

  private final Zone system = new Zone();

  public void hostTermsComeBeforeItAndTheInetrcsServersAfter() throws Exception {
    TestLibraryChecks.silenceBurningwave();
    system.dns.set("override.test", Zone.LONG, Zone.OLD);
    try (DnsServer own = DnsServer.start("127.0.0.2", 53)) {
      own.set("private.test", Zone.LONG, Zone.NEW).set("mapped.test", Zone.LONG, Zone.NEW);
      HostResolutionRequestInterceptor.INSTANCE.install(
          new MappedHostResolver(Map.of("mapped.test", STUB)), DefaultHostResolver.INSTANCE);
      assertThat(address("override.test")).isEqualTo("127.0.8.1");
      assertThat(address("mapped.test")).isEqualTo(STUB);
      assertThat(address("private.test")).isEqualTo(Zone.NEW);
    }
  }
}
