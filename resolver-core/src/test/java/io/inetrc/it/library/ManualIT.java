package io.inetrc.it.library;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles the Java blocks of docs/library.md and runs them on a machine of their own. */
class ManualIT {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String PROGRAM =
      """
      import io.inetrc.*;
      import java.net.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      import okhttp3.OkHttpClient;
      import org.apache.hc.client5.http.impl.classic.*;
      import org.apache.hc.client5.http.impl.io.*;

      public class Examples {
        static Resolver resolver = Resolver.system();

        public static void main(String[] arguments) throws Exception {
          io.inetrc.testkit.DnsServer.start("127.0.0.1", 53)
              .set("db.example", 60, "10.0.0.5")
              .cname("www.example", 60, "db.example")
              .ptr("10.0.0.5", "db.example");
          %s
        }
      }
      """;

  @TempDir static Path classes;
  private static List<String> promised;

  @BeforeAll
  static void compile() throws IOException {
    String page = Files.readString(Packaged.PROJECT.resolve("docs/library.md"));
    String blocks =
        matches("(?s)```java\\R(.*?)```", page).stream().collect(joining("}{", "{", "}"));
    promised = matches("// => (.*)", blocks);
    Path source = Files.writeString(classes.resolve("Examples.java"), PROGRAM.formatted(blocks));

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "--release", "17", "-cp", CLASS_PATH, source.toString());

    assertThat(status).isZero();
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void theExamplesPrintWhatThePageSays(Jdk jdk) {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    try (Namespace namespace = Namespace.create()) {
      Path services = TempFiles.write("services", "ssh 22/tcp\nntp 123/udp\nhttps 443/tcp\n");
      namespace.command("mount", "--bind", "" + services, "/etc/services").run().succeeded();
      namespace.command("mount", "-t", "tmpfs", "tmpfs", "/run").run().succeeded();
      namespace.ip("netns add blue");

      Path[] libraries = Stream.of(CLASS_PATH.split(":")).map(Path::of).toArray(Path[]::new);
      Result result =
          namespace.jvm(jdk).classPath(classes).classPath(libraries).mainClass("Examples").run();

      assertThat(result.succeeded().lines()).isNotEmpty().isEqualTo(promised);
      assertThat(result.stderr()).isEmpty();
    }
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
