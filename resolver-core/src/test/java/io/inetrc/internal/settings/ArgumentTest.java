package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.inetrc.SettingsException;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  @Test
  void nothingGivesTheDefaults() {
    assertThat(Inetrc.fromArgument(null)).isSameAs(Inetrc.empty());
    assertThat(Inetrc.fromArgument(" ")).isSameAs(Inetrc.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      order=shuffle,avoid_failed=30       => {avoid_failed, 30}.
      max_ttl = 5 , shuffle=true,         => {order, shuffle}.
      lookup=[file, dns],retry=1          => {lookup, [file, dns]}.
      lookup=native                       => {lookup, [native]}.
      search=["a.test","b.test"]          => {search, ["a.test", "b.test"]}.
      nameserver=fd00::1                  => {nameserver, "fd00::1"}.
      hosts_file=                         => {hosts_file, ""}.
      hosts_file=""                       => {hosts_file, ""}.
      hosts_file=C:\\etc\\hosts           => {hosts_file, "C:\\\\etc\\\\hosts"}.
      edns=false,edns=0                   => {edns, 0}.
      """)
  void readsInlineTerms(String argument, String printed) {
    assertThat(etc.load(Inetrc.fromArgument(argument)).toInetrc(false).lines()).contains(printed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inetrc", "a=b", "a,order=rotate", "with space"})
  void inlineTermsWinOverTheFile(String name) {
    Path file =
        etc.write(
            name,
            """
        {retry, 4}. {max_ttl, 9}. {nameserver, "::1"}. {alt_nameserver, "::2"}. {search, ["a"]}.
        """);

    Settings settings =
        etc.load(Inetrc.fromArgument(file + ",retry=5,nameserver=::3,alt_nameserver=::4,domain=b"));

    assertThat(settings.dns().retry()).isEqualTo(5);
    assertThat(settings.maxTtl("a")).isEqualTo(9);
    assertThat(settings.order("a")).isEqualTo(Order.PRESERVE);
    assertThat(texts(settings.dns().allServers())).containsExactly("[::3]:53", "[::4]:53");
    assertThat(settings.dns().search()).containsExactly("b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      retry=1,order=fast     => argument:1:15: order: expected one of preserve
      retry=many             => argument:1:7: retry: expected a whole number
      retry=1,shuffle        => argument:1:9: expected name=value
      host=a                 => argument:1:1: only terms with one value
      /no/such,retry=1       => /no/such:1:1: no such file
      shuffle                => shuffle:1:1: no such file for the inetrc; an inline term is
      env=prod/inetrc        => env=prod/inetrc:1:1: no such file
      """)
  void locatesMistakes(String argument, String message) {
    assertThatThrownBy(() -> Inetrc.fromArgument(argument))
        .isInstanceOf(SettingsException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      config=FILE                                 => ''
      inetrc="FILE"                               => ''
      file=FILE,order=shuffle                     => order=shuffle
      order=shuffle,inetrc=FILE                   => order=shuffle
      lookup=[file,dns], config = FILE,log=off    => lookup=[file,dns],log=off
      """)
  void theFileMayFollowAKeyAnywhere(String argument, String terms) {
    Path file = etc.write("a,b.inetrc", "{retry, 4}.");
    Inetrc inetrc = Inetrc.fromArgument(argument.replace("FILE", file.toString()));

    assertThat(inetrc.path()).isEqualTo(file.toString());
    assertThat(inetrc.inlineTerms()).isEqualTo(terms);
    assertThat(inetrc.warnings()).isEmpty();
    assertThat(etc.load(inetrc).dns().retry()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FILE,config=other", "config=FILE,inetrc=other", "config=,file=FILE"})
  void aSecondOrEmptyFileOnlyWarns(String argument) {
    Path file = etc.write("inetrc", "{retry, 4}.");
    Inetrc inetrc = Inetrc.fromArgument(argument.replace("FILE", file.toString()));

    assertThat(inetrc.path()).isEqualTo(file.toString());
    assertThat(inetrc.warnings()).singleElement().asString().contains("name one file");
  }

  @Test
  void anAddressWithAPortIsToldWhereThePortGoes() {
    assertThatThrownBy(() -> Inetrc.fromArgument("nameserver=127.0.0.1:5353"))
        .hasMessageContaining("a port follows in a file's term");
  }

  @Test
  void addedTermsReplaceOnlyThoseOfTheSameName() {
    Inetrc inetrc = Inetrc.fromArgument("lookup=[file,dns],log=info,order=rotate");
    assertThat(inetrc.withTerms("log=debug").withTerms("log=off,retry=1").inlineTerms())
        .isEqualTo("lookup=[file,dns],order=rotate,log=off,retry=1");
    assertThat(Inetrc.empty().withTerms("log=off").inlineTerms()).isEqualTo("log=off");
  }

  @Test
  void anUnknownInlineTermOnlyWarns() {
    assertThat(Inetrc.fromArgument("ordre=shuffle").warnings())
        .containsExactly("argument:1:1: unknown term ordre is ignored; did you mean order?");
  }

  @Test
  void readingLoadsNothingThatPremainCannotAfford() throws Exception {
    Path file =
        etc.write(
            "inetrc",
            """
        {lookup, [file, dns]}. {host, "::1", ["*.a.test"]}. {nameserver, {10,0,0,1}, 53}.
        {hosts_file, "/etc/hosts"}. {search, ["a"]}. {order, "a", rotate}. {tcp, inet_tcp}.
        """);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process jvm =
        new ProcessBuilder(
                java,
                "-Xlog:class+load,class+init",
                "-cp",
                home(Inetrc.class) + File.pathSeparator + home(Premain.class),
                Premain.class.getName(),
                file + ",log=info")
            .redirectErrorStream(true)
            .start();
    String log = new String(jvm.getInputStream().readAllBytes(), UTF_8);

    assertThat(jvm.waitFor()).as(log.substring(log.length() - 1000)).isZero();
    List<String> loaded = log.substring(log.indexOf(Premain.class.getName())).lines().toList();
    assertThat(loaded)
        .noneMatch(
            line ->
                line.matches(
                    ".*(Lambda|\\.regex\\.|\\.stream\\.|Initializing .java/net/InetAddress|logging|Formatter).*"));
    assertThat(loaded)
        .filteredOn(line -> line.matches(".* io\\.inetrc\\.\\S+ source:.*"))
        .hasSizeBetween(5, 22);
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  static final class Premain {
    public static void main(String[] arguments) {
      System.out.println(Inetrc.fromArgument(arguments[0]).log());
    }

    private Premain() {}
  }
}
