import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import dlc.owlapi.DlcReasonerFactory;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.After;
import org.junit.Test;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.AddImport;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectInverseOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.NullReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.reasoner.TimeOutException;
import org.semanticweb.owlapi.util.InferredDisjointClassesAxiomGenerator;
import org.semanticweb.owlapi.util.InferredOntologyGenerator;
import org.semanticweb.owlapi.util.Version;
import org.semanticweb.owlapi.vocab.OWL2Datatype;

/** The OWLReasoner's contract. One compiled form runs with the OWL API 4.5 and with 5. */
public final class ReasonerTest {
    private static final String NAMES = "http://example.org/zoo#";
    private static final String ZOO = "SubClassOf(:Cat :Pet) SubClassOf(Annotation(rdfs:comment \"!\") :Dog :Pet)"
            + " EquivalentClasses(:Cat :Feline) DisjointClasses(:Pet :Person) SubClassOf(:Ghost :Cat)"
            + " SubClassOf(:Ghost :Person) EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))"
            + " SubObjectPropertyOf(:owns :knows) InverseObjectProperties(:owns :ownedBy)"
            + " FunctionalObjectProperty(:ownedBy) ObjectPropertyDomain(:owns :Person) ObjectPropertyRange(:owns :Pet)"
            + " SubDataPropertyOf(:nick :name) DataPropertyRange(:name xsd:string) DataPropertyRange(:age xsd:integer)"
            + " DataPropertyDomain(:age :Pet) SubClassOf(:Cat DataHasValue(:age \"9\"^^xsd:integer))"
            + " ClassAssertion(:Cat :tom) ObjectPropertyAssertion(:owns :ann :tom)"
            + " ObjectPropertyAssertion(:owns :anna :tom) DataPropertyAssertion(:nick :tom \"T \\\"é\\\" \\\\\")";

    private final OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    private final OWLDataFactory factory = manager.getOWLDataFactory();
    private final List<OWLReasoner> made = new ArrayList<>();

