package io.inetrc.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.internal.settings.term.SocketOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The terms that switch the agent, and those that act on sockets and pools. */
class ConnectionTermsTest {
  private static final String ALL =
      """
      {merge_answers, "*.ro.test", 60}.
      {drain, 0}.
      {drain, "db.test", 5}.
      {connect_timeout, 1500}.
      {inet_default_connect_options, [{nodelay, true}, {keepalive, false}, {keepidle, 30}, \
      {keepintvl, 5}, {keepcnt, 3}, {user_timeout, 2000}, {sndbuf, 4096}, {recbuf, 8192}, \
      {linger, {true, 5}}, {tos, 16}]}.
      {inet_default_listen_options, [{linger, {false, 0}}]}.
      {avoid_failed, 0}.
      {netty, true}.
      {jmx, false}.
      {log, warn}.
      {audit, true}.
      {enabled, false}.
      """;

  @Test
  void eachReachesItsAccessorAndIsPrintedAsWritten(@TempDir Path directory) {
    Inetrc inetrc = Inetrc.fromText(ALL);

    assertThat(List.of(inetrc.audit(), inetrc.drains(), !inetrc.enabled())).containsOnly(true);
    assertThat(inetrc.connectTimeoutMillis()).isEqualTo(1500);
    assertThat(inetrc.connectOptions().keySet()).containsExactly(SocketOption.values());
    assertThat(inetrc.connectOptions().values())
        .containsExactly(1, 0, 30, 5, 3, 2000, 4096, 8192, 5, 16);
    assertThat(inetrc.listenOptions()).isEqualTo(Map.of(SocketOption.LINGER, -1));
    assertThat(new Etc(directory).load(inetrc).toInetrc(false)).endsWith(ALL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "{retry, 1}.", ALL + "reset.", "{drain, \"a\", 5}. {drain, \"A\", 0}."})
  void allAreOffUnlessSet(String text) {
    Inetrc inetrc = Inetrc.fromText(text);

    assertThat(List.of(inetrc.audit(), inetrc.drains(), !inetrc.enabled())).containsOnly(false);
    assertThat(inetrc.connectTimeoutMillis()).isZero();
    assertThat(inetrc.connectOptions()).isEmpty();
    assertThat(inetrc.listenOptions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{nodelay,true},{linger,{true,5}},{tos,8}]",
        "[nodelay=true, linger={true,5}, tos=8]"
      })
  void theyCanBeGivenInline(String options) {
    Inetrc inetrc =
        Inetrc.fromArgument("drain=2,inet_default_connect_options=" + options + ",audit=true");

    assertThat(inetrc.connectOptions())
        .isEqualTo(Map.of(SocketOption.NODELAY, 1, SocketOption.LINGER, 5, SocketOption.TOS, 8));
    assertThat(List.of(inetrc.drains(), inetrc.audit())).containsOnly(true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      {delay_send, true}    => delay_send is an option that only Erlang has, and is ignored
      binary                => binary is an option that only Erlang has, and is ignored
      {raw, 6, 4, <<1>>}    => raw is an option that only Erlang has, and is ignored
      {rcvbuf, 1}           => unknown option rcvbuf is ignored; did you mean recbuf?
      """)
  void anOptionThatWeLackIsOneWarning(String option, String warning) {
    Inetrc inetrc = Inetrc.fromText("{inet_default_listen_options, [" + option + ", {tos, 1}]}.");

    assertThat(inetrc.warnings()).singleElement().asString().endsWith(warning);
    assertThat(inetrc.listenOptions()).isEqualTo(Map.of(SocketOption.TOS, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      [{linger, 5}]         => expected {true, Seconds} or {false, 0} for linger, found 5
      [{keepidle, 60000}]   => seconds from 1 to 32767 for keepidle, found 60000
      [{nodelay, 1}]        => expected one of true, false, found 1
      [nodelay]             => such as {nodelay, true}, found nodelay
      {nodelay, true}       => expected a list in square brackets
      """)
  void aBadOptionIsAnError(String options, String message) {
    assertThatThrownBy(() -> Inetrc.fromText("{inet_default_connect_options, " + options + "}."))
        .hasMessageContaining(message);
  }
}
