package io.inetrc.agent.internal.hooks;

import static net.bytebuddy.matcher.ElementMatchers.isAbstract;
import static net.bytebuddy.matcher.ElementMatchers.isBridge;
import static net.bytebuddy.matcher.ElementMatchers.isNative;
import static net.bytebuddy.matcher.ElementMatchers.not;

import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.Implementation.Context.FrameGeneration;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassReader;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * Applies Byte Buddy's {@code Advice} to one class, all or nothing. The advice is copied into the
 * class, so it can call only what that class sees: the JDK's public classes and our bridges.
 *
 * <p>Loading {@code Advice} is slow, so a hook that every start pays for must not come here.
 */
public final class ClassPatch {
  private final byte[] bytes;
  private final TypePool types;
  private final TypeDescription type;
  private final List<AsmVisitorWrapper> changes = new ArrayList<>();

  private ClassPatch(String name, @Nullable ClassLoader loader, byte[] bytes) {
    this.bytes = bytes;
    types =
        new TypePool.Default.WithLazyResolution(
            new TypePool.CacheProvider.Simple(),
            new ClassFileLocator.Compound(
                ClassFileLocator.Simple.of(name, bytes),
                ClassFileLocator.ForClassLoader.of(loader)),
            TypePool.Default.ReaderMode.FAST,
            new AnyVersion());
    type = types.describe(name).resolve();
  }

  /** Takes the arguments of {@link Hook#patch}. */
  public static ClassPatch of(String className, @Nullable ClassLoader loader, byte[] bytes) {
    return new ClassPatch(className.replace('/', '.'), loader, bytes);
  }

  public TypeDescription type() {
    return type;
  }

  /** Describes the class's neighbours from their files, loading none. */
  public TypePool types() {
    return types;
  }

  /** Throws unless the class declares such a method, with a body that is more than a bridge. */
  public ClassPatch advise(ElementMatcher<? super MethodDescription> methods, Class<?> advice) {
    if (type.getDeclaredMethods().filter(withBody(methods)).isEmpty()) {
      throw new IllegalStateException("its methods are not as expected");
    }
    return adviseIfPresent(methods, advice);
  }

  public ClassPatch adviseIfPresent(
      ElementMatcher<? super MethodDescription> methods, Class<?> advice) {
    return with(Advice.to(advice).on(withBody(methods)));
  }

  public ClassPatch with(AsmVisitorWrapper change) {
    changes.add(change);
    return this;
  }

  // ByteBuddy's own builder would do the same, with some hundred classes more.
  public byte[] apply() {
    AsmVisitorWrapper all = new AsmVisitorWrapper.Compound(changes);
    int writerFlags = all.mergeWriter(AsmVisitorWrapper.NO_FLAGS);
    int readerFlags = all.mergeReader(AsmVisitorWrapper.NO_FLAGS);
    ClassReader reader = OpenedClassReader.of(bytes, true);
    ClassWriter writer = new ClassWriter(reader, writerFlags);
    reader.accept(
        all.wrap(
            type,
            writer,
            context(),
            types,
            type.getDeclaredFields(),
            type.getDeclaredMethods(),
            writerFlags,
            readerFlags),
        readerFlags);
    return writer.toByteArray();
  }

  private Implementation.Context context() {
    ClassFileVersion version = ClassFileVersion.ofClassFile(bytes);
    return Implementation.Context.Disabled.Factory.INSTANCE.make(
        type,
        new AuxiliaryType.NamingStrategy.Suffixing("unused"),
        TypeInitializer.None.INSTANCE,
        version,
        version,
        version.isAtLeast(ClassFileVersion.JAVA_V6)
            ? FrameGeneration.GENERATE
            : FrameGeneration.DISABLED);
  }

  private static ElementMatcher<MethodDescription> withBody(
      ElementMatcher<? super MethodDescription> methods) {
    return not(isBridge().or(isAbstract()).or(isNative())).and(methods);
  }

  /** Reads the classes of a JDK that is newer than Byte Buddy too. */
  private static final class AnyVersion implements AsmClassReader.Factory {
    @Override
    public AsmClassReader make(byte[] bytes) {
      return make(bytes, true);
    }

    @Override
    public AsmClassReader make(byte[] bytes, boolean experimental) {
      return new AsmClassReader.ForAsm(OpenedClassReader.of(bytes, true));
    }
  }
}
