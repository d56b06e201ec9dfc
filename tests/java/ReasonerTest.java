import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import dlc.owlapi.DlcReasonerFactory;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.junit.Test;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.AddImport;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.reasoner.TimeOutException;
import org.semanticweb.owlapi.util.InferredDisjointClassesAxiomGenerator;
import org.semanticweb.owlapi.util.InferredOntologyGenerator;


/** The OWLReasoner's life: changes, limits, progress and its child process. */
public final class ReasonerTest extends Fixture {
    @Test
    public void bufferedChangesWaitForAFlush() {
        OWLOntology ontology = load(ZOO);
        OWLReasoner reasoner = reasoner(ontology);
        reasoner.precomputeInferences(InferenceType.values());
        add(ontology, "SubClassOf(:Dog :Cat)");
        add(ontology, "SubClassOf(:Dog :Pet)");
        remove(ontology, "SubClassOf(:Dog :Pet)");
        remove(ontology, "SubClassOf(:Ghost :Person)");
        assertEquals(4, reasoner.getPendingChanges().size());
        assertEquals(Set.of(axiom("SubClassOf(:Dog :Cat)")), reasoner.getPendingAxiomAdditions());
        assertEquals(Set.of(axiom("SubClassOf(:Ghost :Person)")), reasoner.getPendingAxiomRemovals());
        assertTrue(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY));
        expect("Ghost=Nothing", reasoner.getSubClasses(type("Cat"), true));
        reasoner.flush();
        assertFalse(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY));
        assertEquals(List.of(), reasoner.getPendingChanges());
        expect("Dog Ghost", reasoner.getSubClasses(type("Cat"), true));
    }

    @Test
    public void unbufferedChangesHoldAtOnce() {
        OWLOntology ontology = load(ZOO);
        OWLReasoner reasoner = keep(new DlcReasonerFactory().createNonBufferingReasoner(ontology));
        assertTrue(reasoner.isConsistent());
        add(ontology, "ClassAssertion(:Person :tom)");
        assertFalse(reasoner.isConsistent());
        assertThrows(InconsistentOntologyException.class, () -> reasoner.getTypes(one("tom"), true));
        assertThrows(InconsistentOntologyException.class, () -> reasoner.isSatisfiable(type("Cat")));
        remove(ontology, "ClassAssertion(:Person :tom)");
        assertTrue(reasoner.isConsistent());

        add(ontology, "SubClassOf(:Dog ObjectUnionOf(:Pet :Pet))");
        remove(ontology, "SubClassOf(Annotation(rdfs:comment \"!\") :Dog :Pet)");
        expect("Pet", reasoner.getSuperClasses(type("Dog"), true));
        OWLAxiom ghostly = axiom("ClassAssertion(:Ghost _:x)");
        manager.applyChanges(List.of(new AddAxiom(ontology, ghostly)));
        assertFalse(reasoner.isConsistent());
        manager.applyChanges(List.of(new RemoveAxiom(ontology, ghostly)));

        load("<urn:more> SubClassOf(:Pet :Animal)");
        manager.applyChanges(List.of(
                new AddImport(ontology, factory.getOWLImportsDeclaration(IRI.create("urn:more")))));
        expect("Animal", reasoner.getSuperClasses(type("Pet"), true));
    }

    @Test
    public void aRefusalSaysWhy() {
        OWLReasoner reasoner = reasoner(load("TransitiveObjectProperty(:r) FunctionalObjectProperty(:r)"));
        String message = assertThrows(OWLReasonerRuntimeException.class, reasoner::isConsistent).getMessage();
        assertTrue(message, message.contains("transitive"));
    }

    /** `Hard` pairs off 21 guests, which neither clause learning nor sums can refute in time. */
    private static String oddCouples() {
        int guests = 21;
        StringBuilder axioms = new StringBuilder();
        for (int guest = 0; guest < guests; guest++) {
            StringBuilder pairs = new StringBuilder();
            for (int other = 0; other < guests; other++) {
                if (other != guest) {
                    pairs.append(String.format(" :p%d_%d", Math.min(guest, other), Math.max(guest, other)));
                }
            }
            axioms.append(String.format("SubClassOf(:Hard ObjectUnionOf(%s)) DisjointClasses(%s)", pairs, pairs));
        }
        return axioms.toString();
    }

    @Test
    public void timeOut() {
        OWLReasoner reasoner = reasoner(oddCouples(), new SimpleConfiguration(200));
        assertThrows(TimeOutException.class, () -> reasoner.isSatisfiable(type("Hard")));
    }

    private Throwable endOf(OWLReasoner reasoner, Runnable disturbance) throws InterruptedException {
        assertTrue(reasoner.isConsistent());
        CompletableFuture<Boolean> asked = CompletableFuture.supplyAsync(() -> reasoner.isSatisfiable(type("Hard")));
        Thread.sleep(200);
        await(() -> {
            disturbance.run();
            return asked.isDone();
        });
        return assertThrows(ExecutionException.class, asked::get).getCause();
    }

    @Test
    public void itGoesOnAfterAnInterruptOrACrash() throws InterruptedException {
        OWLReasoner reasoner = reasoner(load(oddCouples()));
        assertEquals(ReasonerInterruptedException.class, endOf(reasoner, reasoner::interrupt).getClass());
        reasoner.interrupt();
        assertTrue(reasoner.isSatisfiable(type("p1h1")));
        Runnable crash = () -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
        assertEquals(ReasonerInternalException.class, endOf(reasoner, crash).getClass());
        assertTrue(reasoner.isSatisfiable(type("p1h1")));
    }

    @Test
    public void forgottenReasonersKeepFewProcesses() {
        OWLOntology ontology = load("SubClassOf(:Cat :Pet)");
        for (int i = 0; i < 10; i++) {
            assertTrue(reasoner(ontology).isConsistent());
        }
        assertEquals(8, ProcessHandle.current().children().count());
        expect("Pet", made.get(0).getSuperClasses(type("Cat"), true));
    }

    @Test
    public void progress() {
        List<String> events = new ArrayList<>();
        ReasonerProgressMonitor monitor = (ReasonerProgressMonitor) Proxy.newProxyInstance(getClass().getClassLoader(),
                new Class<?>[] {ReasonerProgressMonitor.class}, (proxy, method, arguments) -> {
                    events.add(method.getName());
                    return null;
                });
        OWLReasoner reasoner = reasoner(ZOO, new SimpleConfiguration(monitor));
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        reasoner.getTopClassNode();
        assertEquals(List.of("reasonerTaskStarted", "reasonerTaskBusy", "reasonerTaskStopped"), events);
    }

    @Test
    public void theInferredOntologyGeneratorRuns() {
        OWLOntology inferred = load("");
        InferredOntologyGenerator generator = new InferredOntologyGenerator(reasoner(load(ZOO)));
        generator.addGenerator(new InferredDisjointClassesAxiomGenerator());
        generator.fillOntology(factory, inferred);
        for (String text : List.of("SubClassOf(:Owner :Person)", "ObjectPropertyAssertion(:ownedBy :tom :anna)",
                "ClassAssertion(:Owner :ann)", "SubDataPropertyOf(:nick :name)", "DisjointClasses(:Dog :Owner)",
                "DataPropertyAssertion(:age :tom \"9\"^^xsd:integer)")) {
            assertTrue(text, inferred.containsAxiom(axiom(text)));
        }
    }
}
