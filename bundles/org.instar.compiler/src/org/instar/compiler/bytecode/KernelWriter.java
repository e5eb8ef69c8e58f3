package org.instar.compiler.bytecode;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.instar.compiler.terms.Store;
import org.instar.compiler.terms.Term;
import org.instar.core.model.Operator;
import org.instar.core.model.SpecialFunctions;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the class of one kernel. A term that is used twice is computed once, ahead of its uses;
 * any other stands where it is used, so a branch that is not taken costs nothing. No term can
 * throw, so computing one needlessly does no harm.
 */
final class KernelWriter {
  private static final String NAME = "org/instar/compiler/bytecode/GeneratedKernel";
  private static final String PARENT = Type.getInternalName(CompiledKernel.class);

  /** The local variables of a kernel's method. A double takes two. */
  private static final int FRAME = 1;

  private static final int SCRATCH = 2;
  private static final int FIRST_LOCAL = 4;

  /** Stores are spread over methods of about this many terms, as the JIT skips huge methods. */
  private static final int TERMS_PER_METHOD = 600;

  /** With more terms, a method might pass the 64 kB that the JVM allows. */
  private static final int MOST_IN_METHOD = 4000;

  private final MethodVisitor code;
  private final Map<Term, Integer> locals = new HashMap<>();

  private final List<Object> data;
  private final ClassWriter owner;

  /** The terms that have methods of their own, as parts of a store that is too large for one. */
  private final Set<Term> parts;

  private boolean splits;

  /** A class file, with the objects that its code takes from its class data. */
  record Code(byte[] bytes, List<Object> data) {}

  private KernelWriter(ClassWriter owner, MethodVisitor code, List<Object> data, Set<Term> parts) {
    this.owner = owner;
    this.parts = parts;
    this.data = data;
    this.code = code;
  }

