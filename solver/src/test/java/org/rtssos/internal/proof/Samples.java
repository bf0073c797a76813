package org.rtssos.internal.proof;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rtssos.internal.model.Stop;

/** Certificates written by hand, with ' for the quotation mark. */
public final class Samples {
  public static final String ONE = "[['1',{}]]";

  private Samples() {}

  public static String lowerBound(String bound, String proof) {
    return document("'claim':'lower_bound','bound':'" + bound + "','proof':" + proof);
  }

  public static String document(String members) {
    return "{'format':'rtssos-certificate','version':1," + members + "}";
  }

  public static String identity(String shows, String squares, String multiples) {
    return "{'shows':'%s','squares':[%s],'multiples':[%s]}".formatted(shows, squares, multiples);
  }

  public static String square(String weight, String base, String factors) {
    return "{'weight':'%s','factors':[%s],'basis':[%s],'rows':[['1']]}"
        .formatted(weight, factors, base);
  }

  public static String multiple(String equality, String multiplier) {
    return "{'equality':%s,'multiplier':%s}".formatted(equality, multiplier);
  }

  public static String split(String variable, String at, String below, String above) {
    return "{'split':'%s','at':'%s','below':%s,'above':%s}".formatted(variable, at, below, above);
  }

  /** Reads a certificate of version 1. */
  public static Certificate read(String text) {
    return gathered(
        to -> CertificateFile.parse("proof.json", text.replace('\'', '"'), to, Stop.NEVER));
  }

  public static Certificate read(Path file) {
    return gathered(to -> CertificateFile.read(file, to, Stop.NEVER));
  }

  private static Certificate gathered(Consumer<CertificateFile.Recipient> reading) {
    List<Certificate> read = new ArrayList<>();
    reading.accept(
        new CertificateFile.Recipient() {
          @Override
          public void identities(Certificate certificate) {
            read.add(certificate);
          }

          @Override
          public CertificateFile.StepTaker steps(Assertion assertion) {
            throw new AssertionError("expected version 1");
          }

          @Override
          public CertificateFile.SosTaker sos(Assertion assertion) {
            throw new AssertionError("expected version 1");
          }
        });
    return read.get(0);
  }
}
