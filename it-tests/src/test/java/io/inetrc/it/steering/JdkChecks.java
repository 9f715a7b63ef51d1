package io.inetrc.it.steering;

import static io.inetrc.it.steering.Zone.LONG;
import static io.inetrc.it.steering.Zone.NEW;
import static io.inetrc.it.steering.Zone.OLD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.alibaba.dcm.DnsCacheManipulator;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Map;
import org.xbill.DNS.Rcode;

/** What an application reads from InetAddress, and its pins in the JDK's cache. */
@SuppressWarnings({"AddressSelection", "URLEqualsHashCode"})
final class JdkChecks {
  static final String STUB = "127.0.7.1";

  private final Zone zone = new Zone();
  private final String firstAnswer;

  JdkChecks() throws UnknownHostException {
    DnsCacheManipulator.setDnsCache(60_000L, real("first.test"), STUB);
    firstAnswer = address("first.test");
  }

  public void failureBeginsWithTheSystemsWords() {
    zone.dns.set("empty.test", LONG);
    zone.dns.on(Query.named("broken.test"), Behaviour.rcode(Rcode.SERVFAIL));
    zone.dns.on(Query.named("refused.test"), Behaviour.rcode(Rcode.REFUSED));
    zone.dns.on(Query.named("silent.test"), Behaviour.drop());
    assertFails("Missing.test", "Name or service not known");
    assertFails("a..test", "Name or service not known");
    assertFails("empty.test", "No address associated with hostname");
    assertFails("broken.test", "Temporary failure in name resolution");
    assertFails("refused.test", "Temporary failure in name resolution");
    assertFails("silent.test", "Temporary failure in name resolution");
  }

  public void pinHoldsFromBeforeTheFirstLookup() {
    assertThat(firstAnswer).isEqualTo(STUB);
  }

  public void pinHoldsAtOnceUntilItIsRemoved() throws Exception {
    assertThat(address(real("pinned.test"))).isEqualTo(OLD);
    DnsCacheManipulator.setDnsCache("pinned.test", STUB);
    InetAddress.getAllByName("pinned.test")[0] = null;
    assertThat(address("pinned.test")).isEqualTo(STUB);
    assertThat(areEqualUrls("pinned.test", STUB)).isTrue();
    assertWhoAnswers();
    DnsCacheManipulator.removeDnsCache("pinned.test");
    assertThat(address("pinned.test")).isEqualTo(OLD);
  }

  public void pinExpires() throws Exception {
    DnsCacheManipulator.setDnsCache(300L, real("brief.test"), STUB);
    Await.until("the pin has expired", () -> address("brief.test").equals(OLD));
    assertWhoAnswers();
  }

  /** Does what is left to a caller that had just passed the hook when the agent was switched on. */
  @SuppressWarnings("unchecked")
  public void whatTheJdkCachesLateIsNoPin() throws Exception {
    assertWhoAnswers();
    Class<?> type = Class.forName("java.net.InetAddress$NameServiceAddresses");
    Constructor<?> make = type.getDeclaredConstructors()[0];
    Method get = type.getDeclaredMethod("get");
    Field cache = InetAddress.class.getDeclaredField("cache");
    AccessibleObject.setAccessible(new AccessibleObject[] {make, get, cache}, true);
    Object lookup =
        make.newInstance(Arrays.copyOf(new Object[] {"two.test"}, make.getParameterCount()));

    ((Map<String, Object>) cache.get(null)).put("two.test", lookup);
    get.invoke(lookup);

    assertWhoAnswers();
  }

  public void clearingDropsPinsAnswersAndDenials() throws Exception {
    DnsCacheManipulator.setDnsCache(real("stub.test"), STUB);
    assertThat(address(real("moved.test"))).isEqualTo(OLD);
    assertFails("late.test", "Name or service not known");
    zone.dns.set("moved.test", LONG, NEW).set("late.test", LONG, NEW);
    assertThat(address("moved.test")).isEqualTo(OLD);
    DnsCacheManipulator.clearDnsCache();
    // The cache is as large as before, which must not hide the clearing.
    DnsCacheManipulator.setDnsCache("other.test", STUB);
    assertThat(address("moved.test")).isEqualTo(NEW);
    assertThat(address("late.test")).isEqualTo(NEW);
    assertThat(address("stub.test")).isEqualTo(OLD);
    assertThat(DnsCacheManipulator.listDnsCache())
        .anyMatch(entry -> entry.getHost().equals("other.test"));
  }

  private String real(String name) {
    zone.dns.set(name, LONG, OLD);
    return name;
  }

  static void assertWhoAnswers() throws Exception {
    Zone.assertWhoAnswers(() -> InetAddress.getByName("two.test"));
  }

  static void assertFails(String name, String words) {
    assertThatThrownBy(() -> address(name))
        .isExactlyInstanceOf(UnknownHostException.class)
        .hasMessageStartingWith(name + ": " + words)
        .hasNoCause();
  }

  static boolean areEqualUrls(String host, String other) throws Exception {
    return URI.create("http://" + host).toURL().equals(URI.create("http://" + other).toURL());
  }

  static String address(String name) throws UnknownHostException {
    return InetAddress.getByName(name).getHostAddress();
  }
}
