import dlc.owlapi.DlcReasonerFactory;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.util.InferredAxiomGenerator;
import org.semanticweb.owlapi.util.InferredDisjointClassesAxiomGenerator;
import org.semanticweb.owlapi.util.InferredOntologyGenerator;

/** Runs the OWL API's InferredOntologyGenerator with all its generators. Usage: Generators FILE */
public final class Generators {
    private static int finished;

    private Generators() {
    }

    /** `fillOntology` only logs what a generator throws, so this counts those that finish. */
    private static <A extends OWLAxiom> InferredAxiomGenerator<A> watched(InferredAxiomGenerator<A> generator) {
        return new InferredAxiomGenerator<A>() {
            @Override
            public Set<A> createAxioms(OWLDataFactory factory, OWLReasoner reasoner) {
                long start = System.nanoTime();
                Set<A> made = generator.createAxioms(factory, reasoner);
                double seconds = (System.nanoTime() - start) / 1e9;
                if (seconds > 1) {
                    System.out.printf("  %s: %d axioms in %.1f s%n", getLabel(), made.size(), seconds);
                }
                finished++;
                return made;
            }

            @Override
            public String getLabel() {
                return generator.getLabel();
            }
        };
    }

    public static void main(String[] arguments) throws OWLOntologyCreationException {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        File file = new File(arguments[0]);
        OWLReasoner reasoner = new DlcReasonerFactory().createReasoner(manager.loadOntologyFromOntologyDocument(file));
        List<InferredAxiomGenerator<? extends OWLAxiom>> all = new ArrayList<>();
        new InferredOntologyGenerator(reasoner).getAxiomGenerators().forEach(usual -> all.add(watched(usual)));
        all.add(watched(new InferredDisjointClassesAxiomGenerator()));
        OWLOntology inferred = manager.createOntology();
        new InferredOntologyGenerator(reasoner, all).fillOntology(manager.getOWLDataFactory(), inferred);
        reasoner.dispose();
        System.out.printf("%s: %d of %d generators finished, with %d axioms%n", file.getName(), finished, all.size(),
                inferred.getAxiomCount());
        System.exit(finished == all.size() && !inferred.isEmpty() ? 0 : 1);
    }
}
