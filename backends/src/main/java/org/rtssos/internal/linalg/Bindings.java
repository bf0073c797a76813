package org.rtssos.internal.linalg;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.bytedeco.javacpp.Loader;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.io.WholeFile;

/**
 * Loads the native side of JavaCPP's bindings. JavaCPP searches its jars anew for each of some
 * twenty classes, which takes longer than most solves. So the launchers switch that off, and the
 * files that one search found are noted for later runs. In another program's JVM, JavaCPP is left
 * to itself.
 */
final class Bindings {
  private static final String SWITCH = "org.bytedeco.javacpp.loadlibraries";

  private Bindings() {}

  /** Must come before the first use of the class. Throws a {@link LinkageError} if it cannot. */
  static synchronized void load(Class<?> bindings) {
    if (Loader.isLoadLibraries()) {
      return;
    }
    try {
      for (File library : recall(note(bindings))) {
        if (library.getName().contains("jni")) {
          System.load(library.getPath());
        }
      }
    } catch (IOException | UnsatisfiedLinkError stale) {
      search(bindings);
    }
  }

  private static void search(Class<?> bindings) {
    System.setProperty(SWITCH, "true");
    try {
      Loader.load(bindings);
      write(note(bindings), new TreeSet<>(Loader.getLoadedLibraries().values()));
    } catch (IOException | InputException unwritable) {
      // The next run searches again.
    } finally {
      System.setProperty(SWITCH, "false");
    }
  }

  /** One for each jar, whose name has the version, and for each platform. */
  private static Path note(Class<?> bindings) throws IOException {
    String jar = String.valueOf(bindings.getProtectionDomain().getCodeSource().getLocation());
    String name =
        String.join(
            "-",
            "rtssos",
            bindings.getSimpleName(),
            Loader.getPlatform(),
            jar.substring(jar.lastIndexOf('/') + 1));
    return Loader.getCacheDir().toPath().resolve(name.concat(".txt"));
  }

  /** Notes each file with its size. Processes may do this at once. */
  static void write(Path note, Iterable<String> files) {
    List<String> lines = new ArrayList<>();
    for (String file : files) {
      if (new File(file).isAbsolute()) {
        lines.add(file);
        lines.add(Long.toString(new File(file).length()));
      }
    }
    WholeFile.write(note, out -> out.write(String.join("\n", lines)));
  }

  /** The files of a note, if all are as they were: loading one that is cut short would crash. */
  static List<File> recall(Path note) throws IOException {
    List<String> lines = Files.readAllLines(note);
    List<File> files = new ArrayList<>();
    for (int k = 0; k + 1 < lines.size(); k += 2) {
      File file = new File(lines.get(k));
      if (file.isFile() && Long.toString(file.length()).equals(lines.get(k + 1))) {
        files.add(file);
      }
    }
    if (files.isEmpty() || 2 * files.size() != lines.size()) {
      throw new IOException("the libraries have changed");
    }
    return files;
  }
}
