import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_ASSERTIONS;
import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_HIERARCHY;
import static org.semanticweb.owlapi.reasoner.InferenceType.DATA_PROPERTY_HIERARCHY;
import static org.semanticweb.owlapi.reasoner.InferenceType.OBJECT_PROPERTY_ASSERTIONS;
import static org.semanticweb.owlapi.reasoner.InferenceType.OBJECT_PROPERTY_HIERARCHY;
import dlc.owlapi.DlcReasonerFactory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/**
 * Puts every query method of OWLReasoner to dlc and to HermiT, for one ontology.
 * Usage: Agreement FILE ANSWERS ROUNDS CALL STEP BUDGET
 *
 * <p>Each round takes another entity of each kind. HermiT's answers are kept in the file ANSWERS. It has CALL seconds
 * for a call and STEP for a hierarchy or the like, and no round starts once its calls have taken BUDGET. If it
 * cannot even tell whether the ontology is consistent, both are asked about the ontology without its assertions.
 */
public final class Agreement {
    private static final long DLC_MILLISECONDS = 60_000;
    private static final Comparison.Kind YES_OR_NO = new Comparison.Kind(Set.of());

    private final OWLOntology ontology;
    private final OWLDataFactory factory;
    private final Comparison comparison;
    private final List<OWLClass> classNames;
    private final List<OWLClassExpression> expressions;
    private final List<OWLObjectPropertyExpression> roleNames;
    private final List<OWLDataProperty> dataNames;
    private final List<OWLNamedIndividual> names;
    private final List<OWLAxiom> axioms;
    private final Comparison.Kind classes;
    private final Comparison.Kind roles;
    private final Comparison.Kind data;
    private final Comparison.Kind types;
    private final Comparison.Kind instances;
    private final Comparison.Kind individuals;
    private final Comparison.Kind values;
    private final Comparison.Kind literals;
    private int round;

    private Agreement(OWLOntology ontology, Referee referee) {
        this.ontology = ontology;
        factory = ontology.getOWLOntologyManager().getOWLDataFactory();
        comparison = new Comparison(
                new DlcReasonerFactory().createReasoner(ontology, new SimpleConfiguration(DLC_MILLISECONDS)), referee);
        classNames = shuffled(ontology.getClassesInSignature());
        expressions = shuffled(ontology.getNestedClassExpressions());
        expressions.removeIf(c -> !c.isAnonymous() || !c.getAnonymousIndividuals().isEmpty());
        roleNames = shuffled(ontology.getObjectPropertiesInSignature());
        dataNames = shuffled(ontology.getDataPropertiesInSignature());
        // That is not OWL 2 DL. HermiT takes the two properties for one, and dlc keeps them apart.
        dataNames.removeIf(p -> ontology.containsObjectPropertyInSignature(p.getIRI()));
        names = shuffled(ontology.getIndividualsInSignature());
        axioms = shuffled(ontology.getLogicalAxioms());
        axioms.removeIf(axiom -> !axiom.getAnonymousIndividuals().isEmpty());

        List<OWLObject> allRoles = with(roleNames, factory.getOWLTopObjectProperty(),
                factory.getOWLBottomObjectProperty());
        roleNames.stream().filter(p -> !p.isTopEntity()).forEach(p -> allRoles.add(p.getInverseProperty()));
        List<OWLObject> allClasses = with(classNames, factory.getOWLThing(), factory.getOWLNothing());
        classes = new Comparison.Kind(allClasses, CLASS_HIERARCHY);
        roles = new Comparison.Kind(allRoles, OBJECT_PROPERTY_HIERARCHY);
        data = new Comparison.Kind(with(dataNames, factory.getOWLTopDataProperty(), factory.getOWLBottomDataProperty()),
                DATA_PROPERTY_HIERARCHY);
        types = new Comparison.Kind(allClasses, CLASS_HIERARCHY, CLASS_ASSERTIONS);
        instances = new Comparison.Kind(names, CLASS_HIERARCHY, CLASS_ASSERTIONS);
        individuals = new Comparison.Kind(names);
        values = new Comparison.Kind(names, OBJECT_PROPERTY_ASSERTIONS);
        literals = new Comparison.Kind(Set.of(), DATA_PROPERTY_HIERARCHY);
    }

    private static <T extends OWLObject> List<T> shuffled(Collection<? extends T> all) {
        List<T> sorted = new ArrayList<>(new TreeSet<>(all));
        Collections.shuffle(sorted, new Random(1));
        return sorted;
    }

