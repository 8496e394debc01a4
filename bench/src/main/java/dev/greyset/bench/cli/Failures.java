package dev.greyset.bench.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts exceptions into words. */
public final class Failures {
  /** An {@code InvalidPathException}'s words, which are all that picocli keeps of it. */
  private static final Pattern UNMAPPABLE_NAME =
      Pattern.compile("input contains unmappable characters: (.*?)\\)?$");

  private Failures() {}

  /** Whether the user can mend it, by another option, file, class path or amount of memory. */
  public static boolean isBadInput(Throwable problem) {
    return problem instanceof IllegalArgumentException
        || problem instanceof IOException
        || problem instanceof UncheckedIOException
        || problem instanceof OutOfMemoryError
        || problem instanceof ServiceConfigurationError
        || problem instanceof UnsupportedClassVersionError
        || (problem instanceof UnsupportedOperationException
            && describe(problem).contains("--sun-misc-unsafe-memory-access"));
  }

  /** The cause and the place, with no control characters. */
  public static String oneLine(Throwable problem) {
    return Table.printable(describe(problem));
  }

  /** Names the file, which the system's message about a full disk does not. */
  public static IOException cannotWrite(Path file, IOException problem) {
    String cause =
        problem instanceof FileSystemException system
            ? Objects.requireNonNullElse(system.getReason(), reason(system))
            : describe(problem);
    return new IOException("cannot write " + file + ": " + cause, problem);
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
    Matcher name = UNMAPPABLE_NAME.matcher(message);
    return name.find()
        ? name.group(1)
            + ": Java cannot spell this file name in the locale's character set;"
            + " use a UTF-8 locale, such as LC_ALL=C.UTF-8"
        : message;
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
