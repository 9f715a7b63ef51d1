package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.io.TempDir;

/** Editing the inetrc of a running JVM. */
class ReloadIT extends AgentFixture {
  @TempDir Path folder;

  private String overriding(String address) {
    return dns.inetrc() + "{host, \"" + address + "\", [\"five.test\"]}.\n";
  }

  @OnEveryJdk
  void anEditReachesCachedNamesHoweverTheFileIsReplaced(Jdk jdk) throws IOException {
    // Laid out as Kubernetes lays out a ConfigMap.
    Path first = Files.createDirectory(folder.resolve("..1"));
    Files.writeString(first.resolve("inetrc"), dns.inetrc());
    Path data = Files.createSymbolicLink(folder.resolve("..data"), first);
    Path inetrc = Files.createSymbolicLink(folder.resolve("inetrc"), data.resolve("inetrc"));
    try (Child app = probe(jdk).agent(inetrc).start()) {
      assertThat(app.ask("lookup five.test")).isEqualTo(FIVE);

      Files.writeString(inetrc, overriding("10.1.0.1"));
      Await.until("the edit", () -> app.ask("lookup five.test").equals("10.1.0.1"));

      Path second = Files.createDirectory(folder.resolve("..2"));
      Files.writeString(second.resolve("inetrc"), overriding("10.1.0.2"));
      Path link = Files.createSymbolicLink(folder.resolve("..new"), second);
      Files.move(link, data, StandardCopyOption.ATOMIC_MOVE);
      Await.until("the swap", () -> app.ask("lookup five.test").equals("10.1.0.2"));
      assertThat(app.stderr()).isEmpty();

      Path broken = Files.writeString(folder.resolve("new"), overriding("10.1.0.3") + "{order,");
      Files.move(broken, inetrc, StandardCopyOption.ATOMIC_MOVE);
      Await.until("the warning", () -> !app.stderr().isEmpty());
      assertThat(app.ask("lookup five.test")).isEqualTo("10.1.0.2");
      assertThat(app.finish().stderr().lines()).singleElement().asString().contains(inetrc + ":");
    }
  }

  @OnEveryJdk
  void aLookupUnderWayEndsUndisturbedAndLeavesNothingBehind(Jdk jdk) throws IOException {
    Gate gate = new Gate();
    dns.on(Query.named("five.test"), Behaviour.hold(gate));
    Path inetrc = Files.writeString(folder.resolve("inetrc"), dns.inetrc() + "{timeout, 60000}.");
    try (Child app = probe(jdk).agent(inetrc).start()) {
      app.ask("lookup none.test");
      app.ask("start five.test");
      gate.awaitHeld(2);
      Files.writeString(inetrc, overriding("10.1.0.1") + "{log, info}.");
      Await.until("the reload", () -> app.stderr().contains("reloaded"));
      gate.open();
      assertThat(app.ask("finish")).isEqualTo(FIVE);
      assertThat(app.ask("lookup five.test")).isEqualTo("10.1.0.1");
    }
  }
}