    @After
    public void noProcessIsLeft() throws InterruptedException {
        made.forEach(OWLReasoner::dispose);
        await(() -> ProcessHandle.current().descendants().count() == 0);
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertTrue("it did not happen in a minute", tries < 3000);
            Thread.sleep(20);
        }
    }

    private OWLOntology load(String axioms) {
        String text = "Prefix(:=<" + NAMES + ">) Ontology(" + axioms + ")";
        try {
            return manager.loadOntologyFromOntologyDocument(
                    new StringDocumentSource(text, IRI.create("urn:text:" + manager.getOntologies().size()),
                            new FunctionalSyntaxDocumentFormat(), null));
        } catch (OWLOntologyCreationException e) {
            throw new AssertionError(e);
        }
    }

    private OWLAxiom axiom(String text) {
        return load(text).getAxioms().iterator().next();
    }

    private OWLReasoner keep(OWLReasoner reasoner) {
        made.add(reasoner);
        return reasoner;
    }

    private OWLReasoner reasoner(OWLOntology ontology) {
        return keep(new DlcReasonerFactory().createReasoner(ontology));
    }

    private OWLReasoner reasoner(String axioms, OWLReasonerConfiguration configuration) {
        return keep(new DlcReasonerFactory().createReasoner(load(axioms), configuration));
    }

    private void add(OWLOntology ontology, String text) {
        manager.applyChanges(List.of(new AddAxiom(ontology, axiom(text))));
    }

    private void remove(OWLOntology ontology, String text) {
        manager.applyChanges(List.of(new RemoveAxiom(ontology, axiom(text))));
    }

    private OWLClass type(String name) {
        return factory.getOWLClass(IRI.create(NAMES + name));
    }

    private OWLObjectProperty role(String name) {
        return factory.getOWLObjectProperty(IRI.create(NAMES + name));
    }

    private OWLDataProperty data(String name) {
        return factory.getOWLDataProperty(IRI.create(NAMES + name));
    }

    private OWLNamedIndividual one(String name) {
        return factory.getOWLNamedIndividual(IRI.create(NAMES + name));
    }

    private static String shown(OWLObject member) {
        return member instanceof OWLEntity ? ((OWLEntity) member).getIRI().toString().replaceAll(".*#", "")
                : "-" + shown(((OWLObjectInverseOf) member).getInverse());
    }

    private static String shown(Node<? extends OWLObject> node) {
        return node.getEntities().stream().map(ReasonerTest::shown).sorted().collect(Collectors.joining("="));
    }

    private static void expect(String expected, Node<? extends OWLObject> node) {
        assertEquals(expected, shown(node));
    }

    private static void expect(String expected, NodeSet<? extends OWLObject> nodes) {
        assertEquals(expected,
                nodes.getNodes().stream().map(ReasonerTest::shown).sorted().collect(Collectors.joining(" ")));
    }

    @Test
    public void classes() {
        OWLReasoner reasoner = reasoner(load(ZOO));
        assertTrue(reasoner.isConsistent());
        assertFalse(reasoner.isSatisfiable(type("Ghost")));
        expect("Ghost=Nothing", reasoner.getUnsatisfiableClasses());
        expect("Thing", reasoner.getTopClassNode());
        expect("Cat=Feline Dog", reasoner.getSubClasses(type("Pet"), true));
        expect("Cat=Feline Dog Ghost=Nothing", reasoner.getSubClasses(type("Pet"), false));
        expect("Ghost=Nothing", reasoner.getSubClasses(type("Dog"), true));
        expect("Cat=Feline Dog Owner", reasoner.getSuperClasses(type("Ghost"), true));
        expect("Owner", reasoner.getSuperClasses(factory.getOWLObjectHasValue(role("owns"), one("tom")), true));
        expect("Owner", reasoner.getEquivalentClasses(
                factory.getOWLObjectSomeValuesFrom(role("owns"), factory.getOWLThing())));
        expect("Ghost=Nothing Owner Person", reasoner.getDisjointClasses(type("Cat")));
        assertEquals("dlc", reasoner.getReasonerName());
        Version version = reasoner.getReasonerVersion();
        assertEquals(System.getProperty("expected.version"),
                version.getMajor() + "." + version.getMinor() + "." + version.getPatch());
    }

    @Test
    public void properties() {
        OWLReasoner reasoner = reasoner(load(ZOO));
        expect("-ownedBy=owns", reasoner.getSubObjectProperties(role("knows"), true));
        expect("-knows topObjectProperty", reasoner.getSuperObjectProperties(role("ownedBy"), false));
        expect("-owns=ownedBy", reasoner.getInverseObjectProperties(role("owns")));
        expect("-owns=ownedBy bottomObjectProperty", reasoner.getDisjointObjectProperties(role("owns")));
        expect("bottomObjectProperty", reasoner.getBottomObjectPropertyNode());
        expect("Owner", reasoner.getObjectPropertyDomains(role("owns"), true));
        expect("Owner Person Thing", reasoner.getObjectPropertyRanges(role("ownedBy"), false));
        expect("age name", reasoner.getSubDataProperties(factory.getOWLTopDataProperty(), true));
        expect("name", reasoner.getSuperDataProperties(data("nick"), true));
        expect("bottomDataProperty name nick", reasoner.getDisjointDataProperties(data("age")));
        expect("Pet", reasoner.getDataPropertyDomains(data("age"), true));
    }

    @Test
    public void individuals() {
        OWLReasoner byName = reasoner(load(ZOO));
        expect("Cat=Feline", byName.getTypes(one("tom"), true));
        expect("ann anna", byName.getInstances(type("Person"), false));
        expect("", byName.getInstances(type("Person"), true));
        expect("ann=anna", byName.getSameIndividuals(one("ann")));
        expect("ann anna", byName.getDifferentIndividuals(one("tom")));
        expect("tom", byName.getObjectPropertyValues(one("ann"), role("knows")));
        assertEquals("T \"é\" \\",
                byName.getDataPropertyValues(one("tom"), data("name")).iterator().next().getLiteral());
        assertEquals(Set.of(factory.getOWLLiteral(9)), byName.getDataPropertyValues(one("tom"), data("age")));

        OWLReasoner bySameAs = reasoner(ZOO, new SimpleConfiguration(new NullReasonerProgressMonitor(),
                FreshEntityPolicy.ALLOW, Long.MAX_VALUE, IndividualNodeSetPolicy.BY_SAME_AS));
        expect("ann=anna", bySameAs.getInstances(type("Owner"), true));
        expect("ann=anna", bySameAs.getObjectPropertyValues(one("tom"), role("knows").getInverseProperty()));
    }

    @Test
    public void entailments() {
        OWLReasoner reasoner = reasoner(load(ZOO));
        assertTrue(reasoner.isEntailed(axiom("AsymmetricObjectProperty(:owns)")));
        assertFalse(reasoner.isEntailed(axiom("SubClassOf(:Pet :Cat)")));
        assertFalse(reasoner(load("TransitiveObjectProperty(:r)")).isEntailed(axiom("FunctionalObjectProperty(:r)")));
        assertTrue(reasoner.isEntailed(axiom("IrreflexiveObjectProperty(:owns)")));
        assertTrue(reasoner.isEntailed(axiom("Declaration(Class(:Unheard))")));
        String owned = "ObjectPropertyAssertion(:owns :ann _:x) ";
        assertTrue(reasoner.isEntailed(load(owned + "ClassAssertion(:Cat _:x)").getAxioms()));
        assertFalse(reasoner.isEntailed(load(owned + "ClassAssertion(:Person _:x)").getAxioms()));
    }

    private void expectEntailments(String premise, List<String> entailed, List<String> open) {
        OWLReasoner reasoner = reasoner(load(premise));
        entailed.forEach(text -> assertTrue(text, reasoner.isEntailed(axiom(text))));
        open.forEach(text -> assertFalse(text, reasoner.isEntailed(axiom(text))));
    }

    @Test
    public void entailmentsAboutPropertiesThatAreNotSimple() {
        expectEntailments("TransitiveObjectProperty(:r) TransitiveObjectProperty(:s) ObjectPropertyRange(:r :A)"
                + " ObjectPropertyRange(:s :B) DisjointClasses(:A :B) SubObjectPropertyOf(:t :r) ClassAssertion(:B :b)",
                List.of("DisjointObjectProperties(:r :s)", "DisjointObjectProperties(:s :t)",
                        "SubObjectPropertyOf(ObjectPropertyChain(:t :t) :r)",
                        "NegativeObjectPropertyAssertion(:r :a :b)"),
                List.of("DisjointObjectProperties(:r :s :t)", "DisjointObjectProperties(:r ObjectInverseOf(:s))",
                        "AsymmetricObjectProperty(:r)", "DisjointObjectProperties(:r :fresh)"));
    }

    @Test
    public void entailmentsOfEveryOtherKind() {
        expectEntailments("DisjointUnion(:A :B :C) HasKey(:A (:r) (:p)) SubDataPropertyOf(:q :p)"
                + " FunctionalDataProperty(:p) DataPropertyRange(:p xsd:byte) DataPropertyAssertion(:q :a \"1\"^^xsd:int)"
                + " DataPropertyAssertion(:p :b \"2\"^^xsd:int) DataPropertyRange(:text xsd:string)"
                + " DatatypeDefinition(:bit DataOneOf(\"0\"^^xsd:int \"1\"^^xsd:int)) InverseObjectProperties(:r :s)",
                List.of("DisjointUnion(:A :C :B owl:Nothing)", "HasKey(:B (:r) (:q))", "FunctionalDataProperty(:q)",
                        "DataPropertyRange(:q xsd:integer)", "DisjointDataProperties(:q :text)",
                        "DifferentIndividuals(:a :b)", "NegativeDataPropertyAssertion(:q :b \"1\"^^xsd:int)",
                        "DataPropertyAssertion(:p :a \"1.0\"^^xsd:decimal)",
                        "EquivalentObjectProperties(:r ObjectInverseOf(:s))",
                        "DatatypeDefinition(:bit DataOneOf(\"1\"^^xsd:byte \"0\"^^xsd:integer))",
                        "SubDataPropertyOf(:q owl:topDataProperty)", "AnnotationAssertion(rdfs:label :A \"a\")"),
                List.of("HasKey(:B (:r) ())", "EquivalentDataProperties(:p :q)", "SameIndividual(:a :c)",
                        "DataPropertyDomain(:p :A)", "DatatypeDefinition(:bit xsd:byte)"));
    }

    @Test
    public void entailmentsOfRules() {
        String rule = "DLSafeRule(Body(ClassAtom(:%s Variable(:x))) Head(ClassAtom(:%s Variable(:x))))";
        assertTrue(reasoner(load("")).isEntailmentCheckingSupported(AxiomType.SWRL_RULE));
        expectEntailments(String.format(rule, "A", "B") + " SubClassOf(:B :C) ClassAssertion(owl:Thing :a)",
                List.of(String.format(rule, "A", "C")), List.of(String.format(rule, "C", "A")));
    }

    @Test
    public void whatIsStatedIsEntailed() {
        OWLOntology ontology = load("DifferentIndividuals(_:x _:y) ObjectPropertyAssertion(:r _:x _:y)"
                + " ObjectPropertyAssertion(:s _:y _:x) SubClassOf(:A ObjectHasValue(:r _:y))");
        OWLReasoner reasoner = reasoner(ontology);
        assertTrue(reasoner.isEntailed(ontology.getAxioms()));
        ontology.getAxioms().forEach(stated -> assertTrue(stated.toString(), reasoner.isEntailed(stated)));
    }

    @Test
    public void literalsComeBackAsTheyWereGiven() {
        OWLOntology ontology = load("SubDataPropertyOf(:q :p)");
        Set<OWLLiteral> given = new HashSet<>(List.of(factory.getOWLLiteral("plain", ""), factory.getOWLLiteral("typed"),
                factory.getOWLLiteral("both", ""), factory.getOWLLiteral("both"), factory.getOWLLiteral("a@b", "en-GB"),
                factory.getOWLLiteral(1), factory.getOWLLiteral("01", OWL2Datatype.XSD_SHORT),
                factory.getOWLLiteral("plain@", OWL2Datatype.RDF_PLAIN_LITERAL), factory.getOWLLiteral(0.5f),
                factory.getOWLLiteral(1e30), factory.getOWLLiteral(true), factory.getOWLLiteral("two\nlines", "")));
        given.forEach(literal -> manager.applyChanges(List.of(
                new AddAxiom(ontology, factory.getOWLDataPropertyAssertionAxiom(data("q"), one("a"), literal)))));
        OWLReasoner reasoner = reasoner(ontology);
        assertEquals(given, reasoner.getDataPropertyValues(one("a"), data("p")));
        assertEquals(given, reasoner.getDataPropertyValues(one("a"), factory.getOWLTopDataProperty()));
    }

    @Test
    public void topAndBottomEntities() {
        OWLReasoner reasoner = reasoner(load("ObjectPropertyAssertion(:r :a :b) SubClassOf(owl:Thing :All)"
                + " ObjectPropertyDomain(:none owl:Nothing) DataPropertyDomain(:p :A)"));
        OWLObjectProperty top = factory.getOWLTopObjectProperty();
        OWLObjectProperty bottom = factory.getOWLBottomObjectProperty();
        expect("", reasoner.getSuperClasses(type("All"), false));
        expect("", reasoner.getSubClasses(factory.getOWLNothing(), false));
        expect("A All=Thing Nothing", reasoner.getDisjointClasses(factory.getOWLNothing()));
        expect("a b", reasoner.getInstances(factory.getOWLThing(), true));
        expect("-r r", reasoner.getSubObjectProperties(top, true));
        expect("-r r", reasoner.getSuperObjectProperties(bottom, true));
        expect("topObjectProperty", reasoner.getInverseObjectProperties(top));
        expect("-none=bottomObjectProperty=none", reasoner.getDisjointObjectProperties(top));
        expect("All=Thing", reasoner.getObjectPropertyRanges(top, true));
        expect("Nothing", reasoner.getObjectPropertyDomains(bottom, true));
        expect("a b", reasoner.getObjectPropertyValues(one("b"), top));
        expect("", reasoner.getObjectPropertyValues(one("a"), bottom));
        expect("All=Thing", reasoner.getDataPropertyDomains(factory.getOWLTopDataProperty(), true));
        expect("p", reasoner.getSuperDataProperties(factory.getOWLBottomDataProperty(), true));
        expect("bottomDataProperty", reasoner.getDisjointDataProperties(factory.getOWLTopDataProperty()));
    }

    /** The OWL API makes these, though no syntax has them. */
    @Test
    public void tooFewOperands() {
        OWLOntology ontology = load("");
        for (OWLAxiom axiom : List.of(factory.getOWLEquivalentClassesAxiom(Set.of(type("A"))),
                factory.getOWLDifferentIndividualsAxiom(Set.of(one("a"))),
                factory.getOWLDisjointDataPropertiesAxiom(Set.of(data("p"))),
                factory.getOWLDisjointUnionAxiom(type("A"), Set.of(type("B"))),
                factory.getOWLSubClassOfAxiom(type("B"), factory.getOWLObjectUnionOf(Set.of(type("C")))),
                factory.getOWLSubClassOfAxiom(type("D"), factory.getOWLObjectOneOf(Set.<OWLNamedIndividual>of())),
                factory.getOWLSubPropertyChainOfAxiom(List.of(role("r")), role("s")))) {
            manager.applyChanges(List.of(new AddAxiom(ontology, axiom)));
        }
        OWLReasoner reasoner = reasoner(ontology);
        expect("A=B", reasoner.getSubClasses(type("C"), true));
        expect("D=Nothing", reasoner.getUnsatisfiableClasses());
        expect("s", reasoner.getSuperObjectProperties(role("r"), true));
        expect("a", reasoner.getInstances(factory.getOWLThing(), false));
        expect("p", reasoner.getSubDataProperties(factory.getOWLTopDataProperty(), true));
    }

    @Test
    public void precomputing() {
        OWLReasoner reasoner = reasoner(load(ZOO));
        assertTrue(reasoner.getPrecomputableInferenceTypes().contains(InferenceType.CLASS_ASSERTIONS));
        for (InferenceType type : InferenceType.values()) {
            reasoner.precomputeInferences(type);
            assertEquals(reasoner.getPrecomputableInferenceTypes().contains(type), reasoner.isPrecomputed(type));
        }
        expect("Cat=Feline Pet Thing", reasoner.getTypes(one("tom"), false));
        expect("ann=anna", reasoner.getSameIndividuals(one("anna")));
    }

    @Test
    public void freshEntities() {
        OWLReasoner allowing = reasoner(load(ZOO));
        expect("Thing", allowing.getSuperClasses(type("New"), true));
        expect("New", allowing.getEquivalentClasses(type("New")));
        expect("new", allowing.getEquivalentObjectProperties(role("new")));
        expect("topDataProperty", allowing.getSuperDataProperties(data("new"), true));
        expect("Thing", allowing.getTypes(one("new"), false));
        expect("new", allowing.getSameIndividuals(one("new")));
        OWLReasoner strict = reasoner(ZOO, new SimpleConfiguration(FreshEntityPolicy.DISALLOW, Long.MAX_VALUE));
        assertThrows(FreshEntitiesException.class, () -> strict.isSatisfiable(type("New")));
        assertThrows(FreshEntitiesException.class, () -> strict.getObjectPropertyValues(one("ann"), role("new")));
        expect("Person Pet", strict.getSubClasses(factory.getOWLThing(), true));
    }

    @Test
    public void anyStringIsAnIri() {
        OWLOntology ontology = load("");
        OWLClass odd = factory.getOWLClass(IRI.create("a <b> c"));
        OWLClass dotted = factory.getOWLClass(IRI.create("http://example.org/a/../b"));
        manager.applyChanges(List.of(new AddAxiom(ontology, factory.getOWLSubClassOfAxiom(odd, dotted))));
        OWLReasoner reasoner = reasoner(ontology);
        assertEquals(Set.of(dotted), reasoner.getSuperClasses(odd, true).getFlattened());
        assertEquals(Set.of(odd), reasoner.getSubClasses(dotted, true).getFlattened());
    }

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

    /** `Hard` puts 21 pigeons into 20 holes, as clauses. */
    private static String pigeonhole() {
        int holes = 20;
        StringBuilder axioms = new StringBuilder();
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            axioms.append("SubClassOf(:Hard ObjectUnionOf(");
            for (int hole = 0; hole < holes; hole++) {
                axioms.append(" :p").append(pigeon).append("h").append(hole);
            }
            axioms.append("))");
        }
        for (int hole = 0; hole < holes; hole++) {
            for (int pigeon = 0; pigeon <= holes; pigeon++) {
                for (int other = 0; other < pigeon; other++) {
                    axioms.append(String.format("DisjointClasses(:p%dh%d :p%dh%d)", pigeon, hole, other, hole));
                }
            }
        }
        return axioms.toString();
    }

    @Test
    public void timeOut() {
        OWLReasoner reasoner = reasoner(pigeonhole(), new SimpleConfiguration(200));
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
        OWLReasoner reasoner = reasoner(load(pigeonhole()));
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
