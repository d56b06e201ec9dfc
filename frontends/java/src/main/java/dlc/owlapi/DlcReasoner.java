package dlc.owlapi;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataPropertyExpression;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.impl.DefaultNode;
import org.semanticweb.owlapi.reasoner.impl.DefaultNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNode;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLDataPropertyNode;
import org.semanticweb.owlapi.reasoner.impl.OWLDataPropertyNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNode;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLObjectPropertyNode;
import org.semanticweb.owlapi.reasoner.impl.OWLObjectPropertyNodeSet;
import org.semanticweb.owlapi.util.Version;

/** The OWL API's questions, each as one of dlc's listings. All reasoning is dlc's. */
final class DlcReasoner implements OWLReasoner {
    private final OWLOntology root;
    private final OWLOntologyManager manager;
    private final OWLReasonerConfiguration configuration;
    private final BufferingMode mode;
    private final Axioms axioms;
    private final Terms terms;
    private final Connection connection;
    private final Questions questions;

    DlcReasoner(OWLOntology root, OWLReasonerConfiguration configuration, BufferingMode mode) {
        this.root = root;
        this.configuration = configuration;
        this.mode = mode;
        manager = root.getOWLOntologyManager();
        axioms = new Axioms(root, mode);
        terms = new Terms(root);
        connection = new Connection(axioms, terms, configuration.getTimeOut());
        questions = new Questions(configuration, axioms, terms, connection);
        manager.addOntologyChangeListener(axioms);
    }

    // The reasoner and its changes

    @Override
    public String getReasonerName() {
        return DlcReasonerFactory.NAME;
    }

