package dlc.owlapi;

import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/**
 * Makes reasoners that run dlc as a child process.
 *
 * <pre>
 * OWLReasoner reasoner = new DlcReasonerFactory().createReasoner(ontology);
 * System.out.println(reasoner.getUnsatisfiableClasses());
 * reasoner.dispose();
 * </pre>
 *
 * The program is the system property {@code dlc.program}, or else {@code dlc} on the path.
 */
public final class DlcReasonerFactory implements OWLReasonerFactory {
    static final String NAME = "dlc";

    @Override
    public String getReasonerName() {
        return NAME;
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology) {
        return createReasoner(ontology, new SimpleConfiguration());
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration configuration) {
        return new DlcReasoner(ontology, configuration, BufferingMode.BUFFERING);
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(OWLOntology ontology) {
        return createNonBufferingReasoner(ontology, new SimpleConfiguration());
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(OWLOntology ontology, OWLReasonerConfiguration configuration) {
        return new DlcReasoner(ontology, configuration, BufferingMode.NON_BUFFERING);
    }
}
