package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.ip;
import static io.inetrc.internal.settings.Etc.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFormsTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        form("clean", text -> text.getBytes(UTF_8)),
        form("byte-order mark", text -> ("\ufeff" + text).getBytes(UTF_8)),
        encoded("UTF-16LE", "\ufeff"),
        encoded("UTF-16BE", "\ufeff"),
        encoded("UTF-16LE", ""),
        encoded("UTF-16BE", ""),
        encoded("UTF-32LE", "\ufeff"),
        encoded("UTF-32BE", "\ufeff"),
        encoded("windows-1252", ""),
        form("CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8)),
        form("CR", text -> text.replace('\n', '\r').getBytes(UTF_8)),
        form("blank lines", text -> ("\n" + text).replace("\n", " \r\n\r\n").getBytes(UTF_8)),
        form("no-break spaces", text -> text.replace(' ', '\u00a0').getBytes(UTF_8)),
        form(
            "no-break spaces in a code page",
            text -> text.replace(' ', '\u00a0').getBytes(Charset.forName("windows-1252"))),
        form("DOS end mark", text -> (text + "\032").getBytes(UTF_8)),
        form("no final dot or line end", text -> text.replaceAll("\\.?\n$", "").getBytes(UTF_8)));
  }

  private static Arguments encoded(String charset, String mark) {
    return form(
        charset + (mark.isEmpty() ? "" : " with a mark"),
        text -> (mark + text).getBytes(Charset.forName(charset)));
  }

  private static Arguments form(String name, Function<String, byte[]> save) {
    return arguments(name, save);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void allThreeFilesReadTheSameHoweverSaved(String name, Function<String, byte[]> save)
      throws IOException {
    Path inetrc = etc.directory().resolve("inetrc");
    Files.write(
        inetrc, save.apply("{host, {10,0,0,1}, [\"café.test\"]}.\n% José’s\n{retry, 4}.\n"));
    Files.write(
        etc.directory().resolve("hosts"), save.apply("10.0.0.2 first\n# José’s\n10.0.0.3 last\n"));
    Files.write(
        etc.directory().resolve("resolv.conf"),
        save.apply("nameserver 10.0.0.4\n# José’s\nsearch a.test b.test\n"));

    Settings settings = etc.load(Inetrc.fromFile(inetrc));

    assertThat(settings.warnings()).as(name).isEmpty();
    assertThat(settings.hosts().find("café.test").addresses()).containsExactly(ip("10.0.0.1"));
    assertThat(settings.dns().retry()).isEqualTo(4);
    assertThat(settings.hosts().find("first").addresses()).containsExactly(ip("10.0.0.2"));
    assertThat(settings.hosts().find("last").addresses()).containsExactly(ip("10.0.0.3"));
    assertThat(texts(settings.dns().servers())).containsExactly("10.0.0.4:53");
    assertThat(settings.dns().search()).containsExactly("a.test", "b.test");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void aHostsFileOnDiskReadsAsASmallOneDoes(String name, Function<String, byte[]> save)
      throws IOException {
    String lines = "10.0.0.2 first\n# José’s\nbad line\n10.0.0.3 café Last\n";
    List<List<Object>> readings = new ArrayList<>();
    for (String text : List.of(lines, lines.replace("#", "#" + "-".repeat(300_000)))) {
      Files.write(etc.directory().resolve("hosts"), save.apply(text));
      Settings settings = etc.load("");
      Hosts hosts = settings.hosts();
      readings.add(
          List.of(
              hosts.find("first"),
              hosts.find("café"),
              hosts.find("last"),
              hosts.reverse(ip("10.0.0.3")),
              settings.notes()));
    }

    assertThat(readings.get(1)).as(name).isEqualTo(readings.get(0));
  }

  @Test
  void refusesWhatIsNoFileOrTooLarge() throws IOException {
    Path huge = etc.directory().resolve("huge");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(65L << 20);
    }

    assertThatThrownBy(() -> Inetrc.fromFile(huge)).hasMessageEndingWith("limit of 1 MiB");
    assertThatThrownBy(() -> Inetrc.fromFile(etc.directory())).hasMessageContaining("directory");
    assertThatThrownBy(() -> Inetrc.fromArgument(etc.path("none")))
        .hasMessage(etc.path("none") + ":1:1: no such file");
    assertThat(etc.load("{resolv_conf, \"" + etc.path("huge") + "\"}.").warnings())
        .containsExactly(
            "text:1: " + etc.path("huge") + ": the file is larger than the limit of 1 MiB");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void neverOpensAPipeOrDevice() throws Exception {
    assertThat(new ProcessBuilder("mkfifo", etc.path("hosts")).start().waitFor()).isZero();

    assertThat(etc.load("").warnings()).singleElement().asString().contains("a pipe");
    assertThatThrownBy(() -> Inetrc.fromArgument("/dev/zero")).hasMessageContaining("device");
    assertThat(etc.load("{hosts_file, \"/dev/null\"}.").warnings()).isEmpty();
  }
}
