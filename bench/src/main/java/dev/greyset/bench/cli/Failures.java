package dev.greyset.bench.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ServiceConfigurationError;

/** Puts exceptions into words. */
public final class Failures {
  private Failures() {}

  /** Whether the user can mend it, by another option, file, class path or amount of memory. */
  public static boolean isBadInput(Throwable problem) {
    return problem instanceof IllegalArgumentException
        || problem instanceof IOException
        || problem instanceof UncheckedIOException
        || problem instanceof OutOfMemoryError
        || problem instanceof ServiceConfigurationError
        || problem instanceof UnsupportedClassVersionError;
  }

  /** The cause and the place, with no control characters. */
  public static String oneLine(Throwable problem) {
    return Table.printable(describe(problem));
  }

  private static String describe(Throwable problem) {
    String message = problem.getMessage();
    if (problem instanceof UncheckedIOException && problem.getCause() != null) {
      return describe(problem.getCause());
    } else if (message == null) {
      return problem.toString();
    } else if (problem instanceof FileSystemException file && file.getReason() == null) {
      return message + ": " + reason(file);
    } else if (problem instanceof OutOfMemoryError) {
      boolean javaHeap = message.contains("Java heap") || message.contains("GC overhead");
      return "out of memory: " + message + (javaHeap ? "; raise -Xmx in JAVA_OPTS" : "");
    }
    return message;
  }

  private static String reason(FileSystemException problem) {
    if (problem instanceof NoSuchFileException) {
      return "no such file or directory";
    } else if (problem instanceof AccessDeniedException) {
      return "permission denied";
    } else if (problem instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return problem.getClass().getSimpleName();
  }
}
