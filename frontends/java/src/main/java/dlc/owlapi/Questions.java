package dlc.owlapi;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.HasProperty;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyCharacteristicAxiom;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** dlc's queries under the reasoner's configuration: fresh entities, progress, and what has been computed. */
final class Questions {
    static final Set<InferenceType> HIERARCHIES = Collections.unmodifiableSet(EnumSet.of(
            InferenceType.CLASS_HIERARCHY, InferenceType.OBJECT_PROPERTY_HIERARCHY,
            InferenceType.DATA_PROPERTY_HIERARCHY));

    private static final Map<AxiomType<?>, String> CHARACTERISTICS = new HashMap<>();

    static {
        CHARACTERISTICS.put(AxiomType.FUNCTIONAL_OBJECT_PROPERTY, "Functional");
        CHARACTERISTICS.put(AxiomType.INVERSE_FUNCTIONAL_OBJECT_PROPERTY, "InverseFunctional");
        CHARACTERISTICS.put(AxiomType.TRANSITIVE_OBJECT_PROPERTY, "Transitive");
        CHARACTERISTICS.put(AxiomType.SYMMETRIC_OBJECT_PROPERTY, "Symmetric");
        CHARACTERISTICS.put(AxiomType.ASYMMETRIC_OBJECT_PROPERTY, "Asymmetric");
        CHARACTERISTICS.put(AxiomType.REFLEXIVE_OBJECT_PROPERTY, "Reflexive");
        CHARACTERISTICS.put(AxiomType.IRREFLEXIVE_OBJECT_PROPERTY, "Irreflexive");
    }

    private final OWLReasonerConfiguration configuration;
    private final Axioms axioms;
    private final Terms terms;
    private final Connection connection;

    /** The last revision of the axioms for which each was known. */
    private final Map<InferenceType, Long> computed = new ConcurrentHashMap<>();
    private volatile long consistent = -1;

    Questions(OWLReasonerConfiguration configuration, Axioms axioms, Terms terms, Connection connection) {
        this.configuration = configuration;
        this.axioms = axioms;
        this.terms = terms;
        this.connection = connection;
    }

    /** Each of the flags is a key that is true. */
    private static JsonObject query(String task, String subject, String... flags) {
        JsonObject query = new JsonObject();
        query.addProperty(task, subject);
        for (String flag : flags) {
            query.addProperty(flag, true);
        }
        return query;
    }

    void admit(OWLObject object) {
        if (configuration.getFreshEntityPolicy() == FreshEntityPolicy.DISALLOW) {
            List<OWLEntity> fresh = axioms.freshEntities(object);
            if (!fresh.isEmpty()) {
                throw new FreshEntitiesException(fresh);
            }
        }
    }

    boolean isConsistent() {
        long revision = axioms.revision();
        if (consistent != revision && !connection.ask(query("consistent", "")).getAsBoolean()) {
            return false;
        }
        consistent = revision;
        return true;
    }

    /** dlc answers these for inconsistent axioms too, but the OWL API wants an exception. */
    boolean decide(String task, String subject) {
        if (!isConsistent()) {
            throw new InconsistentOntologyException();
        }
        return subject.trim().isEmpty() || connection.ask(query(task, subject)).getAsBoolean();
    }

    JsonArray list(String task, OWLObject subject, String... flags) {
        admit(subject);
        return connection.ask(query(task, terms.subject(subject), flags)).getAsJsonArray();
    }

    /** As an axiom, `FunctionalObjectProperty` is refused for a property that is not simple. The listing is not. */
    boolean hasCharacteristic(OWLObjectPropertyCharacteristicAxiom axiom) {
        HasProperty<?> about = axiom; // whose method has one signature in both versions of the OWL API
        return list("characteristics", about.getProperty())
                .contains(new JsonPrimitive(CHARACTERISTICS.get(axiom.getAxiomType())));
    }

    JsonArray values(OWLNamedIndividual individual, OWLPropertyExpression property, String... flags) {
        admit(individual);
        admit(property);
        JsonObject query = query("values", terms.subject(property), flags);
        query.addProperty("individual", terms.subject(individual));
        return connection.ask(query).getAsJsonArray();
    }

    /** Groups from a listing that rests on a hierarchy. */
    JsonArray groups(InferenceType hierarchy, String task, OWLObject subject, boolean direct, String... flags) {
        admit(subject);
        compute(hierarchy);
        JsonObject query = query(task, terms.subject(subject), flags);
        query.addProperty("grouped", true);
        query.addProperty("direct", direct);
        return connection.ask(query).getAsJsonArray();
    }

    boolean isComputed(InferenceType type) {
        return computed.getOrDefault(type, -1L) == axioms.revision();
    }

    /** dlc keeps a hierarchy once any question has needed it. */
    void compute(InferenceType hierarchy) {
        if (!HIERARCHIES.contains(hierarchy) || isComputed(hierarchy)) {
            return;
        }
        OWLDataFactory factory = terms.factory();
        boolean classes = hierarchy == InferenceType.CLASS_HIERARCHY;
        OWLObject top = classes ? factory.getOWLThing() : hierarchy == InferenceType.OBJECT_PROPERTY_HIERARCHY
                ? factory.getOWLTopObjectProperty() : factory.getOWLTopDataProperty();
        long revision = axioms.revision();
        ReasonerProgressMonitor monitor = configuration.getProgressMonitor();
        monitor.reasonerTaskStarted(classes ? ReasonerProgressMonitor.CLASSIFYING : "Classifying properties");
        try {
            monitor.reasonerTaskBusy();
            list(classes ? "classes" : "properties", top, "equivalent");
            computed.put(hierarchy, revision);
        } finally {
            monitor.reasonerTaskStopped();
        }
    }
}
