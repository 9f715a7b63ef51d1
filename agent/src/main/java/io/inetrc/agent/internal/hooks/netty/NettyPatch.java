package io.inetrc.agent.internal.hooks.netty;

import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * The changes to Netty, each at the start of a method.
 *
 * <pre>
 * DnsNameResolver.doResolve, doResolveAll  if (InetrcNettyBridge.resolve(..)) return;
 * InflightNameResolver.resolve             map = InetrcNettyBridge.inFlight(.., map);
 * </pre>
 */
final class NettyPatch extends ClassVisitor {
  private static final String BRIDGE = "java/net/InetrcNettyBridge";
  private static final String LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;";
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String STRING = "Ljava/lang/String;";
  private static final String MAP = "Ljava/util/concurrent/ConcurrentMap;";
  private static final String CALLER = LOOKUP + OBJECT + STRING;
  private static final int STACK_NEEDED = 7;

  private final String className;
  private final boolean isResolver;
  private @Nullable String delegateType;
  private int changes;

  private NettyPatch(ClassVisitor next, String className, boolean isResolver) {
    super(OpenedClassReader.ASM_API, next);
    this.className = className;
    this.isResolver = isResolver;
  }

  /** Takes either class, and fails unless it finds exactly the places that it expects. */
  static byte[] apply(byte[] original, boolean isResolver) {
    ClassReader reader = OpenedClassReader.of(original, true);
    ClassWriter writer = new ClassWriter(reader, 0);
    NettyPatch patch = new NettyPatch(writer, reader.getClassName(), isResolver);
    reader.accept(patch, 0);
    if (patch.changes != (isResolver ? 2 : 1)) {
      throw new IllegalStateException("its methods are not as expected");
    }
    return writer.toByteArray();
  }

  @Override
  public FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    if (name.equals("delegate") && (access & Opcodes.ACC_STATIC) == 0) {
      delegateType = descriptor;
    }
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
    boolean fits =
        (access & Opcodes.ACC_STATIC) == 0
            && Type.getArgumentCount(descriptor) == 4
            && (isResolver ? isLookup(name, descriptor) : isSharing(name, descriptor));
    return fits ? new Prologue(next, name.endsWith("All")) : next;
  }

  private static boolean isLookup(String name, String descriptor) {
    return (name.equals("doResolve") || name.equals("doResolveAll"))
        && descriptor.startsWith("(" + STRING + "[L")
        && descriptor.contains("/Promise;L")
        && descriptor.endsWith("/DnsCache;)V");
  }

  private boolean isSharing(String name, String descriptor) {
    return name.equals("resolve")
        && descriptor.startsWith("(" + MAP + STRING)
        && delegateType != null;
  }

  private final class Prologue extends MethodVisitor {
    private final boolean all;

    Prologue(MethodVisitor next, boolean all) {
      super(OpenedClassReader.ASM_API, next);
      this.all = all;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      callStatic("java/lang/invoke/MethodHandles", "lookup", "()" + LOOKUP);
      visitVarInsn(Opcodes.ALOAD, 0);
      if (isResolver) {
        returnIfAnswered();
      } else {
        replaceMap();
      }
      changes++;
    }

    private void returnIfAnswered() {
      for (int argument = 1; argument <= 4; argument++) {
        visitVarInsn(Opcodes.ALOAD, argument);
      }
      visitInsn(all ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
      callStatic(BRIDGE, "resolve", "(" + CALLER + "[" + OBJECT + OBJECT + OBJECT + "Z)Z");
      Label leftToNetty = new Label();
      visitJumpInsn(Opcodes.IFEQ, leftToNetty);
      visitInsn(Opcodes.RETURN);
      visitLabel(leftToNetty);
      visitFrame(Opcodes.F_SAME, 0, null, 0, null);
      // The method's own first instruction may have a frame, and two cannot share a place.
      visitInsn(Opcodes.NOP);
    }

    private void replaceMap() {
      visitFieldInsn(Opcodes.GETFIELD, className, "delegate", delegateType);
      visitVarInsn(Opcodes.ALOAD, 2);
      visitVarInsn(Opcodes.ALOAD, 1);
      callStatic(BRIDGE, "inFlight", "(" + CALLER + MAP + ")" + MAP);
      visitVarInsn(Opcodes.ASTORE, 1);
    }

    private void callStatic(String owner, String name, String descriptor) {
      visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(Math.max(maxStack, STACK_NEEDED), maxLocals);
    }
  }
}
