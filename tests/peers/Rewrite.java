import java.io.BufferedReader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Supplier;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.NQuadsDocumentFormat;
import org.semanticweb.owlapi.formats.OBODocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RioTurtleDocumentFormat;
import org.semanticweb.owlapi.formats.TrigDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLOntology;

/**
 * Rewrites ontologies with the OWL API. Each line of standard input has a file to read and the
 * files to write, separated by tabs. An ending names the format. No input may have an import.
 */
public final class Rewrite {
    private static final Map<String, Supplier<OWLDocumentFormat>> FORMATS =
            Map.of(
                    "ofn", FunctionalSyntaxDocumentFormat::new,
                    "obo", OBODocumentFormat::new,
                    "owx", OWLXMLDocumentFormat::new,
                    "rdf", RDFXMLDocumentFormat::new,
                    "ttl", TurtleDocumentFormat::new,
                    "rio", RioTurtleDocumentFormat::new,
                    "trig", TrigDocumentFormat::new,
                    "nq", NQuadsDocumentFormat::new);

    private Rewrite() {}

    private static OWLDocumentFormat formatOf(String path) {
        return FORMATS.get(path.substring(path.lastIndexOf('.') + 1)).get();
    }

    private static void rewrite(String[] paths) throws Exception {
        FileDocumentSource source = new FileDocumentSource(new File(paths[0]), formatOf(paths[0]));
        OWLOntology ontology =
                OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(source);
        for (int i = 1; i < paths.length; i++) {
            try (OutputStream out = new FileOutputStream(paths[i])) {
                ontology.saveOntology(formatOf(paths[i]), out);
            }
        }
    }

    public static void main(String[] arguments) throws Exception {
        BufferedReader lines =
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            rewrite(line.split("\t"));
        }
    }
}
