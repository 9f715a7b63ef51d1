package io.inetrc.pools;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;
import net.bytebuddy.utility.OpenedClassReader;

/**
 * Copies classes with Apache HttpClient 4 and HikariCP relocated, and a method of OkHttp renamed.
 */
final class OtherCopies extends Remapper {
  private OtherCopies() {
    super(OpenedClassReader.ASM_API);
  }

  /** The sources are jars or directories. */
  static void write(Path directory, Path... sources) throws IOException {
    OtherCopies changes = new OtherCopies();
    for (Path source : sources) {
      try (FileSystem zip = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source);
          Stream<Path> files = Files.walk(zip == null ? source : zip.getPath("/"))) {
        for (Path file : files.filter(it -> it.toString().endsWith(".class")).toList()) {
          ClassReader reader = new ClassReader(Files.readAllBytes(file));
          ClassWriter writer = new ClassWriter(0);
          reader.accept(new ClassRemapper(writer, changes), 0);
          Path copy = directory.resolve(changes.map(reader.getClassName()) + ".class");
          Files.createDirectories(copy.getParent());
          Files.write(copy, writer.toByteArray());
        }
      }
    }
  }

  @Override
  public String map(String internalName) {
    return internalName.replaceFirst("^(org/apache(?=/http/)|com/zaxxer)", "shaded");
  }

  @Override
  public String mapMethodName(String owner, String name, String descriptor) {
    return owner.endsWith("/RealConnection") && name.equals("isHealthy") ? "isWell" : name;
  }
}
