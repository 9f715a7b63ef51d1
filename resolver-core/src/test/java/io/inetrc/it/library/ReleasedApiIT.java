package io.inetrc.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The library's jar has every line of released/library.txt. */
class ReleasedApiIT {
  private final Set<String> found = new TreeSet<>();

  @Test
  void noSignatureIsLost() throws IOException, ClassNotFoundException {
    ModuleDescriptor module =
        ModuleFinder.of(Packaged.JAR).findAll().iterator().next().descriptor();
    module.exports().forEach(export -> found.add("module " + module.name() + " exports " + export));
    try (JarFile jar = new JarFile(Packaged.JAR.toFile())) {
      for (String entry : jar.stream().map(JarEntry::getName).toList()) {
        if (entry.matches("io/inetrc/[\\w$]+\\.class")) {
          describe(Class.forName(entry.replace(".class", "").replace('/', '.')));
        }
      }
    }
    Files.write(Files.createDirectories(Path.of("target")).resolve("library.txt"), found);
    List<String> lost =
        new ArrayList<>(Files.readAllLines(Packaged.PROJECT.resolve("released/library.txt")));
    assertThat(lost).anyMatch(found::contains);
    lost.removeIf(line -> line.startsWith("#") || found.contains(line));

    assertThat(lost).as("released, and not in target/library.txt").isEmpty();
  }

  private void describe(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    String kind =
        type.isInterface()
            ? "interface"
            : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    found.add(type.getName() + " is a public " + kind);
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      found.add(type.getName() + " can be extended");
    }
    for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
      if (!above.equals(Object.class)) {
        found.add(type.getName() + " extends " + above.getName());
      }
    }
    for (Type implemented : type.getGenericInterfaces()) {
      found.add(type.getName() + " implements " + implemented.getTypeName());
    }
    for (Field field : type.getDeclaredFields()) {
      add(field, field.getName() + ": " + field.getGenericType().getTypeName());
    }
    for (Executable constructor : type.getDeclaredConstructors()) {
      add(constructor, "new" + signature(constructor, ""));
    }
    for (Method method : type.getDeclaredMethods()) {
      String result = ": " + method.getGenericReturnType().getTypeName();
      add(method, method.getName() + signature(method, result));
    }
  }

  private void add(Member member, String text) {
    int modifiers =
        member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC);
    if ((modifiers & ~Modifier.STATIC) != 0 && !member.isSynthetic()) {
      found.add(
          member.getDeclaringClass().getName() + " " + Modifier.toString(modifiers) + " " + text);
    }
  }

  private static String signature(Executable code, String result) {
    String thrown = names(code.getGenericExceptionTypes());
    String parameters = names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "..." : "");
    return "(" + parameters + ")" + result + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
