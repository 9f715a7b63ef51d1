package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.cli;
import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.json;
import static io.inetrc.it.ops.Ops.ready;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.inetrc.it.clients.Libraries;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In a namespace, because Netty reads /etc/resolv.conf. */
@Tag("slow")
class AttachToNettyIT {
  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void reachesAResolverInUseAndShowsWhatIsAvoided(Jdk jdk) {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    Path inetrc =
        TempFiles.write(
            "inetrc",
            """
            {host, {127,0,8,1}, ["db.test"]}.
            {host, {127,0,8,2}, ["db.test"]}.
            {avoid_failed, 600}.
            """);
    try (Namespace box = Namespace.create().hosts("127.0.0.1 localhost box\n127.0.9.1 db.test\n")) {
      Jvm jvm = box.jvm(jdk).classPath(Libraries.nettyResolver()).mainClass(NettyApp.class);
      try (Child app = ready(jvm.start())) {
        assertThat(app.ask("db.test")).isEqualTo("127.0.9.1 refuses");
        cli(box.jvm(jdk), "attach", app.pid(), "--inetrc", inetrc).run().succeeded();
        assertThat(app.ask("db.test")).isEqualTo("127.0.8.1 refuses");

        JsonObject status = json(cli(box.jvm(jdk), "status", app.pid(), "--json").run());
        assertThat(column(status, "avoided", "address")).containsExactly("127.0.8.1");
        assertThat(app.ask("db.test")).isEqualTo("127.0.8.2 refuses");
        assertThat(app.finish().succeeded().stderr()).doesNotContain("io.inetrc");
      }
    }
  }
}