    @Override
    public Version getReasonerVersion() {
        String[] parts = connection.version().split("\\D");
        return new Version(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]), 0);
    }

    @Override
    public OWLOntology getRootOntology() {
        return root;
    }

    @Override
    public BufferingMode getBufferingMode() {
        return mode;
    }

    @Override
    public long getTimeOut() {
        return configuration.getTimeOut();
    }

    @Override
    public FreshEntityPolicy getFreshEntityPolicy() {
        return configuration.getFreshEntityPolicy();
    }

    @Override
    public IndividualNodeSetPolicy getIndividualNodeSetPolicy() {
        return configuration.getIndividualNodeSetPolicy();
    }

    @Override
    public List<OWLOntologyChange> getPendingChanges() {
        return axioms.pendingChanges();
    }

    @Override
    public Set<OWLAxiom> getPendingAxiomAdditions() {
        return axioms.pendingEdit().added;
    }

    @Override
    public Set<OWLAxiom> getPendingAxiomRemovals() {
        return axioms.pendingEdit().removed;
    }

    @Override
    public void flush() {
        axioms.flush();
    }

    @Override
    public void interrupt() {
        connection.interrupt();
    }

    @Override
    public void dispose() {
        manager.removeOntologyChangeListener(axioms);
        connection.close();
    }

    @Override
    public void precomputeInferences(InferenceType... types) {
        for (InferenceType type : types) {
            questions.compute(type);
        }
    }

    @Override
    public boolean isPrecomputed(InferenceType type) {
        return questions.isComputed(type);
    }

    @Override
    public Set<InferenceType> getPrecomputableInferenceTypes() {
        return Questions.PRECOMPUTABLE;
    }

    // Yes or no

    @Override
    public boolean isConsistent() {
        return questions.isConsistent();
    }

    @Override
    public boolean isSatisfiable(OWLClassExpression concept) {
        questions.admit(concept);
        return questions.decide("satisfiable", terms.functional(concept));
    }

    @Override
    public boolean isEntailed(OWLAxiom axiom) {
        return isEntailed(Collections.singleton(axiom));
    }

    @Override
    public boolean isEntailed(Set<? extends OWLAxiom> conclusion) {
        List<OWLAxiom> logical = new ArrayList<>();
        for (OWLAxiom annotated : conclusion) {
            OWLAxiom axiom = annotated.getAxiomWithoutAnnotations();
            if (axiom.isLogicalAxiom()) {
                questions.admit(axiom);
                logical.add(axiom);
            }
        }
        return questions.entails(logical);
    }

    @Override
    public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
        return true;
    }

    // Nodes

    private static <E extends OWLObject> DefaultNode<E> node(JsonElement group, Supplier<DefaultNode<E>> empty,
            Function<JsonElement, E> read) {
        DefaultNode<E> node = empty.get();
        group.getAsJsonArray().forEach(member -> node.add(read.apply(member)));
        return node;
    }

    private static <E extends OWLObject> NodeSet<E> nodes(JsonArray groups, DefaultNodeSet<E> all,
            Supplier<DefaultNode<E>> empty, Function<JsonElement, E> read) {
        groups.forEach(group -> all.addNode(node(group, empty, read)));
        return all;
    }

    /** The one node of what is equivalent. A name that no axiom has is still equivalent to itself. */
    private static <E extends OWLObject> Node<E> merged(NodeSet<E> found, DefaultNode<E> node, E itself) {
        found.getFlattened().forEach(node::add);
        if (itself != null && node.getSize() == 0) {
            node.add(itself);
        }
        return node;
    }

    private NodeSet<OWLClass> classes(String task, OWLObject subject, boolean direct, String... flags) {
        return nodes(questions.groups(InferenceType.CLASS_HIERARCHY, task, subject, direct, flags),
                new OWLClassNodeSet(), OWLClassNode::new, terms::owlClass);
    }

    private NodeSet<OWLObjectPropertyExpression> objectProperties(OWLObject subject, boolean direct, String relation) {
        return nodes(questions.groups(InferenceType.OBJECT_PROPERTY_HIERARCHY, "properties", subject, direct, relation),
                new OWLObjectPropertyNodeSet(), OWLObjectPropertyNode::new, terms::objectProperty);
    }

    private NodeSet<OWLDataProperty> dataProperties(OWLObject subject, boolean direct, String relation) {
        return nodes(questions.groups(InferenceType.DATA_PROPERTY_HIERARCHY, "properties", subject, direct, relation),
                new OWLDataPropertyNodeSet(), OWLDataPropertyNode::new, terms::dataProperty);
    }

    private String[] individualFlags() {
        boolean bySameAs = getIndividualNodeSetPolicy() == IndividualNodeSetPolicy.BY_SAME_AS;
        return bySameAs ? new String[] {"grouped"} : new String[0];
    }

    /** The items are groups, or single individuals. */
    private NodeSet<OWLNamedIndividual> individuals(JsonArray items) {
        OWLNamedIndividualNodeSet all = new OWLNamedIndividualNodeSet();
        for (JsonElement item : items) {
            all.addNode(item.isJsonArray() ? node(item, OWLNamedIndividualNode::new, terms::individual)
                    : new OWLNamedIndividualNode(terms.individual(item)));
        }
        return all;
    }

    // Classes

    @Override
    public Node<OWLClass> getTopClassNode() {
        return getEquivalentClasses(terms.factory().getOWLThing());
    }

    @Override
    public Node<OWLClass> getBottomClassNode() {
        return getEquivalentClasses(terms.factory().getOWLNothing());
    }

    @Override
    public Node<OWLClass> getUnsatisfiableClasses() {
        return getBottomClassNode();
    }

    @Override
    public NodeSet<OWLClass> getSubClasses(OWLClassExpression concept, boolean direct) {
        return classes("classes", concept, direct, "sub");
    }

    @Override
    public NodeSet<OWLClass> getSuperClasses(OWLClassExpression concept, boolean direct) {
        return classes("classes", concept, direct, "super");
    }

    @Override
    public Node<OWLClass> getEquivalentClasses(OWLClassExpression concept) {
        return merged(classes("classes", concept, false, "equivalent"), new OWLClassNode(),
                concept.isAnonymous() ? null : concept.asOWLClass());
    }

    @Override
    public NodeSet<OWLClass> getDisjointClasses(OWLClassExpression concept) {
        return classes("classes", concept, false, "disjoint");
    }

    // Object properties

    @Override
    public Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
        return getEquivalentObjectProperties(terms.factory().getOWLTopObjectProperty());
    }

    @Override
    public Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
        return getEquivalentObjectProperties(terms.factory().getOWLBottomObjectProperty());
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(OWLObjectPropertyExpression property,
            boolean direct) {
        return objectProperties(property, direct, "sub");
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(OWLObjectPropertyExpression property,
            boolean direct) {
        return objectProperties(property, direct, "super");
    }

    @Override
    public Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(OWLObjectPropertyExpression property) {
        return merged(objectProperties(property, false, "equivalent"), new OWLObjectPropertyNode(), property);
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(OWLObjectPropertyExpression property) {
        return objectProperties(property, false, "disjoint");
    }

    @Override
    public Node<OWLObjectPropertyExpression> getInverseObjectProperties(OWLObjectPropertyExpression property) {
        return getEquivalentObjectProperties(property.getInverseProperty());
    }

    @Override
    public NodeSet<OWLClass> getObjectPropertyDomains(OWLObjectPropertyExpression property, boolean direct) {
        return classes("domains", property, direct);
    }

    @Override
    public NodeSet<OWLClass> getObjectPropertyRanges(OWLObjectPropertyExpression property, boolean direct) {
        return classes("ranges", property, direct);
    }

    // Data properties

    @Override
    public Node<OWLDataProperty> getTopDataPropertyNode() {
        return getEquivalentDataProperties(terms.factory().getOWLTopDataProperty());
    }

    @Override
    public Node<OWLDataProperty> getBottomDataPropertyNode() {
        return getEquivalentDataProperties(terms.factory().getOWLBottomDataProperty());
    }

    @Override
    public NodeSet<OWLDataProperty> getSubDataProperties(OWLDataProperty property, boolean direct) {
        return dataProperties(property, direct, "sub");
    }

    @Override
    public NodeSet<OWLDataProperty> getSuperDataProperties(OWLDataProperty property, boolean direct) {
        return dataProperties(property, direct, "super");
    }

    @Override
    public Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty property) {
        return merged(dataProperties(property, false, "equivalent"), new OWLDataPropertyNode(), property);
    }

    @Override
    public NodeSet<OWLDataProperty> getDisjointDataProperties(OWLDataPropertyExpression property) {
        return dataProperties(property, false, "disjoint");
    }

    @Override
    public NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty property, boolean direct) {
        return classes("domains", property, direct);
    }

    // Individuals

    @Override
    public NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
        return classes("types", individual, direct);
    }

    @Override
    public NodeSet<OWLNamedIndividual> getInstances(OWLClassExpression concept, boolean direct) {
        List<String> flags = new ArrayList<>(Arrays.asList(individualFlags()));
        if (direct) {
            questions.compute(InferenceType.CLASS_HIERARCHY);
            flags.add("direct");
        }
        return individuals(questions.list("instances", concept, flags.toArray(new String[0])));
    }

    @Override
    public NodeSet<OWLNamedIndividual> getObjectPropertyValues(OWLNamedIndividual individual,
            OWLObjectPropertyExpression property) {
        return individuals(questions.values(individual, property, individualFlags()));
    }

    /** Every literal is a value of the top property, so only those of the others are listed for it. */
    @Override
    public Set<OWLLiteral> getDataPropertyValues(OWLNamedIndividual individual, OWLDataProperty property) {
        Set<OWLLiteral> values = new LinkedHashSet<>();
        if (property.isOWLTopDataProperty()) {
            getSubDataProperties(property, true).getNodes()
                    .forEach(part -> values.addAll(getDataPropertyValues(individual, part.getRepresentativeElement())));
            return values;
        }
        for (JsonElement spellings : questions.values(individual, property, "grouped")) {
            spellings.getAsJsonArray().forEach(value -> values.addAll(terms.literals(value)));
        }
        return values;
    }

    @Override
    public Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual individual) {
        return node(questions.list("same", individual), OWLNamedIndividualNode::new, terms::individual);
    }

    @Override
    public NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual individual) {
        return individuals(questions.list("different", individual, individualFlags()));
    }
}
