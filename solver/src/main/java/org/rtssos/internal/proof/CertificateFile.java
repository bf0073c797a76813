package org.rtssos.internal.proof;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rtssos.internal.io.Diagnostic;
import org.rtssos.internal.io.InputException;
import org.rtssos.internal.io.TextFile;
import org.rtssos.internal.model.Rational;
import org.rtssos.internal.model.Stop;
import org.rtssos.internal.proof.Certificate.Claim;

/**
 * Reads a certificate of either format. It judges form and size alone, and throws an {@link
 * InputException} for a fault in either; whether the proof holds is the checker's business.
 */
public final class CertificateFile {
  private static final Pattern PLACE = Pattern.compile(" at line (\\d+) column (\\d+) ");

  /** How a file begins that can be read in one pass. */
  private static final Pattern STREAMABLE =
      Pattern.compile(
          "\\s*\\{\\s*\"format\"\\s*:\\s*\"rtssos-certificate\"\\s*,\\s*\"version\"\\s*:\\s*2\\s*,"
              + "\\s*\"claim\"\\s*:\\s*(\"infeasible\"|\"\\w+\"\\s*,\\s*\"bound\")");

  private static final int HEAD_BYTES = 1024;

  /** Is handed what a file holds. */
  public interface Recipient {
    void identities(Certificate certificate);

    /** Returns who is to take the steps, one by one. */
    StepTaker steps(Assertion assertion);

    /** Returns who is to take a proof about a sum-of-squares program. */
    SosTaker sos(Assertion assertion);
  }

  /** Takes the steps of format 2, and knows the names that they have introduced so far. */
  public interface StepTaker {
    int variable(String name);

    void take(Inference step);
  }

  /** Takes a proof about a sum-of-squares program, and knows that program's symbols. */
  public interface SosTaker {
    int symbol(String name);

    void take(SosProof proof);
  }

  private Claim claim = Claim.LOWER_BOUND;
  private Rational bound = Rational.ZERO;
  private String format = "";
  private int version;

  private CertificateFile() {}

  public static void read(Path file, Recipient recipient, Stop stop) {
    String name = file.toString();
    if (!Files.isRegularFile(file)
        || !STREAMABLE.matcher(TextFile.head(file, HEAD_BYTES)).lookingAt()) {
      parse(name, TextFile.read(file, CertificateFormat.MAX_MEGABYTES), recipient, stop);
      return;
    }
    try (InputStream bytes = Files.newInputStream(file);
        Reader in = TextFile.stream(bytes)) {
      new CertificateFile().steps(new JsonCursor(name, in, stop), recipient);
    } catch (IOException error) {
      throw notJson(name, "", error);
    }
  }

  /** Reads text, with the name of its file for messages. */
  public static void parse(String file, String text, Recipient recipient, Stop stop) {
    if (text.length() > CertificateFormat.MAX_MEGABYTES << 20) {
      throw new InputException(
          file + ": larger than the limit of " + CertificateFormat.MAX_MEGABYTES + " MB");
    }
    Supplier<JsonCursor> pass = () -> new JsonCursor(file, new StringReader(text), stop);
    try {
      CertificateFile head = new CertificateFile();
      head.requireKnownVersion(file, pass.get());
      if (head.version == CertificateFormat.IDENTITIES) {
        recipient.identities(new CertificateReader(pass.get()).certificate());
      } else {
        head.steps(pass.get(), null);
        head.steps(pass.get(), recipient);
      }
    } catch (IOException error) {
      throw notJson(file, text, error);
    }
  }

  /** A pass of its own, since keys come in any order and another version may have other keys. */
  private void requireKnownVersion(String file, JsonCursor json) throws IOException {
    json.object(
        key -> {
          switch (key) {
            case "format" -> format = json.string();
            case "version" -> version = json.count();
            default -> json.skip();
          }
        });
    json.end();
    if (!format.equals(CertificateFormat.NAME) || version == 0) {
      throw new InputException(
          file
              + ": not a certificate, which has \"format\": \""
              + CertificateFormat.NAME
              + "\" and a version");
    }
    if (version > CertificateFormat.STEPS) {
      throw new InputException(
          file
              + ": unknown certificate version "
              + version
              + "; this release reads versions 1 and 2");
    }
  }

  /** One pass over format 2; without a recipient, one that only finds the claim. */
  private void steps(JsonCursor json, @Nullable Recipient recipient) throws IOException {
    json.startStep();
    Set<String> keys =
        json.object(
            key -> {
              switch (key) {
                case "format", "version" -> json.skip();
                case "claim" ->
                    claim = json.choice(List.of(Claim.values()), CertificateFormat::word);
                case "bound" -> bound = json.rational();
                case "steps" -> {
                  if (recipient == null) {
                    json.skip();
                  } else {
                    new InferenceReader(json, recipient.steps(new Assertion(claim, bound)))
                        .readAll();
                  }
                }
                case "sos" -> {
                  if (recipient == null) {
                    json.skip();
                  } else {
                    SosTaker taker = recipient.sos(new Assertion(claim, bound));
                    taker.take(new SosProofReader(json, taker::symbol).proof());
                  }
                }
                default -> throw json.unknownKey(key);
              }
            });
    String proof = keys.contains("sos") ? "sos" : "steps";
    if (new Assertion(claim, bound).hasBound()) {
      json.requireKeys(keys, "format", "version", "claim", "bound", proof);
    } else {
      json.requireKeys(keys, "format", "version", "claim", proof);
    }
    json.end();
  }

  private static InputException notJson(String file, String text, IOException error) {
    String message = String.valueOf(error.getMessage());
    Matcher place = PLACE.matcher(message);
    boolean placed = place.find();
    String cause = placed ? "not valid JSON" : "cannot be read: " + message;
    if (error instanceof EOFException || message.startsWith("Unterminated string")) {
      cause = "the file is cut off: its JSON does not end";
    } else if (message.startsWith("Nesting limit")) {
      cause = "nested too deeply; the limit is " + CertificateFormat.MAX_SPLIT_DEPTH + " splits";
    }
    if (!placed) {
      return new InputException(file + ": " + cause, error);
    }
    long line = Long.parseLong(place.group(1));
    String source = text.lines().skip(line - 1).findFirst().orElse("");
    return new Diagnostic(file, line, Integer.parseInt(place.group(2)), cause, source)
        .toException();
  }
}
