package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.ip;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.settings.SettingsWatcher.Poll;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsWatcherTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  private static final Poll QUIET = new Poll(false, List.of());
  private static final Poll CHANGED = new Poll(true, List.of());

  private SettingsWatcher watcher;

  private void watch(Path file) {
    watcher = new SettingsWatcher(Inetrc.fromFile(file), etc.system());
    assertThat(polls(10)).isEqualTo(QUIET);
  }

  private Poll polls(int count) {
    boolean changed = false;
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Poll poll = watcher.poll();
      changed |= poll.changed();
      warnings.addAll(poll.warnings());
    }
    return new Poll(changed, warnings);
  }

  private int retry() {
    return watcher.current().dns().retry();
  }

  @Test
  void anEditOfTheSameSizeAndTimeAppliesAndKeepsInlineTerms() throws IOException {
    Path file = etc.write("inetrc", "{retry, 3}. {ndots, 3}.");
    watcher = new SettingsWatcher(Inetrc.fromArgument(file + ",ndots=9"), etc.system());
    polls(2);
    FileTime time = Files.getLastModifiedTime(file);

    Files.setLastModifiedTime(etc.write("inetrc", "{retry, 4}. {ndots, 4}."), time);

    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(retry()).isEqualTo(4);
    assertThat(watcher.current().dns().ndots()).isEqualTo(9);
  }

  @Test
  void anEditBeforeTheWatcherExistsIsNotMissed() {
    Inetrc inetrc = Inetrc.fromFile(etc.write("inetrc", "{retry, 3}."));
    etc.write("inetrc", "{retry, 4}.");
    watcher = new SettingsWatcher(inetrc, etc.system());

    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(retry()).isEqualTo(4);
  }

  @Test
  void aRenameApplies() throws IOException {
    Path file = etc.write("inetrc", "{retry, 3}.");
    watch(file);

    Files.move(etc.write("new", "{retry, 4}."), file, StandardCopyOption.ATOMIC_MOVE);

    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(retry()).isEqualTo(4);
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aSwappedDirectoryLinkApplies() throws IOException {
    Path root = etc.directory();
    for (String version : List.of("3", "4")) {
      Files.createDirectory(root.resolve(version));
      Files.setLastModifiedTime(
          etc.write(version + "/inetrc", "{retry, " + version + "}."), FileTime.fromMillis(0));
    }
    Path data = Files.createSymbolicLink(root.resolve("..data"), Path.of("3"));
    watch(Files.createSymbolicLink(root.resolve("inetrc"), Path.of("..data/inetrc")));

    Files.move(
        Files.createSymbolicLink(root.resolve("..new"), Path.of("4")),
        data,
        StandardCopyOption.ATOMIC_MOVE);

    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(retry()).isEqualTo(4);
  }

  @Test
  void aFileStillBeingWrittenIsNotApplied() {
    watch(etc.write("inetrc", "{retry, 3}."));

    for (String sofar : List.of("", "{retry, 4}.", "{retry, 4}. {ret", "{retry, 4}. {retry, 5}.")) {
      etc.write("inetrc", sofar);
      assertThat(watcher.poll()).isEqualTo(QUIET);
    }

    assertThat(watcher.poll()).isEqualTo(CHANGED);
    assertThat(retry()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{retry, 4}. {ndots | :1:19: expected a comma",
        "'' | : the file is empty",
        " | : no such file"
      })
  void aBadFileLeavesTheLastGoodSettingsWithOneWarning(String text, String warning)
      throws IOException {
    Path file = etc.write("inetrc", "{retry, 3}.");
    watch(file);

    Files.delete(file);
    if (text != null) {
      etc.write("inetrc", text);
    }
    Poll poll = polls(20);

    assertThat(poll.changed()).isFalse();
    assertThat(poll.warnings())
        .singleElement()
        .asString()
        .startsWith(file + warning)
        .doesNotContain("\n");
    assertThat(retry()).isEqualTo(3);
    assertThat(watcher.problem()).startsWith(file + warning);

    etc.write("inetrc", "% defaults");
    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(watcher.problem()).isNull();
    assertThat(retry()).isEqualTo(2);
  }

  @Test
  void aNewCommentIsNoChangeAndOldWarningsAreNotRepeated() {
    watch(etc.write("inetrc", "{zebra, 1}."));

    etc.write("inetrc", "{zebra, 1}. % striped");
    assertThat(polls(10)).isEqualTo(QUIET);

    etc.write("inetrc", "{zebra, 1}. {okapi, 1}.");
    assertThat(polls(10).warnings()).singleElement().asString().contains("okapi");
  }

  @Test
  void systemFilesAreFollowedFromWhenTheyAppear() {
    watch(etc.write("inetrc", "{file, resolv, \"" + etc.path("resolv.conf") + "\"}."));

    etc.write("hosts", "10.0.0.1 a");
    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(watcher.current().hosts().find("a")).isNotNull();

    etc.write("resolv.conf", "options rotate");
    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(watcher.current().dns().rotate()).isTrue();
  }

  @Test
  void aSystemFileThatStaysEmptyCountsAsEmpty() {
    etc.write("hosts", "10.0.0.1 a");
    watch(etc.write("inetrc", ""));

    etc.write("hosts", "");

    assertThat(polls(3).warnings()).hasSize(1);
    assertThat(watcher.current().hosts().find("a")).isNotNull();
    assertThat(watcher.poll()).isEqualTo(CHANGED);
    assertThat(watcher.current().hosts().find("a")).isNull();
  }

  @Test
  void aVanishedSystemFileOutlastsOtherChanges() throws IOException {
    Path resolvConf = etc.write("resolv.conf", "options attempts:4");
    watch(etc.write("inetrc", ""));

    Files.delete(resolvConf);
    etc.write("inetrc", "{ndots, 3}.");

    assertThat(polls(20).warnings()).hasSize(1);
    assertThat(watcher.current().dns().ndots()).isEqualTo(3);
    assertThat(retry()).isEqualTo(4);
  }

  @Test
  void aLookAtOnceTakesUpSystemFilesButNotTheInetrc() {
    etc.write("resolv.conf", "options attempts:3");
    watcher = new SettingsWatcher(Inetrc.fromFile(etc.write("inetrc", "%")), etc.system());
    etc.write("inetrc", "{ndots, 7}.");
    etc.write("resolv.conf", "options attempts:4");
    etc.write("hosts", "10.0.0.1 a");

    assertThat(watcher.pollNow()).isEqualTo(CHANGED);
    assertThat(retry()).isEqualTo(4);
    assertThat(watcher.current().hosts().find("a")).isNotNull();
    assertThat(watcher.pollNow()).isEqualTo(QUIET);
    assertThat(watcher.current().dns().ndots()).isEqualTo(1);
  }

  @Test
  void noNumberOfLooksAtOnceTakesUpAnEmptiedOrVanishedFile() throws IOException {
    Path resolvConf = etc.write("resolv.conf", "options attempts:4");
    etc.write("hosts", "10.0.0.1 a");
    watch(etc.write("inetrc", ""));
    Files.delete(resolvConf);
    etc.write("hosts", "");

    for (int i = 0; i < 10; i++) {
      assertThat(watcher.pollNow()).isEqualTo(QUIET);
    }
    assertThat(retry()).isEqualTo(4);
    assertThat(watcher.current().hosts().find("a")).isNotNull();
  }

  @Test
  void aHostsFileOnDiskIsFollowedByItsStamp() throws IOException {
    String large = "0.0.0.0 ad.test\n".repeat(20_000);
    Path hosts = etc.write("hosts", large);
    watch(etc.write("inetrc", "%"));
    etc.write("inetrc", "% The hosts file stays as it is.");
    assertThat(polls(2)).isEqualTo(QUIET);

    etc.write("hosts", large + "10.0.0.1 a");
    assertThat(watcher.pollNow()).isEqualTo(CHANGED);
    assertThat(watcher.current().hosts().find("a")).isNotNull();
    assertThat(polls(10)).isEqualTo(QUIET);

    Files.delete(hosts);
    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(watcher.current().hosts().find("a")).isNull();

    etc.write("hosts", "10.0.0.2 a");
    assertThat(polls(2)).isEqualTo(CHANGED);
    assertThat(watcher.current().hosts().find("a").addresses()).containsExactly(ip("10.0.0.2"));
  }

  @Test
  void watchingMovesWithTheInetrc() throws IOException {
    Path old = etc.write("hosts", "10.0.0.1 a");
    watch(etc.write("inetrc", ""));
    etc.write("other", "10.0.0.2 a");
    etc.write("inetrc", "{hosts_file, \"" + etc.path("other") + "\"}.");
    assertThat(polls(2)).isEqualTo(CHANGED);

    Files.delete(old);
    etc.write("other", "10.0.0.3 a");

    assertThat(polls(10)).isEqualTo(CHANGED);
    assertThat(watcher.current().hosts().find("a").addresses()).containsExactly(ip("10.0.0.3"));
  }
}
