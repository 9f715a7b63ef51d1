package io.inetrc.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static net.jqwik.api.Arbitraries.integers;
import static net.jqwik.api.Arbitraries.oneOf;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.term.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class SettingsPropertiesTest {
  private static final List<String> NAMES = List.of("a", "b.a", "c.b.a", "x.y.a", "other");

  private Etc etc;

  @BeforeProperty
  void createEtc() throws IOException {
    etc = new Etc(Files.createTempDirectory("etc"));
    etc.write("resolv.conf", "nameserver 10.0.0.1\nsearch s .\noptions rotate ndots:4\n");
    etc.write("other", "nameserver 10.0.0.2\nsearch o\noptions no-aaaa attempts:1\n");
    etc.write("hosts", "10.0.0.3 other\n");
  }

  @AfterProperty
  void deleteEtc() throws IOException {
    try (Stream<Path> files = Files.list(etc.directory())) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(etc.directory());
  }

  @Property(seed = "1", tries = 500)
  void printedSettingsReadBackEqual(@ForAll("inetrcs") String text, @ForAll boolean withOrigins) {
    Settings settings = etc.load(text);

    assertThat(meaning(etc.load(settings.toInetrc(withOrigins)))).isEqualTo(meaning(settings));
  }

  @Property(seed = "2", tries = 2000)
  void anyTextGivesSettingsOrALocatedError(@ForAll("damaged") String text) {
    loadsOrIsLocated(() -> Inetrc.fromText(text));
  }

  @Property(seed = "3", tries = 1000)
  void anyArgumentGivesSettingsOrALocatedError(@ForAll("soup") String text, @ForAll Term term) {
    loadsOrIsLocated(() -> Inetrc.fromArgument(term.spelling() + "=" + text));
  }

  @Property(seed = "4", tries = 300)
  void anyBytesAreASystemFileAndAtWorstALocatedError(@ForAll("bytes") byte[] bytes)
      throws IOException {
    for (String name : List.of("resolv.conf", "hosts", "nsswitch.conf", "inetrc")) {
      Files.write(etc.directory().resolve(name), bytes);
    }
    Settings settings = etc.load("");

    assertThat(meaning(etc.load(settings.toInetrc(true)))).isEqualTo(meaning(settings));
    loadsOrIsLocated(() -> Inetrc.fromFile(etc.directory().resolve("inetrc")));
  }

  private void loadsOrIsLocated(Supplier<Inetrc> reading) {
    Settings settings;
    try {
      settings = etc.load(reading.get());
    } catch (SettingsException e) {
      assertThat(e.getMessage()).matches("\\P{Cc}+:\\d+:\\d+: \\P{Cc}+(\n\\P{Cc}+\n +\\^)?");
      return;
    }
    assertThat(etc.load(settings.toInetrc(true)).dns()).isEqualTo(settings.dns());
  }

  private static List<Object> meaning(Settings s) {
    Inetrc inetrc = s.inetrc();
    List<Object> all =
        new ArrayList<>(
            List.of(
                s.lookup(),
                s.dns(),
                s.cacheSize(),
                s.cacheRefreshMillis(),
                s.negativeTtl(),
                s.serveStale(),
                s.prefetch(),
                s.inet6(),
                inetrc.log(),
                inetrc.netty(),
                inetrc.jmx(),
                inetrc.avoidFailedSeconds()));
    for (String name : NAMES) {
      Hosts.Match match = s.hosts().find(name);
      all.add(List.of(s.order(name), s.minTtl(name), s.maxTtl(name)));
      all.add(
          match == null ? "" : List.of(match.canonicalName(), match.aliases(), match.addresses()));
    }
    return all;
  }

  @Provide
  Arbitrary<String> inetrcs() {
    Arbitrary<String> address =
        Arbitraries.of(
            "{10,0,0,1}",
            "\"10.0.0.2\"",
            "{0,0,0,0,0,0,0,1}",
            "\"fe80::1%2\"",
            "\"::ffff:1.2.3.4\"");
    Arbitrary<String> pattern =
        Arbitraries.of("\"a\"", "\"B.a.\"", "\"*.a\"", "\"*.b.a\"", "\"é\"");
    Arbitrary<String> domain = Arbitraries.of("\"a\"", "\"b.\"", "\".\"", "\"\"");
    Arbitrary<String> number = integers().between(1, 99).map(String::valueOf);
    Arbitrary<String> mode = Arbitraries.of("preserve", "shuffle", "rotate");
    Arbitrary<String> path =
        Arbitraries.of("", etc.path("other"), etc.path("hosts"), "/no \\\"such\\\" \\\\ %")
            .map(p -> '"' + p + '"');
    Arbitrary<String> term =
        oneOf(
            List.of(
                tuple(Arbitraries.of("nameserver", "alt_nameserver"), address),
                tuple(Arbitraries.of("nameserver", "alt_nameserver"), tail(address, number)),
                tuple(Arbitraries.of("nameserver_for"), tail(pattern, address)),
                tuple(Arbitraries.of("host"), tail(address, list(pattern, 1))),
                tuple(Arbitraries.of("search", "replace_search"), list(domain, 0)),
                tuple(Arbitraries.of("domain"), domain),
                tuple(Arbitraries.of("lookup"), list(Arbitraries.of("file", "\"dns\"", "yp"), 1)),
                tuple(Arbitraries.of("order"), oneOf(mode, tail(pattern, mode))),
                tuple(Arbitraries.of("min_ttl", "max_ttl"), oneOf(number, tail(pattern, number))),
                tuple(
                    Arbitraries.of(
                        "cache_size",
                        "cache_refresh",
                        "timeout",
                        "retry",
                        "servfail_retry_timeout",
                        "negative_ttl",
                        "serve_stale",
                        "avoid_failed"),
                    number),
                tuple(
                    Arbitraries.of(
                        "inet6",
                        "usevc",
                        "edns",
                        "dnssec_ok",
                        "prefetch",
                        "shuffle",
                        "netty",
                        "jmx"),
                    Arbitraries.of("true", "false")),
                tuple(Arbitraries.of("log"), Arbitraries.of("off", "debug")),
                tuple(
                    Arbitraries.of("hosts_file", "resolv_conf", "file, hosts", "file, resolv"),
                    path),
                Arbitraries.of(
                    "clear_ns.", "clear_search.", "clear_hosts.", "clear_cache.", "reset.")));
    return term.list().ofMaxSize(20).map(terms -> String.join("\n", terms));
  }

  @Provide
  Arbitrary<String> soup() {
    List<String> pieces =
        new ArrayList<>(Arrays.asList("{}[](),.|%#$'\"\\\n\r =*-+_:^x0“\0\ud800".split("")));
    pieces.addAll(
        List.of(
            "<<",
            ">>",
            "16#",
            "1.5e",
            "\\x{",
            "99999999999999999999",
            "dns",
            "X",
            "😀",
            "::1",
            "\nnameserver ",
            "\nsearch ",
            "\ndomain ",
            "\noptions ndots:",
            "\nhosts: ",
            "\n10.0.0.1 a "));
    return Arbitraries.of(pieces).list().ofMaxSize(12).map(some -> String.join("", some));
  }

  @Provide
  Arbitrary<String> damaged() {
    return combine(inetrcs(), soup(), integers().between(0, 500), integers().between(0, 500))
        .as(
            (text, soup, one, other) -> {
              int from = one % (text.length() + 1);
              return text.substring(0, from)
                  + soup
                  + text.substring(Math.min(from + other, text.length()));
            });
  }

  @Provide
  Arbitrary<byte[]> bytes() {
    return oneOf(Arbitraries.bytes().array(byte[].class), soup().map(text -> text.getBytes(UTF_8)));
  }

  private static Arbitrary<String> tuple(Arbitrary<String> name, Arbitrary<String> values) {
    return tail(name, values).map(inside -> "{" + inside + "}.");
  }

  private static Arbitrary<String> tail(Arbitrary<String> first, Arbitrary<String> rest) {
    return combine(first, rest).as((one, other) -> one + ", " + other);
  }

  private static Arbitrary<String> list(Arbitrary<String> item, int fewest) {
    return item.list().ofMinSize(fewest).ofMaxSize(3).map(List::toString);
  }
}
