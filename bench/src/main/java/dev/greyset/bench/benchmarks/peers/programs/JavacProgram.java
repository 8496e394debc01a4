package dev.greyset.bench.benchmarks.peers.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.bench.measure.ChildProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** javac, stopped after it has parsed, attributed and flow-checked Eclipse Collections. */
final class JavacProgram {
  /** The release on the class path, which supplies the API that these sources implement. */
  private static final String VERSION = "13.0.0";

  private JavacProgram() {}

  /** Has Maven fetch the sources, so that the user's mirrors and local repository apply. */
  static Path fetchSources(TempDirectory scratch) throws IOException {
    Path jar = scratch.file("eclipse-collections-" + VERSION + "-sources.jar");
    try {
      ChildProcess.runTool(
          List.of(
              "mvn",
              "-B",
              "-q",
              "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
              "-Dartifact=org.eclipse.collections:eclipse-collections:" + VERSION + ":jar:sources",
              "-DoutputDirectory=" + jar.getParent()),
          scratch.path(),
          Duration.ofMinutes(10));
    } catch (IOException e) {
      throw new IOException("cannot fetch Eclipse Collections' sources: " + e.getMessage(), e);
    }
    return jar;
  }

  /** Returns the compiler's state. */
  static Object run(Path sourcesJar) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IOException("this Java runtime has no compiler");
    }
    try (FileSystem jar = FileSystems.newFileSystem(sourcesJar);
        Stream<Path> entries = Files.walk(jar.getPath("/org"))) {
      List<Path> sources =
          entries.filter(entry -> entry.toString().endsWith(".java")).sorted().toList();
      DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
      StandardJavaFileManager files = compiler.getStandardFileManager(problems, Locale.ROOT, UTF_8);
      List<String> options = List.of("-proc:none", "-cp", System.getProperty("java.class.path"));
      List<JavaFileObject> units = new ArrayList<>(List.of(new BuildAnnotation()));
      files.getJavaFileObjectsFromPaths(sources).forEach(units::add);
      JavacTask task = (JavacTask) compiler.getTask(null, files, problems, options, null, units);
      List<Object> state = List.of(task, task.parse(), task.analyze());
      for (Diagnostic<?> problem : problems.getDiagnostics()) {
        if (problem.getKind() == Diagnostic.Kind.ERROR) {
          throw new IOException("javac did not finish: " + problem);
        }
      }
      return state;
    }
  }

  /** Declares the one type that the sources take from their build tool. */
  private static final class BuildAnnotation extends SimpleJavaFileObject {
    BuildAnnotation() {
      super(URI.create("string:///ServiceProvider.java"), Kind.SOURCE);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return "package aQute.bnd.annotation.spi; public @interface ServiceProvider { Class<?> value(); }";
    }
  }
}
