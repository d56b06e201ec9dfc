import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.NullReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.util.Version;
import org.semanticweb.owlapi.vocab.OWL2Datatype;


/** What the OWLReasoner answers. */
public final class AnswersTest extends Fixture {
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
        expectEntailments("TransitiveObjectProperty(:q) ObjectPropertyDomain(:q owl:Nothing)",
                List.of("DisjointObjectProperties(:q :z)", "DisjointObjectProperties(:q :a)"), List.of());
    }

    @Test
    public void entailmentsOfEveryOtherKind() {
        expectEntailments("DisjointUnion(:A :B :C) HasKey(:A (:r) (:p)) SubDataPropertyOf(:q :p)"
                + " FunctionalDataProperty(:p) DataPropertyRange(:p xsd:byte)"
                + " DataPropertyAssertion(:q :a \"1\"^^xsd:int)"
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
        Set<OWLLiteral> given = new HashSet<>(List.of(
                factory.getOWLLiteral("plain", ""), factory.getOWLLiteral("typed"),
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
        OWLOntology ontology = load("DisjointUnion(:A :B :B) SubClassOf(:B ObjectUnionOf(:C :C))");
        for (OWLAxiom axiom : List.of(factory.getOWLEquivalentClassesAxiom(new OWLClass[] {type("A")}),
                factory.getOWLDifferentIndividualsAxiom(one("a")), factory.getOWLDisjointDataPropertiesAxiom(data("p")),
                factory.getOWLSubClassOfAxiom(type("D"), factory.getOWLObjectOneOf()),
                factory.getOWLSubPropertyChainOfAxiom(List.of(role("r")), role("s")))) {
            manager.applyChanges(List.of(new AddAxiom(ontology, axiom)));
        }
        OWLReasoner reasoner = reasoner(ontology);
        expect("A=B", reasoner.getSubClasses(type("C"), true));
        expect("D=Nothing", reasoner.getUnsatisfiableClasses());
        expect("s", reasoner.getSuperObjectProperties(role("r"), true));
        expect("a", reasoner.getInstances(factory.getOWLThing(), false));
        expect("p", reasoner.getSubDataProperties(factory.getOWLTopDataProperty(), true));
        manager.applyChanges(List.of(new AddAxiom(ontology, factory.getOWLDifferentIndividualsAxiom(one("b")))));
        reasoner.flush();
        expect("a b", reasoner.getInstances(factory.getOWLThing(), false));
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
}
