package io.inetrc.agent.internal.hooks.pools.clients;

import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * For a pool that checks an entry in the middle of its borrowing method, where advice cannot go.
 * Before that check, the entry on top of the stack is shown to the bridge's {@code vet}.
 */
final class Vetting extends AsmVisitorWrapper.AbstractBase {
  private final String client;
  private final String borrow;
  private final String check;

  /** {@code borrow} and {@code check} are the names of methods, and the first calls the second. */
  Vetting(String client, String borrow, String check) {
    this.client = client;
    this.borrow = borrow;
    this.check = check;
  }

  @Override
  public ClassVisitor wrap(
      TypeDescription type,
      ClassVisitor next,
      Implementation.Context context,
      TypePool types,
      FieldList<FieldDescription.InDefinedShape> fields,
      MethodList<?> methods,
      int writerFlags,
      int readerFlags) {
    return new Pool(next);
  }

  private final class Pool extends ClassVisitor {
    private boolean found;

    Pool(ClassVisitor next) {
      super(OpenedClassReader.ASM_API, next);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      return name.equals(borrow) ? new Borrow(next) : next;
    }

    @Override
    public void visitEnd() {
      if (!found) {
        throw new IllegalStateException(borrow + " does not call " + check);
      }
      super.visitEnd();
    }

    private final class Borrow extends MethodVisitor {
      private boolean vetted;

      Borrow(MethodVisitor next) {
        super(OpenedClassReader.ASM_API, next);
      }

      @Override
      public void visitMethodInsn(
          int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (name.equals(check) && !vetted) {
          vetted = true;
          found = true;
          super.visitInsn(Opcodes.DUP);
          super.visitLdcInsn(client);
          String vet = "(Ljava/lang/Object;Ljava/lang/String;)V";
          super.visitMethodInsn(
              Opcodes.INVOKESTATIC, "java/net/InetrcPoolBridge", "vet", vet, false);
        }
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      }

      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + 2, maxLocals);
      }
    }
  }
}
