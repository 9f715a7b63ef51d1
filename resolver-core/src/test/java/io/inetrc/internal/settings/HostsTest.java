package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.ip;
import static io.inetrc.internal.settings.Etc.texts;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostsTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  @Test
  void aNameGetsAllItsLinesInOrder() {
    Path file =
        etc.write(
            "hosts",
            """
        # 10.0.0.9 db
        10.0.0.2 DB.test db#comment
        fd00::1\tdb other
        10.0.0.1 db
        10.0.0.2 db
        fe80::1%lo0 db
        10.0.1 db
        """);
    Settings settings = etc.load("");

    assertThat(settings.hosts().find("Db"))
        .isEqualTo(
            new Hosts.Match(
                "DB.test",
                List.of("db", "other"),
                List.of(ip("10.0.0.2"), ip("fd00::1"), ip("10.0.0.1")),
                file + ":2"));
    assertThat(settings.hosts().reverse(ip("10.0.0.2")).canonicalName()).isEqualTo("DB.test");
    assertThat(settings.hosts().find("db.")).isNull();
    assertThat(settings.hosts().declared("db")).isNull();
    assertThat(settings.notes())
        .anyMatch(note -> note.startsWith(file + ":6: skipped (and 1 more)"));
  }

  @Test
  void termsWinOverTheFileAndAddUp() {
    etc.write("hosts", "10.0.0.9 a\n10.0.0.1 old\n");
    Hosts hosts =
        etc.load(
                """
        {host, {10,0,0,1}, ["a"]}. {host, {10,0,0,1}, ["b."]}. {host, "::1", ["A"]}.
        {load_hosts_file, [{{10,0,0,3}, "c", ["d"]}]}.
        """)
            .hosts();

    assertThat(texts(hosts.find("a.").addresses())).containsExactly("10.0.0.1", "::1");
    assertThat(hosts.reverse(ip("10.0.0.1")))
        .isEqualTo(new Hosts.Match("a", List.of("b"), List.of(ip("10.0.0.1")), "text:1"));
    assertThat(hosts.declared("d").canonicalName()).isEqualTo("c");
  }

  @Test
  void aPatternAnswersAsTheNameAskedAndNeverInReverse() {
    etc.write("hosts", "10.0.0.3 *.file\n");
    Hosts hosts =
        etc.load("{host, {10,0,0,1}, [\"*.dev\"]}. {host, {10,0,0,2}, [\"*.x.dev\", \"db.dev\"]}.")
            .hosts();

    assertThat(hosts.find("A.b.dev."))
        .isEqualTo(new Hosts.Match("A.b.dev", List.of(), List.of(ip("10.0.0.1")), "text:1"));
    assertThat(hosts.find("db.dev").addresses()).containsExactly(ip("10.0.0.2"));
    assertThat(hosts.find("dev")).isNull();
    assertThat(hosts.find("a.file")).isNull();
    assertThat(hosts.reverse(ip("10.0.0.1"))).isNull();
    assertThat(hosts.reverse(ip("10.0.0.2")).canonicalName()).isEqualTo("db.dev");
  }

  @Test
  void clearHostsDropsTermsAndNamedFilesButNotTheWatchedOne() {
    etc.write("hosts", "10.0.0.1 watched");
    etc.write("more", "10.0.0.2 named.");
    String terms = "{host, \"::1\", [\"term\"]}. {file, hosts, \"" + etc.path("more") + "\"}. ";
    Hosts cleared = etc.load(terms + "clear_hosts.").hosts();

    assertThat(etc.load(terms).hosts().declared("named").addresses())
        .containsExactly(ip("10.0.0.2"));
    assertThat(cleared.find("term")).isNull();
    assertThat(cleared.find("named")).isNull();
    assertThat(cleared.find("watched")).isNotNull();
  }

  @Test
  void namesWithOneHashStayApart() {
    etc.write("hosts", "10.0.0.1 an an\n10.0.0.2 c0\n10.0.0.3 c0 an\n");
    Hosts hosts = etc.load("").hosts();

    assertThat("an").hasSameHashCodeAs("c0");
    assertThat(texts(hosts.find("an").addresses())).containsExactly("10.0.0.1", "10.0.0.3");
    assertThat(texts(hosts.find("c0").addresses())).containsExactly("10.0.0.2", "10.0.0.3");
  }

  @Test
  void aNamedFileOfAnySizeActsAsTerms() {
    etc.write("more", "10.0.0.1 *.dev.\n#" + "-".repeat(300_000) + "\n10.0.0.2 *.X.dev db.dev.");
    Hosts hosts =
        etc.load(
                "{host, \"::1\", [\"db.dev\", \"*.y.x.dev\"]}. {file, hosts, \"%s\"}."
                    .formatted(etc.path("more")))
            .hosts();

    assertThat(texts(hosts.declared("a.dev").addresses())).containsExactly("10.0.0.1");
    assertThat(texts(hosts.declared("a.x.dev.").addresses())).containsExactly("10.0.0.2");
    assertThat(texts(hosts.declared("a.y.x.dev").addresses())).containsExactly("::1");
    assertThat(texts(hosts.declared("DB.dev").addresses())).containsExactly("10.0.0.2", "::1");
    assertThat(hosts.declared("dev")).isNull();
    assertThat(hosts.reverse(ip("10.0.0.1"))).isNull();
    assertThat(hosts.reverse(ip("10.0.0.2")).canonicalName()).isEqualTo("db.dev");
  }

  @Test
  void endlessLinesWordsAndRepeatsAreReadOnAnInterruptedThread() {
    etc.write(
        "hosts",
        "10.0.0.1 first "
            + "filler ".repeat(50_000)
            + "x".repeat(50_000)
            + " last\n"
            + "10.0.0.2 again\n".repeat(50_000)
            + "fd00:0::1 again");
    Thread.currentThread().interrupt();
    try {
      Hosts hosts = etc.load("").hosts();

      assertThat(hosts.find("last").canonicalName()).isEqualTo("first");
      assertThat(texts(hosts.find("again").addresses())).containsExactly("10.0.0.2", "fd00::1");
      assertThat(hosts.reverse(ip("fd00::1")).canonicalName()).isEqualTo("again");
      assertThat(List.of(hosts.lists("last"), hosts.lists("x".repeat(1024))))
          .containsExactly(true, false);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aBlockListGivesSmallAnswers() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 200_000; i++) {
      text.append("0.0.0.0 ad").append(i).append(".example.test\n");
    }
    Path file = etc.write("hosts", text.toString());
    Hosts hosts = etc.load("").hosts();

    assertThat(hosts.find("ad199999.example.test"))
        .isEqualTo(
            new Hosts.Match(
                "ad199999.example.test", List.of(), List.of(ip("0.0.0.0")), file + ":200000"));
    assertThat(hosts.reverse(ip("0.0.0.0")).canonicalName()).isEqualTo("ad0.example.test");
    assertThat(hosts.reverse(ip("0.0.0.0")).aliases()).hasSizeLessThan(32);
  }
}
