import java.io.*;
import java.nio.file.*;
import java.security.cert.*;
import java.util.*;
import java.util.zip.*;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;
import org.bouncycastle.tsp.ers.*;

/** Usage: ValidateAsic CONTAINER FILE SIGNER.pem. Has BouncyCastle validate the container's record for the file. */
public class ValidateAsic {
  public static void main(String[] args) throws Exception {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new FileInputStream(args[0]))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) entries.put(entry.getName(), zip.readAllBytes());
    }
    byte[] file = Files.readAllBytes(Path.of(args[1]));
    var digests = new JcaDigestCalculatorProviderBuilder().build();
    var record = new ERSEvidenceRecord(entries.get("META-INF/evidencerecord.ers"), digests);
    record.validatePresent(new ERSByteData(file), new Date());
    var signer = CertificateFactory.getInstance("X.509").generateCertificate(new FileInputStream(args[2]));
    record.validate(new JcaSimpleSignerInfoVerifierBuilder().build((X509Certificate) signer));
    if (!Arrays.equals(file, entries.get(args[1]))) throw new IOException("The container holds another file.");
    System.out.println("valid " + entries.keySet());
  }
}
