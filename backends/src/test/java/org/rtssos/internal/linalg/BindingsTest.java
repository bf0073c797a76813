package org.rtssos.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BindingsTest {
  @Test
  void aNoteHoldsOnlyWhileItsFilesAreWhole(@TempDir Path folder) throws IOException {
    Path note = folder.resolve("note");
    Path library = Files.writeString(folder.resolve("libjni.so"), "a whole library");
    assertThatIOException().isThrownBy(() -> Bindings.recall(note));
    Bindings.write(note, List.of(library.toString(), "a name on the system's path"));
    assertThat(Bindings.recall(note)).containsExactly(library.toFile());
    Files.writeString(library, "cut short");
    assertThatIOException().isThrownBy(() -> Bindings.recall(note));
    Files.delete(library);
    assertThatIOException().isThrownBy(() -> Bindings.recall(note));
    Files.writeString(note, "");
    assertThatIOException().isThrownBy(() -> Bindings.recall(note));
  }
}