  /** No store may read a slot that another one writes. */
  static Code write(List<Store> stores) {
    List<Object> data = new ArrayList<>();
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(Opcodes.V21, Opcodes.ACC_FINAL | Opcodes.ACC_PUBLIC, NAME, null, PARENT, null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false);
    finish(constructor);
    Set<Term> parts = new HashSet<>();
    int next = 0;
    String method = "run";
    do {
      MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, method, "([D)V", null, null);
      next = new KernelWriter(writer, code, data, parts).writeFrom(stores, next);
      method = "runFrom" + next;
      if (next < stores.size()) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitVarInsn(Opcodes.ALOAD, FRAME);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, method, "([D)V", false);
      }
      finish(code);
    } while (next < stores.size());
    return new Code(writer.toByteArray(), List.copyOf(data));
  }

  private static void finish(MethodVisitor code) {
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  /** Writes as many stores as fit one method, and returns the index of the next. */
  private int writeFrom(List<Store> stores, int first) {
    Map<Term, Integer> uses = new TreeMap<>(Comparator.comparingInt(Term::id));
    int end = first;
    while (end < stores.size() && uses.size() + end - first < TERMS_PER_METHOD) {
      count(stores.get(end++).term(), uses);
    }
    if (uses.size() > MOST_IN_METHOD) {
      splits = true;
      uses.clear();
      stores.subList(first, end).forEach(store -> count(store.term(), uses));
    }
    for (Map.Entry<Term, Integer> use : uses.entrySet()) {
      if (use.getValue() > 1 && !use.getKey().isLeaf()) {
        push(use.getKey());
        int local = FIRST_LOCAL + 2 * locals.size();
        code.visitVarInsn(Opcodes.DSTORE, local);
        locals.put(use.getKey(), local);
      }
    }
    for (Store store : stores.subList(first, end)) {
      code.visitVarInsn(Opcodes.ALOAD, FRAME);
      code.visitLdcInsn(store.slot());
      push(store.term());
      code.visitInsn(Opcodes.DASTORE);
    }
    return end;
  }

  /** A part is small even with its shared terms written out, so it shares none. */
  private boolean isPart(Term term) {
    return splits && term.size() > TERMS_PER_METHOD / 10 && term.size() <= TERMS_PER_METHOD;
  }

  private void callPart(Term term) {
    String name = "part" + term.id();
    if (parts.add(term)) {
      MethodVisitor body = owner.visitMethod(Opcodes.ACC_PUBLIC, name, "([D)D", null, null);
      new KernelWriter(owner, body, data, parts).push(term);
      body.visitInsn(Opcodes.DRETURN);
      body.visitMaxs(0, 0);
      body.visitEnd();
    }
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, FRAME);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, name, "([D)D", false);
  }

  private void count(Term term, Map<Term, Integer> uses) {
    if (uses.merge(term, 1, Integer::sum) == 1 && !isPart(term)) {
      for (Term operand : term.operands()) {
        count(operand, uses);
      }
    }
  }

  private void push(Term term) {
    Integer local = locals.get(term);
    if (local != null) {
      code.visitVarInsn(Opcodes.DLOAD, local);
      return;
    }
    if (isPart(term)) {
      callPart(term);
      return;
    }
    switch (term.head()) {
      case Term.Literal literal -> code.visitLdcInsn(literal.value());
      case Term.Slot slot -> {
        code.visitVarInsn(Opcodes.ALOAD, FRAME);
        code.visitLdcInsn(slot.index());
        code.visitInsn(Opcodes.DALOAD);
      }
      case Term.Operation operation -> {
        term.operands().forEach(this::push);
        operate(operation.operator());
      }
      case Term.Level level -> invoke(level.kind(), "level", term);
      case Term.Invocation call -> invoke(call.function().code(), "invokeExact", term);
      case Term.Segment segment -> invoke(segment.series(), "onSegment", term);
      case Term.Choice choice -> choose(term.operand(0), term.operand(1), term.operand(2));
    }
  }

  /** Calls a method of a constant object on a term's operands. */
  private void invoke(Object target, String method, Term term) {
    Class<?> type = target instanceof MethodHandle ? MethodHandle.class : target.getClass();
    if (target instanceof Enum<?> constant) {
      code.visitFieldInsn(
          Opcodes.GETSTATIC, Type.getInternalName(type), constant.name(), Type.getDescriptor(type));
    } else {
      String bootstrap =
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;I)Ljava/lang/Object;";
      org.objectweb.asm.Handle lookUp =
          new org.objectweb.asm.Handle(
              Opcodes.H_INVOKESTATIC,
              "java/lang/invoke/MethodHandles",
              "classDataAt",
              bootstrap,
              false);
      code.visitLdcInsn(
          new org.objectweb.asm.ConstantDynamic(
              "_", Type.getDescriptor(type), lookUp, data.size()));
      data.add(target);
    }
    term.operands().forEach(this::push);
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(type),
        method,
        "(" + "D".repeat(term.operands().size()) + ")D",
        false);
  }

  private void operate(Operator operator) {
    switch (operator) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case POWER -> call(Math.class, "pow", 2);
      case LOG2, GAMMA, LGAMMA, ERF, ERFC -> call(SpecialFunctions.class, operator.symbol(), 1);
      default -> call(Math.class, operator.symbol(), operator.arity());
    }
  }

  private void call(Class<?> owner, String name, int arity) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(owner),
        name,
        "(" + "D".repeat(arity) + ")D",
        false);
  }

  private void choose(Term condition, Term then, Term otherwise) {
    Label isZero = new Label();
    Label isNaN = new Label();
    Label end = new Label();
    push(condition);
    code.visitInsn(Opcodes.DUP2);
    code.visitVarInsn(Opcodes.DSTORE, SCRATCH);
    code.visitInsn(Opcodes.DCONST_0);
    code.visitInsn(Opcodes.DCMPL);
    code.visitJumpInsn(Opcodes.IFEQ, isZero);
    code.visitVarInsn(Opcodes.DLOAD, SCRATCH);
    code.visitInsn(Opcodes.DUP2);
    code.visitInsn(Opcodes.DCMPL);
    code.visitJumpInsn(Opcodes.IFNE, isNaN);
    push(then);
    code.visitJumpInsn(Opcodes.GOTO, end);
    code.visitLabel(isZero);
    push(otherwise);
    code.visitJumpInsn(Opcodes.GOTO, end);
    code.visitLabel(isNaN);
    code.visitLdcInsn(Double.NaN);
    code.visitLabel(end);
  }
}
