package io.inetrc.it.twin;

import static io.inetrc.it.twin.Probe.CANONICAL;
import static io.inetrc.it.twin.Probe.LOCAL_HOST;
import static io.inetrc.it.twin.Probe.REVERSE;

import java.util.List;
import java.util.stream.Stream;

/** The names to compare. root.zone, {@link Lab} and {@link #HOSTS_FILE} say what they hold. */
final class Questions {
  static final List<String> RECORDS =
      words(
          """
          one.test one.test. five.test six.test dual.test forty.test many.test mapped.test
          mapped-twice.test link-local.test zero.test ttl0.test text-only.test empty.test
          missing.test x.wild.test x.broken.test x.refused.test
          alias.test chain1.test dangling.test to-text.test to-underscore.test to-space.test
          to-broken.test loop1.test self.test app.moved.test
          nas.lan tv.lan files.lan x.any.lan missing.lan printer.local missing.local
          """);

  static final List<String> SPELLINGS =
      join(
          words(
              """
              ONE.Test mixed.test MiXeD.test. under_score.test _srv._tcp.test trail-.test 123.test
              xn--bcher-kva.test bücher.test café.test 例え.test
              . .. .one.test one..test one.test.. one.test:80 http://one.test one.test%lo
              192.0.2.1 192.0.2.1. 192.0.2 192.0.2.256 1.2.3.4.5 0x7f.1 0177.0.0.1 3221225985
              ::1 [::1] [one.test] ::ffff:192.0.2.1 fe80::1%lo fe80::1%nothing 2001:db8::g
              """),
          List.of(
              "",
              " ",
              " one.test",
              "one.test ",
              "one.test\0.other.test",
              "a".repeat(63) + ".wild.test",
              "a".repeat(64) + ".wild.test",
              "a.".repeat(122) + "wild.test",
              "a.".repeat(122) + "wild.test.",
              "a" + "a.".repeat(122) + "wild.test",
              "a".repeat(5000)));

  /** Names that DNS can hold but that are no host names. */
  static final List<String> ODD_CHARACTERS =
      List.of(
          "-lead.test",
          "a b.test",
          "a$b.test",
          "a\\.b.test",
          "a\\032b.test",
          "\\111ne.test",
          "*.wild.test");

  static final List<String> SEARCHED =
      words(
          """
          app APP app. top top. lab-only lab-only. missing db.eu db.eu. db.us a.b.c.d.e a.b.c.d.e.f
          hollow hollow.eu split stray x.broken.test x.refused.test one.test missing.test
          svc svc.dev svc.dev.svc svc.dev.svc.cluster.local
          """);

  static final List<String> OWN_NAMES =
      join(
          words("localhost LOCALHOST box BOX box. app.localhost other.localhost"),
          List.of(LOCAL_HOST, CANONICAL + "localhost", REVERSE + "127.0.0.1", REVERSE + "::1"));

  static final List<String> REVERSED =
      join(
          reversed(
              """
              192.0.2.1 192.0.2.2 192.0.2.3 192.0.2.5 192.0.2.20 192.0.2.22 192.0.2.23 192.0.2.25
              192.0.2.26 192.0.2.27 192.0.2.51 192.0.2.52 192.0.2.99 192.0.2.101 192.0.2.200
              2001:db8::6 2001:db8::99 2001:db8::200 ::ffff:192.0.2.1 0.0.0.0 :: 127.0.0.99
              """),
          List.of(CANONICAL + "one.test", CANONICAL + "ONE.test.", CANONICAL + "six.test"));

  static final String HOSTS_FILE =
      """
      # A comment, then an empty line.

      127.0.0.1 localhost box
      ::1 localhost ip6-localhost ip6-loopback
      192.0.2.210 first first-alias First.Example # trailing
      192.0.2.213 several
      192.0.2.211 several
      192.0.2.212 other several
      2001:db8::211 several
      192.0.2.211 several again
      \t 192.0.2.214\ttabbed \t spaced\s
      192.0.2.215 glued#comment
      192.0.2.216 windows\r
      192.0.2.217 dotted.
      192.0.2.218 listed.test
      2001:db8::218 listed6.test
      192.0.2.219 app.corp.test
      192.0.2.220 under_score -dash a$b bücher
      ::ffff:192.0.2.221 mapped
      0.0.0.0 blocked.test
      192.0.2.222
      192.0.2.256 bad-octet
      192.0.2 short-form
      192.0.002.010 leading-zeros
      fe80::1%lo scoped
      not-an-address junk
      #192.0.2.223 commented
      192.0.2.224 unterminated\
      """;

  static final List<String> LISTED =
      join(
          words(
              """
              first FIRST first. first-alias first.example several other again tabbed spaced glued
              glued#comment comment trailing windows dotted dotted. listed.test listed.test.
              listed6.test app app.corp.test under_score -dash a$b bücher mapped blocked.test
              bad-octet short-form leading-zeros scoped junk commented unterminated ip6-localhost
              """),
          reversed(
              """
              192.0.2.210 192.0.2.211 192.0.2.212 192.0.2.216 192.0.2.220 192.0.2.221
              2001:db8::211
              """));

  private Questions() {}

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }

  private static List<String> reversed(String addresses) {
    return words(addresses).stream().map(address -> REVERSE + address).toList();
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
