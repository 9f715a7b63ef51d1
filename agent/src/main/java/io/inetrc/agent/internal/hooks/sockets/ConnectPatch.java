package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.agent.internal.hooks.sockets.Watched.Role;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/** Adds calls of {@code InetrcConnectBridge}. What a method returns or throws stays the same. */
final class ConnectPatch extends ClassVisitor {
  private static final String BRIDGE = "java/net/InetrcConnectBridge";
  private static final String THROWABLE = "java/lang/Throwable";

  private final String className;
  private final Watched watched;
  private int changes;

  private ConnectPatch(ClassVisitor next, String className, Watched watched) {
    super(OpenedClassReader.ASM_API, next);
    this.className = className;
    this.watched = watched;
  }

  /** Fails unless it finds exactly the methods that it expects. */
  static byte[] apply(byte[] original, Watched watched) {
    ClassReader reader = OpenedClassReader.of(original, true);
    ClassWriter writer = new ClassWriter(reader, 0);
    ConnectPatch patch = new ConnectPatch(writer, reader.getClassName(), watched);
    reader.accept(patch, 0);
    if (patch.changes != watched.methods) {
      throw new IllegalStateException("its methods are not as expected");
    }
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    Role role = (access & Opcodes.ACC_STATIC) == 0 ? watched.roleOf(name, descriptor) : null;
    return role == null ? next : new Reporter(next, role);
  }

  private final class Reporter extends MethodVisitor {
    private final Role role;
    private final boolean reportsItsEnd;
    private final Label start = new Label();

    Reporter(MethodVisitor next, Role role) {
      super(OpenedClassReader.ASM_API, next);
      this.role = role;
      reportsItsEnd = role == Role.CONNECT || role == Role.FINISH_CONNECT;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      switch (role) {
        case CONNECT -> begun();
        case BEGIN -> {
          begun();
          returned(Opcodes.ICONST_0);
        }
        case FINISH_CONNECT -> report("resumed", "");
        case CLOSE -> report("closing", "");
        case SUCCEED -> returned(Opcodes.ICONST_1);
        case FAIL -> {
          visitVarInsn(Opcodes.ALOAD, 2);
          report("threw", "L" + THROWABLE + ";");
        }
        case TIME_OUT -> {
          visitVarInsn(Opcodes.ALOAD, 1);
          callBridge("timedOut", "Ljava/lang/String;");
        }
        case CHECK -> {}
      }
      visitLabel(start);
      changes++;
    }

    @Override
    public void visitInsn(int opcode) {
      if (reportsItsEnd && opcode == Opcodes.RETURN) {
        returned(Opcodes.ICONST_1);
      } else if (reportsItsEnd && opcode == Opcodes.IRETURN) {
        returned(Opcodes.DUP);
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      // SocketExceptions.of, its successor Exceptions.ioException, and Netty's like of them.
      boolean addsAddressToException =
          descriptor.endsWith(";Ljava/net/SocketAddress;)Ljava/io/IOException;")
              || name.equals("annotateConnectException");
      if (addsAddressToException && (role == Role.BEGIN || role == Role.CHECK)) {
        threw();
      }
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      if (reportsItsEnd) {
        // Last in the table, so the method's own handlers come first.
        Label handler = new Label();
        visitTryCatchBlock(start, handler, handler, null);
        visitLabel(handler);
        visitFrame(Opcodes.F_FULL, 1, new Object[] {className}, 1, new Object[] {THROWABLE});
        threw();
        super.visitInsn(Opcodes.ATHROW);
      }
      super.visitMaxs(Math.max(maxStack, 1) + 2, maxLocals);
    }

    private void begun() {
      visitVarInsn(Opcodes.ALOAD, 1);
      report("begun", "Ljava/net/SocketAddress;");
    }

    private void returned(int pushConnected) {
      super.visitInsn(pushConnected);
      report("returned", "Z");
    }

    private void threw() {
      super.visitInsn(Opcodes.DUP);
      report("threw", "L" + THROWABLE + ";");
    }

    private void report(String event, String onStack) {
      visitVarInsn(Opcodes.ALOAD, 0);
      callBridge(event, onStack + "Ljava/lang/Object;");
    }

    private void callBridge(String event, String parameters) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, BRIDGE, event, "(" + parameters + ")V", false);
    }
  }
}