    private static List<OWLObject> with(Collection<? extends OWLObject> some, OWLObject... more) {
        List<OWLObject> all = new ArrayList<>(some);
        all.addAll(List.of(more));
        return all;
    }

    // Single entailments

    private boolean isBelow(OWLReasoner reasoner, OWLObject part, OWLObject whole) {
        if (part.equals(whole) || whole.isTopEntity() || part.isBottomEntity()) {
            return true;
        }
        if (part instanceof OWLClassExpression) {
            return !reasoner.isSatisfiable(factory.getOWLObjectIntersectionOf((OWLClassExpression) part,
                    ((OWLClassExpression) whole).getObjectComplementOf()));
        }
        if (part instanceof OWLDataProperty) {
            return reasoner.isEntailed(
                    factory.getOWLSubDataPropertyOfAxiom((OWLDataProperty) part, (OWLDataProperty) whole));
        }
        OWLClass marked = factory.getOWLClass(IRI.create("urn:marked"));
        return isBelow(reasoner, factory.getOWLObjectSomeValuesFrom((OWLObjectPropertyExpression) part, marked),
                factory.getOWLObjectSomeValuesFrom((OWLObjectPropertyExpression) whole, marked));
    }

    private boolean isUnder(OWLReasoner reasoner, OWLObject part, OWLObject whole) {
        return isBelow(reasoner, part, whole) && !isBelow(reasoner, whole, part);
    }

    /** A direct item must also have no listed one that is nearer. */
    private Comparison.Membership nearest(boolean direct, boolean upwards, BiPredicate<OWLReasoner, OWLObject> holds) {
        return (r, item, listed) -> holds.test(r, item) && !(direct && listed.stream().anyMatch(other ->
                (upwards ? isUnder(r, other, item) : isUnder(r, item, other)) && holds.test(r, other)));
    }

    private Comparison.Membership below(OWLObject subject, boolean direct) {
        return nearest(direct, false, (r, item) -> isUnder(r, item, subject));
    }

    private Comparison.Membership above(OWLObject subject, boolean direct) {
        return nearest(direct, true, (r, item) -> isUnder(r, subject, item));
    }

    private Comparison.Membership implied(OWLClassExpression subject, boolean direct) {
        return nearest(direct, true, (r, item) -> isBelow(r, subject, item));
    }

    private Comparison.Membership equivalent(OWLObject subject) {
        return (r, item, listed) -> isBelow(r, item, subject) && isBelow(r, subject, item);
    }

    private static Comparison.Membership entailing(Function<OWLObject, OWLAxiom> axiom) {
        return (r, item, listed) -> r.isEntailed(axiom.apply(item));
    }

    // The methods

    private void compareAxiom(OWLAxiom axiom) {
        OWLAxiom bare = axiom.getAxiomWithoutAnnotations();
        comparison.compare("isEntailed", bare, YES_OR_NO, r -> r.isEntailed(bare), null);
    }

    private void compareConcept(OWLClassExpression c) {
        String of = c.isAnonymous() ? "(expression)" : "";
        comparison.compare("isSatisfiable" + of, c, YES_OR_NO, r -> r.isSatisfiable(c), null);
        for (boolean direct : List.of(true, false)) {
            List<Object> subject = List.of(c, direct);
            comparison.compare("getSubClasses" + of, subject, classes, r -> r.getSubClasses(c, direct),
                    below(c, direct));
            comparison.compare("getSuperClasses" + of, subject, classes, r -> r.getSuperClasses(c, direct),
                    above(c, direct));
            comparison.compare("getInstances" + of, subject, instances, r -> r.getInstances(c, direct),
                    (r, item, listed) -> r.isEntailed(factory.getOWLClassAssertionAxiom(c, (OWLIndividual) item))
                    && !(direct && r.getTypes((OWLNamedIndividual) item, true).getFlattened().stream()
                            .anyMatch(type -> isUnder(r, type, c))));
        }
        comparison.compare("getEquivalentClasses" + of, c, classes, r -> r.getEquivalentClasses(c), equivalent(c));
        comparison.compare("getDisjointClasses" + of, c, classes, r -> r.getDisjointClasses(c),
                (r, item, listed) -> isBelow(r, item, c.getObjectComplementOf()));
        compareAxiom(factory.getOWLSubClassOfAxiom(classNames.get((round + 1) % classNames.size()), c));
    }

