package io.inetrc.it.clients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jvm;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicNode;
import org.opentest4j.TestAbortedException;

/**
 * Runs each public method of a class as a test, all in one forked JVM. The class starts its own
 * servers there, because the JVM lives in a network namespace that the tests cannot reach. Helpers
 * that look like a check, with no argument and no result, must be private or static.
 */
public final class Checks {
  private static final String PASSED = "passed";
  private static final String SKIPPED = "skipped: ";

  private Checks() {}

  public static DynamicNode run(String title, Class<?> checks, Jvm jvm) {
    // Lazily, so that one JVM runs at a time.
    return dynamicContainer(title, Stream.of(jvm).flatMap(it -> tests(checks, it)));
  }

  private static Stream<DynamicNode> tests(Class<?> checks, Jvm jvm) {
    List<String> names = namesIn(checks);
    Child child = jvm.mainClass(Forked.class.getName()).arguments(checks.getName()).start();
    Stream<DynamicNode> each =
        names.stream().map(name -> dynamicTest(name, () -> ask(child, name)));
    DynamicNode silence =
        dynamicTest(
            "the agent logs nothing",
            () -> assertThat(child.finish().succeeded().stderr()).doesNotContain("io.inetrc - "));
    return Stream.concat(each, Stream.of(silence)).onClose(child::close);
  }

  static List<String> namesIn(Class<?> checks) {
    List<String> names = new ArrayList<>();
    for (Method method : checks.getDeclaredMethods()) {
      int modifiers = method.getModifiers();
      if (Modifier.isPublic(modifiers)) {
        names.add(method.getName());
      } else if (!Modifier.isPrivate(modifiers)
          && !Modifier.isStatic(modifiers)
          && method.getParameterCount() == 0
          && method.getReturnType() == void.class) {
        throw new AssertionError(method + " would never run: make it public, or else private");
      }
    }
    assertThat(names).as("the checks of %s", checks).isNotEmpty();
    return names.stream().sorted().toList();
  }

  private static void ask(Child child, String check) {
    String outcome = child.ask(check);
    if (outcome.startsWith(SKIPPED)) {
      Assumptions.abort(outcome);
    }
    assertThat(outcome).withFailMessage(() -> check + ": " + outcome).isEqualTo(PASSED);
  }

  /** The other end. */
  static final class Forked {
    private Forked() {}

    public static void main(String[] arguments) throws Exception {
      Constructor<?> constructor = Class.forName(arguments[0]).getDeclaredConstructor();
      constructor.setAccessible(true);
      Object checks = constructor.newInstance();
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String name = in.readLine(); name != null; name = in.readLine()) {
        System.out.println(outcome(checks, name).replace('\n', ' '));
      }
      System.exit(0);
    }

    private static String outcome(Object checks, String name) throws ReflectiveOperationException {
      try {
        Method check = checks.getClass().getMethod(name);
        check.setAccessible(true);
        check.invoke(checks);
        return PASSED;
      } catch (InvocationTargetException e) {
        Throwable failure = e.getCause();
        return failure instanceof TestAbortedException
            ? SKIPPED + failure.getMessage()
            : failure + " " + Arrays.toString(failure.getStackTrace());
      }
    }
  }
}
