package io.inetrc.it.steering;

import static io.inetrc.it.steering.JdkChecks.STUB;
import static io.inetrc.it.steering.JdkChecks.address;
import static io.inetrc.it.steering.JdkChecks.areEqualUrls;
import static io.inetrc.it.steering.JdkChecks.assertFails;
import static io.inetrc.it.steering.JdkChecks.assertWhoAnswers;
import static io.inetrc.it.steering.Zone.LONG;
import static io.inetrc.it.steering.Zone.OLD;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintStream;
import java.net.InetAddress;
import java.util.Map;
import org.burningwave.core.assembler.StaticComponentContainer;
import org.burningwave.tools.net.DefaultHostResolver;
import org.burningwave.tools.net.HostResolutionRequestInterceptor;
import org.burningwave.tools.net.MappedHostResolver;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

/** Libraries that replace parts of InetAddress in tests. */
@SuppressWarnings("AddressSelection")
final class TestLibraryChecks {
  private final Zone zone = new Zone();

  // Standard output carries the results, and burningwave greets there.
  static void silenceBurningwave() {
    PrintStream results = System.out;
    System.setOut(System.err);
    StaticComponentContainer.ManagedLoggerRepository.disableLogging();
    System.setOut(results);
  }

  public void swappedResolverAnswersUntilItIsTakenOut() throws Exception {
    silenceBurningwave();
    // Compiled code must see the swap too.
    for (int i = 0; i < 50_000; i++) {
      address("two.test");
    }
    MappedHostResolver mapped =
        new MappedHostResolver(Map.of("mapped.test", STUB, real("shadowed.test"), "127.0.7.2"));
    HostResolutionRequestInterceptor.INSTANCE.install(mapped, DefaultHostResolver.INSTANCE);
    try {
      assertThat(address("mapped.test")).isEqualTo(STUB);
      assertThat(address("shadowed.test")).isEqualTo("127.0.7.2");
      assertThat(address(real("unmapped.test"))).isEqualTo(OLD);
      assertThat(InetAddress.getByName(STUB).getCanonicalHostName()).isEqualTo("mapped.test");
    } finally {
      HostResolutionRequestInterceptor.INSTANCE.uninstall();
    }
    assertFails("mapped.test", "Name or service not known");
    assertThat(address("shadowed.test")).isEqualTo(OLD);
    assertWhoAnswers();
  }

  public void urlsAreComparedThroughAMockedInetAddress() throws Exception {
    InetAddress stub = InetAddress.getByName(STUB);
    real("a.test");
    real("b.test");
    try (MockedStatic<InetAddress> mocked = Mockito.mockStatic(InetAddress.class)) {
      assertThat(areEqualUrls("a.test", "b.test")).isFalse();
      mocked.when(() -> InetAddress.getByName(Mockito.anyString())).thenReturn(stub);
      assertThat(areEqualUrls("a.test", "unknown.test")).isTrue();
    }
    assertThat(areEqualUrls("a.test", "b.test")).isTrue();
    assertWhoAnswers();
  }

  private String real(String name) {
    zone.dns.set(name, LONG, OLD);
    return name;
  }
}
