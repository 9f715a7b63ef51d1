package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.SettingsException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people bring from other formats is read, or told its cause and the right form. */
class MistakesTest {
  /** As OTP 25 printed it. */
  private static final String GET_RC =
      """
      [{host,{10,0,0,5},["db.test","db"]},
       {host,{64768,0,0,0,0,0,0,1},["v6.test"]},
       {domain,"d.test"},
       {nameservers,{10,0,0,1}},
       {nameservers,{10,0,0,2},8600},
       {search,["a.test","b.test"]},
       {alt_nameservers,{10,0,0,3}},
       {alt_nameservers,{10,0,0,4},54},
       {timeout,900},
       {retry,4},
       {servfail_retry_timeout,10},
       {inet6,true},
       {usevc,true},
       {edns,0},
       {udp_payload_size,1400},
       {resolv_conf,[]},
       {hosts_file,[]},
       {socks5_server,{10,0,0,9}},
       {socks5_port,1081},
       {socks5_noproxy,{10,0,0,0},{255,0,0,0}},
       {udp,inet6_udp},
       {sctp,inet6_sctp},
       {tcp,inet6_tcp},
       {cache_size,7},
       {cache_refresh,5000},
       {lookup,[file,dns,native]}]
      """;

  @TempDir Path directory;

  @Test
  void whatErlangPrintsIsReadAsAListOrAsTerms() {
    String terms = GET_RC.strip().substring(1).replaceAll("[,\\]](\n|$)", ".\n");
    Settings settings = new Etc(directory).load(GET_RC);

    assertThat(settings.warnings()).isEmpty();
    assertThat(texts(settings.dns().allServers()))
        .containsExactly("10.0.0.1:53", "10.0.0.2:8600", "10.0.0.3:53", "10.0.0.4:54");
    assertThat(settings.cacheSize()).isEqualTo(7);
    assertThat(new Etc(directory).load(terms).lines()).isEqualTo(settings.lines());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      {search, ["shop.test" "corp.test"]}.   => 1:23: search: strings with no comma between them are joined
      {host, "::1", ["a" "b" "c"]}.          => 1:20: host: strings with no comma
      {order, "a.test" "b.test", rotate}.    => 1:18: order: strings with no comma
      {nameservers, [{{10,0,0,1}, 53}]}.     => 1:1: nameservers is ignored in this form; for each server write {nameserver, IP}
      [{resolv_conf,[]},{lookup,[]}]         => 1:19: an empty lookup would find nothing, and is ignored
      {maxTTL, 5}.                           => 1:2: unknown term maxTTL is ignored; did you mean max_ttl?
      """)
  void aLikelySlipIsOneWarning(String text, String warning) {
    assertThat(Inetrc.fromText(text).warnings())
        .singleElement()
        .asString()
        .startsWith("text:" + warning);
  }

  @Test
  void joinedStringsKeepErlangsMeaning() {
    assertThat(new Etc(directory).load("{search, [\"a.test\" \"b.test\"]}.").dns().search())
        .containsExactly("a.testb.test");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "${TTL}",
        "$TTL",
        "$(TTL)",
        "${TTL:-5}",
        "\"${TTL}\"",
        "{{ ttl }}",
        "{{.Values.ttl}}",
        "%TTL%",
        "@ttl@",
        "<%= @ttl %>"
      })
  void variablesAreNotExpanded(String variable) {
    assertThatThrownBy(() -> Inetrc.fromText("% $HOME\n{max_ttl, " + variable + "}.\n{retry, 1}."))
        .hasMessageStartingWith("text:2:")
        .hasMessageContaining("such as " + variable.replace("\"", "") + " are not expanded")
        .hasMessageContaining("{max_ttl, Seconds}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      {"order": "rotate"}                       => looks like JSON           => {order, rotate}.
      {~  "dns": {~  "lookup": ["dns"]}~}       => looks like JSON           => {lookup, [dns]}.
      `# ours~inetrc:~  max-ttl: 5`             => looks like YAML           => {max_ttl, 5}.
      ---~search:~  - a.test                    => looks like YAML           => {search, ["Domain", ...]}.
      `# ours~inetrc.order = rotate`            => a properties file         => {order, rotate}.
      networkaddress.cache.ttl=5                => a properties file         => {max_ttl, 5}.
      networkaddress.cache.negative.ttl=5       => a properties file         => {negative_ttl, 5}.
      [dns]~zebra="striped"                     => a properties file         => {order, shuffle}.
      passwd: files~hosts: files dns            => an nsswitch.conf          => holds Erlang terms
      <?xml version="1.0"?>                     => looks like XML            => {order, shuffle}.
      [{kernel, [{inetrc, "a"}]}].              => looks like a sys.config   => {lookup, [file, dns]}.
      [{retry,4},~ {lookup,[...]}]              => shell cut this short      => rp(inet:get_rc()).
      {host, "db", "10.0.0.5"}.                 => the address goes first    => {host, {10,0,0,5}, ["db"]}.
      {host, ["a", "b"], {10,0,0,5}}.           => the address goes first    => {host, {10,0,0,5}, ["a", "b"]}.
      {order, shuffle, "*.a"}.                  => the pattern goes first    => {order, "*.a", shuffle}.
      {drain, 5, "db"}.                         => the pattern goes first    => {drain, "db", 5}.
      {nameserver_for, {10,0,0,1}, 54, "*.a"}.  => the pattern goes first    => {nameserver_for, "*.a", {10,0,0,1}, 54}.
      {nameserver_for, "*.a", 54, {10,0,0,1}}.  => in the wrong order        => {nameserver_for, "*.a", {10,0,0,1}, 54}.
      {ORDER, SHUFFLE}.                         => lower case                => {order, shuffle}.
      {jmx, True}.                              => lower case                => {jmx, true}.
      {lookup, [File, DNS]}. % Ours             => lower case                => {lookup, [file, dns]}.
      {HostsFile, "/A"}.                        => lower case                => {hosts_file, "/A"}.
      {max-ttl, 5}.                             => with _ between parts      => {max_ttl, 5}.
      {REPLACE_NS, []}.                         => lower case                => {replace_ns, []}.
      {Shuffle, true}.                          => lower case                => {shuffle, true}.
      {host, "::1", ["${NAME}.test"]}.          => are not expanded          => {host, IP, ["Name", ...]}
      {host, "::1", ["*.a" "*.b"]}.             => is no valid name          => is a comma missing?
      {nameserver_for, "*.a" "::1"}.            => is a comma missing?       => {nameserver_for, "Pattern", IP}
      {retry, 0}. % ${N}                        => expected a whole number   => from 1 to 1000
      """)
  void aFileIsToldTheCauseAndTheRightForm(String text, String cause, String form) {
    assertThatThrownBy(() -> Inetrc.fromText(text.replace('~', '\n')))
        .isInstanceOfSatisfying(
            SettingsException.class, e -> assertThat(firstLine(e)).contains(cause, form));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      order=shuffle;log=debug            => separated by commas    => write order=shuffle,log=debug
      order=shuffle log=debug&retry=1    => separated by commas    => write order=shuffle,log=debug,retry=1
      FILE;log=debug                     => separated by commas    => write FILE,log=debug
      config=FILE;log=debug              => separated by commas    => write config=FILE,log=debug
      {order,shuffle}.                   => belong in a file       => write order=shuffle
      {lookup, [dns]}. {retry, 1}.       => belong in a file       => write lookup=[dns],retry=1
      {host, {10,0,0,1}, ["a"]}.         => belong in a file       => give its path
      "order=shuffle,log=debug"          => the quotes reached     => write order=shuffle,log=debug
      order='shuffle'                    => the quotes reached     => write order=shuffle
      'FILE'                             => the quotes reached     => write FILE
      "/no/such"                         => the quotes reached     => write /no/such
      order:shuffle                      => written name=value     => write order=shuffle
      =order=shuffle                     => nothing before it      => write order=shuffle
      max_ttl=${TTL}                     => ${TTL} are not expanded => write the value itself
      ~/inetrc                           => no such file           => ~ are not expanded
      path=/no/such                      => no such file           => after config=
      config=/no/such                    => /no/such:1:1           => no such file
      """)
  void anArgumentIsToldTheCauseAndTheRightForm(String argument, String cause, String form) {
    String file = new Etc(directory).write("inetrc", "").toString();

    assertThatThrownBy(() -> Inetrc.fromArgument(argument.replace("FILE", file)))
        .isInstanceOfSatisfying(
            SettingsException.class,
            e -> assertThat(firstLine(e)).contains(cause).endsWith(form.replace("FILE", file)));
  }

  private static String firstLine(SettingsException e) {
    return e.getMessage().lines().findFirst().orElseThrow();
  }
}
