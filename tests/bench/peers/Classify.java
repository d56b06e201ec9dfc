import java.io.BufferedWriter;
import java.io.File;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * Classifies a file with a reasoner of the OWL API: {@code Classify FACTORY FILE}. Prints the lines that
 * canonical_hierarchy in reasoners.sh reads, and on standard error the seconds from the loaded ontology to its
 * hierarchy.
 */
public final class Classify {
    private Classify() {}

    public static void main(String[] arguments) throws Exception {
        OWLReasonerFactory factory =
            (OWLReasonerFactory) Class.forName(arguments[0]).getDeclaredConstructor().newInstance();
        OWLOntology ontology =
            OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(arguments[1]));
        long start = System.nanoTime();
        OWLReasoner reasoner = factory.createReasoner(ontology);
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        System.err.println("reasoning " + (System.nanoTime() - start) / 1e9);
        try (PrintWriter out =
                 new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)))) {
            printHierarchy(reasoner, out);
        }
        reasoner.dispose();
    }

    private static void printHierarchy(OWLReasoner reasoner, PrintWriter out) {
        Deque<Node<OWLClass>> waiting = new ArrayDeque<>();
        Set<OWLClass> seen = new HashSet<>();
        waiting.add(reasoner.getTopClassNode());
        while (!waiting.isEmpty()) {
            Node<OWLClass> group = waiting.remove();
            OWLClass above = group.getRepresentativeElement();
            out.print("same");
            group.entities().forEach(member -> out.print("\t" + member.getIRI()));
            out.print("\n");
            for (Node<OWLClass> child : reasoner.getSubClasses(above, true)) {
                OWLClass below = child.getRepresentativeElement();
                out.print("below\t" + below.getIRI() + "\t" + above.getIRI() + "\n");
                if (seen.add(below)) {
                    waiting.add(child);
                }
            }
        }
    }
}
