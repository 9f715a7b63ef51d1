package io.inetrc.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.inetrc.SettingsException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      {'cache_size', 16#fF}.                   => {cache_size, 255}.
      {cache_size, 36#z}.                      => {cache_size, 35}.
      {cache_size, 5_353}.                     => {cache_size, 5353}.
      {cache_size, $a}.                        => {cache_size, 97}.
      {cache_size, $\\n}.                      => {cache_size, 10}.
      {cache_size, $\\^A}.                     => {cache_size, 1}.
      {cache_size, + (7)}.% seven              => {cache_size, 7}.
      {hosts_file, "/dev/" "null"}             => {hosts_file, "/dev/null"}.
      {domain, "\\x41\\101\\x{42}"}.           => {domain, "AAB"}.
      {domain, "café"}.                        => {domain, "caf\\x{e9}"}.
      {domain, [97, $b | "c"]}.                => {domain, "abc"}.
      {lookup, [files | ["bind", 'nis']]}.     => {lookup, [file, dns, native]}.
      {lookup, [string, dns, wins, dns]}.      => {lookup, [dns]}.
      {hosts_file, []}.{retry, 4}.             => {hosts_file, ""}.
      {nameserver, {16#fd00,0,0,0,0,0,0,1}}.   => {nameserver, "fd00::1"}.
      {nameserver, "fe80::1%eth0", 54}.        => {nameserver, "fe80::1%eth0", 54}.
      {tcp, <<"a", 1>>, 1.5e-3, [a|b]}. {retry, 4}. => {retry, 4}.
      """)
  void readsErlangLiterals(String written, String printed) {
    Settings settings = etc.load(written);

    assertThat(settings.toInetrc(false).lines()).contains(printed);
    assertThat(settings.warnings()).isEmpty();
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("{domain, “a”}.", "1:10: curly quotes"),
        arguments("{domain, \"a”}.", "1:12: curly quotes"),
        arguments("# note\n{retry, 1}.", "1:1: comments begin with %"),
        arguments("{retry, 1}. // note", "1:13: comments begin with %"),
        arguments("{retry, 1}\n{jmx, true}.", "1:11: missing dot"),
        arguments("{retry, 1},\n{jmx, true}.", "1:11: expected a dot; terms end with a dot"),
        arguments("{retry, 1}}.", "1:11: expected a dot; this } closes nothing"),
        arguments("{retry 1}.", "1:7: missing comma"),
        arguments("{lookup, [file dns]}.", "1:15: missing comma"),
        arguments("{lookup, [file,]}.", "1:16: expected a value before ]; remove the last comma"),
        arguments("{retry, 1.\n{jmx, true}.", "1:10: expected a comma or } but found '.'"),
        arguments("{retry, 1\n", "1:10: expected a comma or } but the text ends here"),
        arguments("{domain, \"a}.\n{domain, \"b\"}.", "1:10: this quote is not closed"),
        arguments("{hosts_file, \"C:\\etc\\hosts\"}.", "1:17: a single backslash"),
        arguments("{hosts_file, \"\\\\server\\share\"}.", "1:23: a single backslash"),
        arguments("{hosts_file, \"conf\\hosts\"}.", "1:19: a single backslash"),
        arguments("{hosts_file, \"conf\\xampp\"}.", "1:19: expected an escape"),
        arguments("{hosts_file, /etc/hosts}.", "1:14: names, paths and addresses need quotes"),
        arguments(
            "{nameserver, 10.0.0.1}.",
            "1:14: names, paths and addresses need quotes; write \"10.0.0.1\""),
        arguments("{domain, example.com}.", "1:10: names, paths and addresses need quotes"),
        arguments(
            "{retry, 1}.\norder = shuffle\n",
            "2:1: a file holds terms, not key=value lines; write {order, shuffle}."),
        arguments("# generated\nnameserver 10.0.0.1\n", "2:1: this looks like a resolv.conf"),
        arguments("127.0.0.1 localhost\n", "1:1: this looks like a hosts file"),
        arguments("[[{retry, 1}]].", "1:2: expected a term that begins with its name"),
        arguments("{timeout, 60*1000}.", "1:13: expected a plain number; arithmetic"),
        arguments("{max_ttl, 30s}.", "1:13: expected a plain number, without a unit"),
        arguments("{host, {X,X,X,X}, [\"a\"]}.", "1:9: expected a value, found the variable X"),
        arguments("{retry, 0}.", "1:9: retry: expected a whole number of rounds from 1 to 1000"),
        arguments("{max_ttl, -1}.", "1:11: max_ttl: expected a whole number of seconds"),
        arguments("{max_ttl, 1.5}.", "1:11: max_ttl: expected a whole number of seconds"),
        arguments("{max_ttl, 18446744073709551617}.", "1:11: max_ttl: expected a whole number"),
        arguments(
            "{max_ttl}.", "1:1: expected {max_ttl, Seconds} or {max_ttl, \"Pattern\", Seconds}"),
        arguments("{nameserver, {1,2,3,256}}.", "1:21: nameserver: expected a part of an address"),
        arguments("{nameserver, {1,2,3}}.", "1:14: nameserver: expected an address of 4 or 8"),
        arguments("{nameserver, \"ns.test\"}.", "1:14: nameserver: expected an address such as"),
        arguments("{nameserver, \"::1\", 0}.", "1:21: nameserver: expected a port from 1"),
        arguments("{search, \"a.test\"}.", "1:10: search: expected a list"),
        arguments("{lookup, [bogus]}.", "1:10: lookup: expected at least one of file, dns, native"),
        arguments("{host, \"::1\", []}.", "1:15: host: expected at least one name"),
        arguments("{host, \"::1\", [\"a b\"]}.", "1:16: host: \"a b\" is no valid name"),
        arguments("{order, \"a*.test\", rotate}.", "1:9: order: \"a*.test\" is no valid name: a *"),
        arguments("{file, bogus, \"a\"}.", "1:8: file: expected one of resolv, hosts"),
        arguments("[".repeat(100_000), "1:34: terms nest deeper than the limit of 32"),
        arguments("{retry, " + "1".repeat(100_000), "1:9: this number is longer than the limit"),
        arguments("%".repeat((1 << 20) + 1), "1:1: longer than the limit of 1 MiB"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void namesThePlaceAndCauseOfAMistake(String text, String message) {
    assertThatThrownBy(() -> Inetrc.fromText(text))
        .isInstanceOfSatisfying(
            SettingsException.class, e -> assertThat(e.getMessage()).hasSizeLessThan(500))
        .hasMessageStartingWith("text:" + message);
  }

  @Test
  void showsTheLineWithACaret() {
    Path file = etc.write("inetrc", "% first\r\n{order,\tshufle}.\r\n");

    assertThatThrownBy(() -> Inetrc.fromFile(file))
        .hasMessage(
            file
                + """
            :2:9: order: expected one of preserve, shuffle, rotate, found shufle; did you mean shuffle?
              {order, shufle}.
                      ^""");
  }

  @Test
  void keepsControlCharactersOutOfMessages() {
    assertThatThrownBy(() -> Inetrc.fromText("{log, '\033[2J'}."))
        .hasMessageContaining("\\x{1b}[2J")
        .hasMessageNotContaining("\033");
  }

  @Test
  void warnsOfUnknownWordsAndAppliesTheRest() {
    Settings settings =
        etc.load("{namesrvers, []}.\n{ttl, 5}. {zebra, 1}.\n{lookup, [dsn, file]}. {retry, 4}.");

    assertThat(settings.warnings())
        .containsExactly(
            "text:1:2: unknown term namesrvers is ignored; did you mean nameserver?",
            "text:2:2: unknown term ttl is ignored; did you mean max_ttl?",
            "text:2:12: unknown term zebra is ignored",
            "text:3:11: unknown lookup method dsn is ignored; did you mean dns?");
    assertThat(settings.dns().retry()).isEqualTo(4);
  }

  @Test
  void limitsTheWarnings() {
    assertThat(Inetrc.fromText("x. ".repeat(100_000)).warnings())
        .hasSize(101)
        .endsWith("text:1:301: further warnings are left out");
  }
}