    private void compareRole(OWLObjectPropertyExpression p) {
        OWLObjectPropertyExpression inverse = p.isAnonymous() ? p.getNamedProperty() : p.getInverseProperty();
        for (boolean direct : List.of(true, false)) {
            List<Object> subject = List.of(p, direct);
            comparison.compare("getSubObjectProperties", subject, roles, r -> r.getSubObjectProperties(p, direct),
                    below(p, direct));
            comparison.compare("getSuperObjectProperties", subject, roles, r -> r.getSuperObjectProperties(p, direct),
                    above(p, direct));
            comparison.compare("getObjectPropertyDomains", subject, classes, r -> r.getObjectPropertyDomains(p, direct),
                    implied(factory.getOWLObjectSomeValuesFrom(p, factory.getOWLThing()), direct));
            comparison.compare("getObjectPropertyRanges", subject, classes, r -> r.getObjectPropertyRanges(p, direct),
                    implied(factory.getOWLObjectSomeValuesFrom(inverse, factory.getOWLThing()), direct));
        }
        comparison.compare("getEquivalentObjectProperties", p, roles, r -> r.getEquivalentObjectProperties(p),
                equivalent(p));
        comparison.compare("getInverseObjectProperties", p, roles, r -> r.getInverseObjectProperties(p),
                equivalent(inverse));
        OWLIndividual someone = factory.getOWLNamedIndividual(IRI.create("urn:someone"));
        comparison.compare("getDisjointObjectProperties", p, roles, r -> r.getDisjointObjectProperties(p),
                (r, item, listed) -> !r.isSatisfiable(factory.getOWLObjectIntersectionOf(
                        factory.getOWLObjectHasValue(p, someone),
                        factory.getOWLObjectHasValue((OWLObjectPropertyExpression) item, someone))));
        List.of(factory.getOWLTransitiveObjectPropertyAxiom(p), factory.getOWLSymmetricObjectPropertyAxiom(p),
                factory.getOWLFunctionalObjectPropertyAxiom(p)).forEach(this::compareAxiom);
    }

    private void compareDataProperty(OWLDataProperty p) {
        for (boolean direct : List.of(true, false)) {
            List<Object> subject = List.of(p, direct);
            comparison.compare("getSubDataProperties", subject, data, r -> r.getSubDataProperties(p, direct),
                    below(p, direct));
            comparison.compare("getSuperDataProperties", subject, data, r -> r.getSuperDataProperties(p, direct),
                    above(p, direct));
            comparison.compare("getDataPropertyDomains", subject, classes, r -> r.getDataPropertyDomains(p, direct),
                    implied(factory.getOWLDataSomeValuesFrom(p, factory.getTopDatatype()), direct));
        }
        comparison.compare("getEquivalentDataProperties", p, data, r -> r.getEquivalentDataProperties(p),
                equivalent(p));
        comparison.compare("getDisjointDataProperties", p, data, r -> r.getDisjointDataProperties(p),
                entailing(item -> item.equals(p) || item.isTopEntity()
                        ? factory.getOWLDataPropertyDomainAxiom(p, factory.getOWLNothing())
                        : factory.getOWLDisjointDataPropertiesAxiom(p, (OWLDataProperty) item)));
        compareAxiom(factory.getOWLFunctionalDataPropertyAxiom(p));
    }

    private <T> Set<T> oneOf(List<T> all) {
        return all.isEmpty() ? Set.of() : Set.of(all.get(round % all.size()));
    }

    /** For one property of the ontology, and for those that the individual is said to have. */
    private void compareValues(OWLNamedIndividual a) {
        Set<OWLObjectPropertyExpression> objectProperties = new TreeSet<>(oneOf(roleNames));
        ontology.getObjectPropertyAssertionAxioms(a).forEach(told -> objectProperties.add(told.getProperty()));
        for (OWLObjectPropertyExpression p : objectProperties) {
            comparison.compare("getObjectPropertyValues", List.of(a, p), values, r -> r.getObjectPropertyValues(a, p),
                    entailing(item -> factory.getOWLClassAssertionAxiom(
                            factory.getOWLObjectHasValue(p, (OWLIndividual) item), a)));
        }
        Set<OWLDataProperty> dataProperties = new TreeSet<>(oneOf(dataNames));
        dataProperties.addAll(ontology.getDataPropertyAssertionAxioms(a).stream()
                .map(told -> told.getProperty().asOWLDataProperty()).collect(Collectors.toList()));
        for (OWLDataProperty p : dataProperties) {
            comparison.compare("getDataPropertyValues", List.of(a, p), literals, r -> r.getDataPropertyValues(a, p),
                    entailing(item -> factory.getOWLDataPropertyAssertionAxiom(p, a, (OWLLiteral) item)));
        }
    }

