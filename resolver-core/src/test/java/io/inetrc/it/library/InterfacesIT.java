package io.inetrc.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InterfacesIT {
  private static final List<String> SETUP =
      List.of(
          "link add left index 101 address 02:00:00:00:00:01 type veth"
              + " peer name right index 102 address 02:00:00:00:00:02",
          "link add idle index 103 address 02:00:00:00:00:03 type bridge",
          "link set left addrgenmode none promisc on",
          "link set right addrgenmode none arp off",
          "link set left up",
          "link set right up",
          "address add 10.1.0.1/22 broadcast + dev left",
          "address add 10.2.0.1/24 label left:1 dev left",
          "address add 10.9.0.1 peer 10.9.0.2 dev right",
          "address add 2001:db8::1/64 dev left nodad",
          "address add fe80::2/64 dev right nodad");

  /** As {@code ip -json address} and Erlang's {@code net:getifaddrs(all)} have it. */
  private static final String EXPECTED =
      """
      1 lo [UP, LOOPBACK, RUNNING, LOWER_UP] 00:00:00:00:00:00
      101 left [UP, BROADCAST, RUNNING, PROMISC, MULTICAST, LOWER_UP] 02:00:00:00:00:01
      102 right [UP, BROADCAST, RUNNING, NOARP, MULTICAST, LOWER_UP] 02:00:00:00:00:02
      103 idle [BROADCAST, MULTICAST] 02:00:00:00:00:03
      1 lo 127.0.0.1/8 mask 255.0.0.0
      101 left 10.1.0.1/22 mask 255.255.252.0 brd 10.1.3.255
      101 left:1 10.2.0.1/24 mask 255.255.255.0
      102 right 10.9.0.1/32 mask 255.255.255.255 peer 10.9.0.2
      1 lo ::1/128 mask ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff
      101 left 2001:db8::1/64 mask ffff:ffff:ffff:ffff::
      102 right fe80::2%102/64 mask ffff:ffff:ffff:ffff::
      links [lo, left, right, idle]
      default [lo, left, left:1, right, lo, left, right]
      inet6 [lo, left, right]
      flags [left, left:1, right, left, right]
      names [1=lo, 101=left, 102=right, 103=idle]
      [OptionalInt[103], OptionalInt[101], OptionalInt.empty, Optional[lo], Optional.empty]
      """;

  private static final String CANNOT = "cannot list the network namespace ";

  @TempDir Path directory;
  private Namespace namespace;

  @BeforeEach
  void createInterfaces() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    namespace = Namespace.create();
    SETUP.forEach(namespace::ip);
    Await.until(
        "the pair is running",
        () -> run(Prerequisites.program("ip"), "link").split("state UP", -1).length == 3);
  }

  @AfterEach
  void removeThem() {
    if (namespace != null) {
      namespace.close();
    }
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void listsAndFiltersWhatTheKernelReports(Jdk jdk) {
    assertThat(probe(jdk, List.of())).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void withoutIproute2OnlyDestinationsAreMissing(Jdk jdk) {
    run("mount", "-t", "sysfs", "sysfs", "/sys");
    breakIproute2();

    assertThat(probe(jdk, List.of())).isEqualTo(EXPECTED.replace(" peer 10.9.0.2", ""));
  }

  @Test
  void theSysfsOfAnotherNamespaceIsIgnored() {
    breakIproute2();

    assertThat(probe(Jdk.current(), List.of()).lines())
        .contains(
            "101 left [UP, BROADCAST, RUNNING, MULTICAST] 02:00:00:00:00:01",
            "names [1=lo, 101=left, 102=right]");
  }

  @Test
  void listsAnotherNamespaceWhateverItsPathLooksLike() throws IOException {
    String name = "--help; $(false) x";
    run("mount", "--bind", "/proc/self/ns/net", "" + Files.createFile(directory.resolve(name)));

    assertThat(probe(Jdk.current(), List.of("unshare", "--net"), name)).isEqualTo(EXPECTED);
  }

  @Test
  void procSelfIsTheCaller() {
    List<String> holdingItOpen = List.of("sh", "-c", "exec \"$@\" 9</proc/self/ns/net", "sh");

    assertThat(probe(Jdk.current(), holdingItOpen, "/proc/self/fd/9")).isEqualTo(EXPECTED);
  }

  @Test
  void saysWhyAPathIsNoNamespace() throws IOException {
    Files.createFile(directory.resolve("plain"));
    run("mkfifo", directory.resolve("pipe").toString());

    String output = probe(Jdk.current(), List.of(), "gone\n", "plain", "pipe", "/proc/self/ns/uts");

    assertThat(output.lines())
        .containsExactly(
            CANNOT + "gone\\x{a}: no such file",
            CANNOT + "plain: not a network namespace",
            CANNOT + "pipe: not a network namespace",
            CANNOT + "/proc/self/ns/uts: not a network namespace");
  }

  @Test
  void namesThePrivilegeItLacks() {
    Prerequisites.skipWithout("setpriv").ifPresent(Assumptions::abort);
    List<String> unprivileged = List.of("setpriv", "--bounding-set", "-sys_admin");

    assertThat(probe(Jdk.current(), unprivileged, "/proc/self/ns/net"))
        .isEqualTo(CANNOT + "/proc/self/ns/net: entering it takes the privilege CAP_SYS_ADMIN\n");
  }

  private void breakIproute2() {
    run("mount", "--bind", Prerequisites.program("false"), Prerequisites.program("ip"));
  }

  private String probe(Jdk jdk, List<String> launcher, String... paths) {
    List<String> words = new ArrayList<>(List.of("env", "--chdir=" + directory));
    words.addAll(launcher);
    words.addAll(
        Packaged.running(Jvm.on(jdk), InterfacesProbe.class).arguments(paths).commandLine());
    return run(words.toArray(String[]::new));
  }

  private String run(String... words) {
    return namespace.command(words).run().succeeded().stdout();
  }
}
