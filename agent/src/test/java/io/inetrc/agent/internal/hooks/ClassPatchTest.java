package io.inetrc.agent.internal.hooks;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.Callable;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.loading.ByteArrayClassLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassPatchTest {
  private static final int MAJOR_VERSION = 7;

  public static final class Greeter implements Callable<String> {
    @Override
    public String call() {
      return "hello";
    }
  }

  static final class Exclaim {
    private Exclaim() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Return(readOnly = false) String words) {
      words = words.concat("!");
    }
  }

  @ParameterizedTest
  @ValueSource(bytes = {49, 50, 61})
  void eachAdviceAppliesOnceAndNotToBridges(byte version) throws Exception {
    byte[] bytes =
        greeter(version)
            .advise(named("call"), Exclaim.class)
            .adviseIfPresent(named("absent"), Exclaim.class)
            .advise(named("call"), Exclaim.class)
            .apply();
    String name = Greeter.class.getName();
    Class<?> patched = new ByteArrayClassLoader(null, Map.of(name, bytes)).loadClass(name);
    assertThat(((Callable<?>) patched.getConstructor().newInstance()).call()).isEqualTo("hello!!");
  }

  @Test
  void classOfAFutureJdkKeepsItsVersion() {
    byte[] bytes = greeter((byte) 120).advise(named("call"), Exclaim.class).apply();
    assertThat(bytes[MAJOR_VERSION]).isEqualTo((byte) 120);
  }

  @Test
  void missingMethodIsRefused() {
    assertThatThrownBy(() -> greeter((byte) 61).advise(named("absent"), Exclaim.class))
        .hasMessage("its methods are not as expected");
  }

  private static ClassPatch greeter(byte version) {
    byte[] bytes = ClassFileLocator.ForClassLoader.read(Greeter.class);
    bytes[MAJOR_VERSION] = version;
    return ClassPatch.of(
        Greeter.class.getName().replace('.', '/'), Greeter.class.getClassLoader(), bytes);
  }
}
