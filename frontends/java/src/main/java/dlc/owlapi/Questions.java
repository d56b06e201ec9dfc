package dlc.owlapi;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.HasProperty;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDisjointObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyCharacteristicAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** dlc's queries under the reasoner's configuration: fresh entities, progress, and what has been computed. */
final class Questions {
    static final Set<InferenceType> PRECOMPUTABLE = Collections.unmodifiableSet(EnumSet.of(
            InferenceType.CLASS_HIERARCHY, InferenceType.OBJECT_PROPERTY_HIERARCHY,
            InferenceType.DATA_PROPERTY_HIERARCHY, InferenceType.CLASS_ASSERTIONS, InferenceType.SAME_INDIVIDUAL));

    private static final String CLASSIFYING_PROPERTIES = "Classifying properties";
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
    private boolean hasCharacteristic(OWLObjectPropertyCharacteristicAxiom axiom) {
        HasProperty<?> about = axiom; // whose method has one signature in both versions of the OWL API
        return list("characteristics", about.getProperty())
                .contains(new JsonPrimitive(CHARACTERISTICS.get(axiom.getAxiomType())));
    }

    /** Likewise for `DisjointObjectProperties`, but the listing is far more work. */
    private boolean areDisjoint(OWLDisjointObjectPropertiesAxiom axiom) {
        try {
            return decide("entails", terms.functional(axiom));
        } catch (Connection.Refusal e) {
            return areListedAsDisjoint(new ArrayList<>(axiom.getProperties()));
        }
    }

    private boolean areListedAsDisjoint(List<OWLObjectPropertyExpression> others) {
        while (others.size() > 1) {
            Set<OWLObjectPropertyExpression> disjoint = new HashSet<>();
            OWLObjectPropertyExpression subject = others.remove(0);
            for (JsonElement group : list("properties", subject, "disjoint", "grouped")) {
                group.getAsJsonArray().forEach(member -> disjoint.add(terms.objectProperty(member)));
            }
            // An empty property is disjoint from itself, and from fresh ones, which no list has.
            if (!disjoint.contains(subject) && !disjoint.containsAll(others)) {
                return false;
            }
        }
        return true;
    }

    /** Takes logical axioms without annotations. Stated ones need no question, whatever their anonymous individuals. */
    boolean entails(List<OWLAxiom> conclusion) {
        List<OWLAxiom> rest = new ArrayList<>();
        for (OWLAxiom axiom : axioms.hasAll(conclusion) ? Collections.<OWLAxiom>emptyList() : conclusion) {
            if (axiom instanceof OWLObjectPropertyCharacteristicAxiom) {
                if (!hasCharacteristic((OWLObjectPropertyCharacteristicAxiom) axiom)) {
                    return false;
                }
            } else if (axiom instanceof OWLDisjointObjectPropertiesAxiom) {
                if (!areDisjoint((OWLDisjointObjectPropertiesAxiom) axiom)) {
                    return false;
                }
            } else {
                rest.add(axiom);
            }
        }
        return decide("entails", terms.lines(rest));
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

    /** dlc keeps each of these once any question has needed it. */
    void compute(InferenceType type) {
        OWLDataFactory factory = terms.factory();
        switch (type) {
            case CLASS_HIERARCHY:
                compute(type, ReasonerProgressMonitor.CLASSIFYING, "classes", factory.getOWLThing(), "equivalent");
                break;
            case OBJECT_PROPERTY_HIERARCHY:
                compute(type, CLASSIFYING_PROPERTIES, "properties", factory.getOWLTopObjectProperty(), "equivalent");
                break;
            case DATA_PROPERTY_HIERARCHY:
                compute(type, CLASSIFYING_PROPERTIES, "properties", factory.getOWLTopDataProperty(), "equivalent");
                break;
            case CLASS_ASSERTIONS:
                compute(InferenceType.CLASS_HIERARCHY);
                compute(type, ReasonerProgressMonitor.REALIZING, "instances", factory.getOWLThing(), "direct");
                break;
            case SAME_INDIVIDUAL:
                compute(type, "Finding same individuals", "instances", factory.getOWLThing(), "grouped");
                break;
            default:
                break;
        }
    }

    private void compute(InferenceType type, String title, String task, OWLObject subject, String flag) {
        if (isComputed(type)) {
            return;
        }
        long revision = axioms.revision();
        ReasonerProgressMonitor monitor = configuration.getProgressMonitor();
        monitor.reasonerTaskStarted(title);
        try {
            monitor.reasonerTaskBusy();
            list(task, subject, flag);
            computed.put(type, revision);
        } finally {
            monitor.reasonerTaskStopped();
        }
    }
}