    private void compareIndividual(OWLNamedIndividual a) {
        OWLClassExpression only = factory.getOWLObjectOneOf(a);
        for (boolean direct : List.of(true, false)) {
            comparison.compare("getTypes", List.of(a, direct), types, r -> r.getTypes(a, direct),
                    implied(only, direct));
        }
        comparison.compare("getSameIndividuals", a, individuals, r -> r.getSameIndividuals(a),
                (r, item, listed) -> isBelow(r, only, factory.getOWLObjectOneOf((OWLIndividual) item)));
        comparison.compare("getDifferentIndividuals", a, individuals, r -> r.getDifferentIndividuals(a),
                (r, item, listed) -> isBelow(r, only,
                        factory.getOWLObjectOneOf((OWLIndividual) item).getObjectComplementOf()));
        compareValues(a);
    }

    private void compareEnd(String method, Comparison.Kind kind, Function<OWLReasoner, Object> query, OWLObject end) {
        comparison.compare(method, "", kind, query, equivalent(end));
    }

    private void compareWhole() {
        comparison.compare("isConsistent", "", YES_OR_NO, OWLReasoner::isConsistent, null);
        compareEnd("getUnsatisfiableClasses", classes, OWLReasoner::getUnsatisfiableClasses, factory.getOWLNothing());
        compareEnd("getTopClassNode", classes, OWLReasoner::getTopClassNode, factory.getOWLThing());
        compareEnd("getBottomClassNode", classes, OWLReasoner::getBottomClassNode, factory.getOWLNothing());
        compareEnd("getTopObjectPropertyNode", roles, OWLReasoner::getTopObjectPropertyNode,
                factory.getOWLTopObjectProperty());
        compareEnd("getBottomObjectPropertyNode", roles, OWLReasoner::getBottomObjectPropertyNode,
                factory.getOWLBottomObjectProperty());
        compareEnd("getTopDataPropertyNode", data, OWLReasoner::getTopDataPropertyNode,
                factory.getOWLTopDataProperty());
        compareEnd("getBottomDataPropertyNode", data, OWLReasoner::getBottomDataPropertyNode,
                factory.getOWLBottomDataProperty());
    }

    private <T> void next(List<T> all, Consumer<T> compare) {
        if (round < all.size()) {
            compare.accept(all.get(round));
        }
    }

    private void compareRound() {
        next(classNames, this::compareConcept);
        next(roleNames, p -> compareRole(round % 4 == 3 ? p.getInverseProperty() : p));
        next(dataNames, this::compareDataProperty);
        next(names, this::compareIndividual);
        next(expressions, this::compareConcept);
        next(axioms, this::compareAxiom);
    }

    /** Whether HermiT could take part. */
    private static boolean compare(OWLOntology ontology, String title, Path answers, String[] arguments)
            throws IOException {
        Referee referee =
                new Referee(ontology, answers, Double.parseDouble(arguments[3]), Double.parseDouble(arguments[4]));
        Agreement run = new Agreement(ontology, referee);
        run.compareWhole();
        while (run.round < Integer.parseInt(arguments[2]) && referee.answersAtAll()
                && (run.round == 0 || referee.spent() < Double.parseDouble(arguments[5]))) {
            run.compareRound();
            run.round++;
        }
        run.comparison.report(title + ", " + run.round + " rounds");
        if (run.comparison.count(Comparison.Outcome.FAILED) > 0) {
            System.exit(1);
        }
        return referee.answersAtAll();
    }

    public static void main(String[] arguments) throws OWLOntologyCreationException, IOException {
        File file = new File(arguments[0]);
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        OWLOntology ontology = manager.loadOntologyFromOntologyDocument(file);
        if (!compare(ontology, file.getName(), Path.of(arguments[1]), arguments)) {
            manager.removeAxioms(ontology, ontology.getABoxAxioms(Imports.EXCLUDED));
            compare(ontology, file.getName() + " without assertions", Path.of(arguments[1] + "-tbox"), arguments);
        }
    }
}
