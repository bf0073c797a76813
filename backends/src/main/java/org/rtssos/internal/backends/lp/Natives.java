package org.rtssos.internal.backends.lp;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rtssos.internal.io.Folders;
import org.rtssos.internal.io.InputException;

/** Loads HiGHS from the jar of OR-Tools' natives, by unpacking it once into the user's cache. */
final class Natives {
  /** By this file the jar is found: OR-Tools' own, or the program's, which holds only HiGHS. */
  private static final String FILE =
      System.mapLibraryName("highs").replace(".so", ".so.1").replace(".dylib", ".1.dylib");

  /** HiGHS, and the one library that some of its builds need. Nothing else is unpacked. */
  private static final Pattern WANTED = Pattern.compile("(lib)?highs\\..*|zlib1\\.dll|libz\\..*");

  private static final List<String> PLATFORMS =
      List.of("linux-x86-64", "linux-aarch64", "darwin-x86-64", "darwin-aarch64", "win32-x86-64");

  private Natives() {}

  /** The JVM runs this initialiser once, on first use, and makes other threads wait for it. */
  private static final class Once {
    static final Optional<String> FAILURE = tryToLoad(System.getenv(), Natives::loadFrom);
  }

  static Optional<String> tryOnce() {
    return Once.FAILURE;
  }

  static void load() {
    Once.FAILURE.ifPresent(
        cause -> {
          throw new InputException(
              "cannot load the HiGHS library: "
                  + cause
                  + "; set RTSSOS_CACHE to a writable folder from which programs may run");
        });
  }

  /** Loads from the cache or, failing that, from a temporary folder; returns why neither worked. */
  static Optional<String> tryToLoad(Map<String, String> environment, Consumer<Path> loader) {
    try {
      try {
        loader.accept(unpack(CacheFolder.of(environment, System.getProperties())));
      } catch (IOException | InvalidPathException | UnsatisfiedLinkError unusableCache) {
        Path temporary = Files.createTempDirectory("rtssos");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Folders.delete(temporary)));
        loader.accept(unpack(temporary));
      }
      return Optional.empty();
    } catch (IOException | UnsatisfiedLinkError error) {
      return Optional.of(String.valueOf(error.getMessage()));
    }
  }

  private static void loadFrom(Path folder) {
    Path zlib = folder.resolve("zlib1.dll");
    if (Files.exists(zlib)) {
      // Windows does not look beside a library for those it needs.
      System.load(zlib.toString());
    }
    HighsApi.bind(library(folder));
  }

  /** The file of HiGHS in a folder that was unpacked. */
  static Path library(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().contains("highs"))
          .sorted()
          .findFirst()
          .orElseThrow(() -> new IOException("it is not in the jar"));
    } catch (IOException error) {
      throw new UnsatisfiedLinkError(error.getMessage());
    }
  }

  /**
   * Returns a folder under {@code cache} that holds the libraries, and writes those that are
   * missing or cut short. Each appears by an atomic rename, so processes may do this at once.
   */
  static Path unpack(Path cache) throws IOException {
    JarURLConnection connection = locate();
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      String name = connection.getEntryName();
      String prefix = name.substring(0, name.indexOf('/'));
      String version = Long.toHexString(jar.getEntry(name).getCrc());
      Path folder = Files.createDirectories(cache.toAbsolutePath().resolve(prefix + "-" + version));
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory() && entry.getName().startsWith(prefix + "/")) {
          Path file = folder.resolve(Path.of(entry.getName()).getFileName());
          if (WANTED.matcher(file.getFileName().toString()).matches() && !isWhole(file, entry)) {
            write(jar, entry, file);
          }
        }
      }
      return folder;
    }
  }

  private static JarURLConnection locate() throws IOException {
    String architecture = System.getProperty("os.arch").equals("aarch64") ? "aarch64" : "x86-64";
    for (String platform : PLATFORMS) {
      String name = "ortools-" + platform + "/" + FILE;
      // An earlier build leaves a copy among the classes, which comes before the jar.
      for (URL url : Collections.list(Natives.class.getClassLoader().getResources(name))) {
        if (platform.endsWith(architecture)
            && url.openConnection() instanceof JarURLConnection connection) {
          return connection;
        }
      }
    }
    throw new IOException("this build has none for this platform");
  }

  private static boolean isWhole(Path file, JarEntry entry) throws IOException {
    return Files.isRegularFile(file) && Files.size(file) == entry.getSize();
  }

  private static void write(JarFile jar, JarEntry entry, Path file) throws IOException {
    Path partial = Files.createTempFile(file.getParent(), "partial", null);
    try (InputStream content = jar.getInputStream(entry)) {
      Files.copy(content, partial, StandardCopyOption.REPLACE_EXISTING);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException error) {
      // Windows refuses to replace a library that a faster process has already loaded.
      if (!isWhole(file, entry)) {
        throw error;
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
