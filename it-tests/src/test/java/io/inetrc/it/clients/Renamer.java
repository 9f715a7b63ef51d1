package io.inetrc.it.clients;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;
import net.bytebuddy.utility.OpenedClassReader;

/** Makes other copies of Netty: relocated, as by the shade plugin, or with a member renamed. */
public final class Renamer extends Remapper {
  private final String from;
  private final String to;

  private Renamer(String from, String to) {
    super(OpenedClassReader.ASM_API);
    this.from = from;
    this.to = to;
  }

  /** Writes the classes of jars and directories into one jar. */
  public static Path rename(String from, String to, Path jar, Path... sources) throws IOException {
    Renamer renamer = new Renamer(from, to);
    Set<String> written = new HashSet<>();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (Path source : sources) {
        try (FileSystem zip = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source);
            Stream<Path> files = Files.walk(zip == null ? source : zip.getPath("/"))) {
          for (Path file : files.filter(it -> it.toString().endsWith(".class")).toList()) {
            ClassReader reader = new ClassReader(Files.readAllBytes(file));
            String name = renamer.map(reader.getClassName());
            if (!file.toString().contains("META-INF") && written.add(name)) {
              ClassWriter writer = new ClassWriter(0);
              reader.accept(new ClassRemapper(writer, renamer), 0);
              out.putNextEntry(new ZipEntry(name + ".class"));
              out.write(writer.toByteArray());
            }
          }
        }
      }
    }
    return jar;
  }

  @Override
  public String map(String internalName) {
    return internalName.replace(from.replace('.', '/'), to.replace('.', '/'));
  }

  @Override
  public String mapMethodName(String owner, String name, String descriptor) {
    return name.equals(from) ? to : name;
  }

  @Override
  public String mapFieldName(String owner, String name, String descriptor) {
    return name.equals(from) ? to : name;
  }

  @Override
  public Object mapValue(Object value) {
    return value instanceof String text ? text.replace(from, to) : super.mapValue(value);
  }
}
