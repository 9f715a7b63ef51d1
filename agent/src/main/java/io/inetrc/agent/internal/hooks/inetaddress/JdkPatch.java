package io.inetrc.agent.internal.hooks.inetaddress;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * The changes to the JDK, all calls of {@code InetrcBridge}.
 *
 * <pre>
 * InetAddress.getAllByName0                begins: r = lookUp(..); if (r != null) return r;
 * InetAddress.getAddressesFromNameService  begins: r = fetch(host); if (r != null) return r;
 * InetAddress.getHostFromNameService       calls nameOf, not the JDK's resolver
 * InetAddress.loadResolver (JDK 18 on)     calls firstProvider, not ServiceLoader.findFirst
 * URL.getHostAddress                       calls identityOf, not getByName
 * </pre>
 */
final class JdkPatch extends ClassVisitor {
  static final String INET_ADDRESS = "java/net/InetAddress";
  static final String URL = "java/net/URL";

  private static final int MAJOR_VERSION = 7;
  private static final String BRIDGE = "java/net/InetrcBridge";
  private static final String ADDRESSES = "[Ljava/net/InetAddress;";
  private static final String NAME_OF_BYTES = "([B)Ljava/lang/String;";

  private final boolean isUrl;
  private int changes;
  private boolean hasResolverField;

  private JdkPatch(ClassVisitor next, boolean isUrl) {
    super(Opcodes.ASM9, next);
    this.isUrl = isUrl;
  }

  /** Takes either class, and fails unless it finds exactly the places that it expects. */
  static byte[] apply(byte[] original) {
    ClassReader reader = readAnyVersion(original);
    // Given the reader, the writer copies untouched methods without parsing them.
    ClassWriter writer = new ClassWriter(reader, 0);
    JdkPatch patch = new JdkPatch(writer, reader.getClassName().equals(URL));
    reader.accept(patch, 0);
    if (patch.isUrl ? patch.changes != 1 : patch.changes != 3 || !patch.hasResolverField) {
      throw new IllegalStateException(reader.getClassName() + " is not as expected");
    }
    return writer.toByteArray();
  }

  /**
   * ASM refuses a JDK newer than itself, but looks only as it begins. Byte Buddy's own way round
   * that uses reflection, which every start would pay for.
   */
  private static ClassReader readAnyVersion(byte[] original) {
    byte[] bytes = original.clone();
    bytes[MAJOR_VERSION] = Opcodes.V17;
    ClassReader reader = new ClassReader(bytes);
    bytes[MAJOR_VERSION] = original[MAJOR_VERSION];
    return reader;
  }

  @Override
  public FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    hasResolverField |=
        name.equals(Runtime.version().feature() < 18 ? "nameService" : "resolver")
            && (access & Opcodes.ACC_STATIC) != 0;
    return super.visitField(access, name, descriptor, signature, value);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (name.equals(isUrl ? "getHostAddress" : "getHostFromNameService")
        || name.equals("loadResolver")) {
      return new Redirect(next);
    }
    if (name.equals("getAddressesFromNameService") && descriptor.endsWith(ADDRESSES)) {
      return new Prologue(next, descriptor);
    }
    boolean isInnermostOverload =
        (access & Opcodes.ACC_PRIVATE) != 0 && descriptor.endsWith("Z)" + ADDRESSES);
    return name.equals("getAllByName0") && isInnermostOverload
        ? new Prologue(next, descriptor)
        : next;
  }

  /**
   * The arguments are (host, [reqAddr,] [check,] useCache): 17 has all four, 25 only two. The
   * method below the cache has no flags.
   */
  private final class Prologue extends MethodVisitor {
    private final boolean isBelowCache;
    private final boolean hasCheck;
    private final int useCache;

    Prologue(MethodVisitor next, String descriptor) {
      super(Opcodes.ASM9, next);
      isBelowCache = !descriptor.contains("Z)");
      hasCheck = descriptor.contains("ZZ)");
      useCache = (descriptor.contains(";Ljava/net/InetAddress;") ? 2 : 1) + (hasCheck ? 1 : 0);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      visitVarInsn(Opcodes.ALOAD, 0);
      if (isBelowCache) {
        visitMethodInsn(
            Opcodes.INVOKESTATIC, BRIDGE, "fetch", "(Ljava/lang/String;)" + ADDRESSES, false);
      } else {
        callLookUp();
      }
      Label leftToTheJdk = new Label();
      visitInsn(Opcodes.DUP);
      visitJumpInsn(Opcodes.IFNULL, leftToTheJdk);
      visitInsn(Opcodes.ARETURN);
      visitLabel(leftToTheJdk);
      visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {ADDRESSES});
      visitInsn(Opcodes.POP);
      changes++;
    }

    private void callLookUp() {
      if (hasCheck) {
        visitVarInsn(Opcodes.ILOAD, useCache - 1);
      } else {
        visitInsn(Opcodes.ICONST_1);
      }
      visitVarInsn(Opcodes.ILOAD, useCache);
      visitMethodInsn(
          Opcodes.INVOKESTATIC, BRIDGE, "lookUp", "(Ljava/lang/String;ZZ)" + ADDRESSES, false);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(Math.max(maxStack, 3), maxLocals);
    }
  }

  private final class Redirect extends MethodVisitor {
    Redirect(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (isUrl && owner.equals(INET_ADDRESS) && name.equals("getByName")) {
        callBridge("identityOf", descriptor);
      } else if (!isUrl && isInterface && descriptor.equals(NAME_OF_BYTES)) {
        callBridge("nameOf", "(Ljava/lang/Object;[B)Ljava/lang/String;");
      } else if (owner.equals("java/util/ServiceLoader") && name.equals("findFirst")) {
        // Not counted: without it, our provider hands the JDK the next one.
        String takingLoader = "(Ljava/util/ServiceLoader;)Ljava/util/Optional;";
        super.visitMethodInsn(Opcodes.INVOKESTATIC, BRIDGE, "firstProvider", takingLoader, false);
      } else {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      }
    }

    private void callBridge(String name, String descriptor) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, BRIDGE, name, descriptor, false);
      changes++;
    }
  }
}
