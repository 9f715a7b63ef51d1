package io.inetrc.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JvmTest {
  public static final class Echo {
    public static void main(String[] args) {
      System.out.println(Runtime.version().feature());
      new BufferedReader(new InputStreamReader(System.in, UTF_8))
          .lines()
          .forEach(System.out::println);
      System.err.print(args[0]);
      System.exit(3);
    }

    private Echo() {}
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void talksToAForkedJvm(Jdk jdk) {
    try (Child child = Jvm.on(jdk).mainClass(Echo.class).arguments("bye").start()) {
      assertThat(child.readLine()).isEqualTo("" + jdk.feature());
      assertThat(child.ask("grüß")).isEqualTo("grüß");
      assertThat(child.finish())
          .extracting(Result::status, Result::stderr)
          .containsExactly(3, "bye");
    }
  }
}
