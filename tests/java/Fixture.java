import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import dlc.owlapi.DlcReasonerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.After;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectInverseOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;


/** What the reasoner's tests share. One compiled form of them runs with the OWL API 4.5 and with 5. */
public abstract class Fixture {
    private static final String NAMES = "http://example.org/zoo#";
    static final String ZOO = "SubClassOf(:Cat :Pet) SubClassOf(Annotation(rdfs:comment \"!\") :Dog :Pet)"
            + " EquivalentClasses(:Cat :Feline) DisjointClasses(:Pet :Person) SubClassOf(:Ghost :Cat)"
            + " SubClassOf(:Ghost :Person) EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))"
            + " SubObjectPropertyOf(:owns :knows) InverseObjectProperties(:owns :ownedBy)"
            + " FunctionalObjectProperty(:ownedBy) ObjectPropertyDomain(:owns :Person) ObjectPropertyRange(:owns :Pet)"
            + " SubDataPropertyOf(:nick :name) DataPropertyRange(:name xsd:string) DataPropertyRange(:age xsd:integer)"
            + " DataPropertyDomain(:age :Pet) SubClassOf(:Cat DataHasValue(:age \"9\"^^xsd:integer))"
            + " ClassAssertion(:Cat :tom) ObjectPropertyAssertion(:owns :ann :tom)"
            + " ObjectPropertyAssertion(:owns :anna :tom) DataPropertyAssertion(:nick :tom \"T \\\"é\\\" \\\\\")";

    final OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    final OWLDataFactory factory = manager.getOWLDataFactory();
    final List<OWLReasoner> made = new ArrayList<>();

    @After
    public void noProcessIsLeft() throws InterruptedException {
        made.forEach(OWLReasoner::dispose);
        await(() -> ProcessHandle.current().descendants().count() == 0);
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertTrue("it did not happen in a minute", tries < 3000);
            Thread.sleep(20);
        }
    }

    OWLOntology load(String axioms) {
        String text = "Prefix(:=<" + NAMES + ">) Ontology(" + axioms + ")";
        try {
            return manager.loadOntologyFromOntologyDocument(
                    new StringDocumentSource(text, IRI.create("urn:text:" + manager.getOntologies().size()),
                            new FunctionalSyntaxDocumentFormat(), null));
        } catch (OWLOntologyCreationException e) {
            throw new AssertionError(e);
        }
    }

    OWLAxiom axiom(String text) {
        return load(text).getAxioms().iterator().next();
    }

    OWLReasoner keep(OWLReasoner reasoner) {
        made.add(reasoner);
        return reasoner;
    }

    OWLReasoner reasoner(OWLOntology ontology) {
        return keep(new DlcReasonerFactory().createReasoner(ontology));
    }

    OWLReasoner reasoner(String axioms, OWLReasonerConfiguration configuration) {
        return keep(new DlcReasonerFactory().createReasoner(load(axioms), configuration));
    }

    void add(OWLOntology ontology, String text) {
        manager.applyChanges(List.of(new AddAxiom(ontology, axiom(text))));
    }

    void remove(OWLOntology ontology, String text) {
        manager.applyChanges(List.of(new RemoveAxiom(ontology, axiom(text))));
    }

    OWLClass type(String name) {
        return factory.getOWLClass(IRI.create(NAMES + name));
    }

    OWLObjectProperty role(String name) {
        return factory.getOWLObjectProperty(IRI.create(NAMES + name));
    }

    OWLDataProperty data(String name) {
        return factory.getOWLDataProperty(IRI.create(NAMES + name));
    }

    OWLNamedIndividual one(String name) {
        return factory.getOWLNamedIndividual(IRI.create(NAMES + name));
    }

    private static String shown(OWLObject member) {
        return member instanceof OWLEntity ? ((OWLEntity) member).getIRI().toString().replaceAll(".*#", "")
                : "-" + shown(((OWLObjectInverseOf) member).getInverse());
    }

    private static String shown(Node<? extends OWLObject> node) {
        return node.getEntities().stream().map(Fixture::shown).sorted().collect(Collectors.joining("="));
    }

    static void expect(String expected, Node<? extends OWLObject> node) {
        assertEquals(expected, shown(node));
    }

    static void expect(String expected, NodeSet<? extends OWLObject> nodes) {
        assertEquals(expected,
                nodes.getNodes().stream().map(Fixture::shown).sorted().collect(Collectors.joining(" ")));
    }
}
