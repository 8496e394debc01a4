package dev.greyset.deques.weak;

import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds every call of an ordered method of {@link Memory} in the compiled work-stealing kinds, and
 * loads a copy of them in which each such call first says which one it is. One test at a time may
 * use it.
 */
public final class Sites extends ClassLoader {
  private static final String MEMORY = Type.getInternalName(Memory.class);

  /** Whatever else {@link Memory} has, or gains, counts as ordered. */
  private static final Pattern UNORDERED =
      Pattern.compile("(get|put)(Int|Long|Longs)|size|clear|free|close");

  private static final Pattern OTHER_ORDERING =
      Pattern.compile(
          "java/util/concurrent/.*|java/lang/invoke/VarHandle|.*(Unsafe|NativeMemory).*");

  /** Of the packages below {@code internal}, the seam itself and the general deques. */
  private static final Set<String> LEFT_OUT = Set.of("internal", "memory", "linked");

  private static final int NONE = -1;
  private static final BitSet reached = new BitSet();
  private static int weakened = NONE;
  private static boolean atWeakened;

  static final Sites SHIPPED = new Sites();

  private final List<String> names = new ArrayList<>();
  private final Set<String> bypasses = new TreeSet<>();
  private final Map<String, byte[]> classes = new HashMap<>();

  private Sites() {
    super(Sites.class.getClassLoader());
    try (Stream<Path> files =
        Files.walk(Path.of(Entry.class.getResource("Entry.class").toURI()).getParent())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (!LEFT_OUT.contains(file.getParent().getFileName().toString())) {
          ClassReader reader = new ClassReader(Files.readAllBytes(file));
          ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
          reader.accept(new Marking(writer, reader.getClassName()), 0);
          classes.put(reader.getClassName().replace('/', '.'), writer.toByteArray());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The marked code calls this just before an ordered access. */
  public static void reach(int site) {
    reached.set(site);
    atWeakened = site == weakened;
  }

  /** Whether the access that is beginning is the weakened one. */
  static boolean takeWeakening() {
    boolean taken = atWeakened;
    atWeakened = false;
    return taken;
  }

  /** Such as {@code AbpDeque.steal getLongVolatile 2}, for the second such call in that method. */
  List<String> names() {
    return names;
  }

  /** The methods and fields that order accesses by other means than {@link Memory}. */
  Set<String> bypasses() {
    return bypasses;
  }

  /** Returns the sites that {@code code} reaches. */
  List<String> reachedBy(Runnable code) {
    reached.clear();
    code.run();
    return reached.stream().mapToObj(names::get).toList();
  }

  void weaken(String site) {
    weakened = names.indexOf(site);
    if (weakened == NONE) {
      throw new IllegalArgumentException("no site " + site);
    }
  }

  void restore() {
    weakened = NONE;
    atWeakened = false;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    byte[] code = classes.get(name);
    if (code == null) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : defineClass(name, code, 0, code.length);
  }

  private final class Marking extends ClassVisitor {
    private final String type;

    Marking(ClassWriter writer, String internalName) {
      super(Opcodes.ASM9, writer);
      type = internalName.substring(internalName.lastIndexOf('/') + 1);
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String descriptor, String signature, Object value) {
      bypassIf((access & Opcodes.ACC_VOLATILE) != 0, name);
      return super.visitField(access, name, descriptor, signature, value);
    }

    private void bypassIf(boolean bypassing, String member) {
      if (bypassing) {
        bypasses.add(type + "." + member);
      }
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String method, String descriptor, String signature, String[] exceptions) {
      bypassIf((access & Opcodes.ACC_SYNCHRONIZED) != 0, method);
      return new MethodVisitor(
          api, super.visitMethod(access, method, descriptor, signature, exceptions)) {
        @Override
        public void visitInsn(int opcode) {
          bypassIf(opcode == Opcodes.MONITORENTER, method);
          super.visitInsn(opcode);
        }

        @Override
        public void visitInvokeDynamicInsn(
            String name, String callee, Handle bootstrap, Object... arguments) {
          for (Object argument : arguments) {
            bypassIf(argument instanceof Handle handle && handle.getOwner().equals(MEMORY), method);
          }
          super.visitInvokeDynamicInsn(name, callee, bootstrap, arguments);
        }

        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String callee, boolean isInterface) {
          bypassIf(OTHER_ORDERING.matcher(owner).matches(), method + " " + name);
          if (owner.equals(MEMORY) && !UNORDERED.matcher(name).matches()) {
            super.visitLdcInsn(add(type + "." + method + " " + name));
            super.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(Sites.class), "reach", "(I)V", false);
          }
          super.visitMethodInsn(opcode, owner, name, callee, isInterface);
        }
      };
    }

    private int add(String call) {
      String name = call;
      for (int nth = 2; names.contains(name); nth++) {
        name = call + " " + nth;
      }
      names.add(name);
      return names.size() - 1;
    }
  }
}
