import dlc.owlapi.DlcReasonerFactory;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.ReasonerFactory;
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
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * Puts every query method of OWLReasoner to dlc and to HermiT, for some entities of one ontology.
 * Usage: Agreement FILE ENTITIES SECONDS
 *
 * <p>Where they differ on an item, HermiT is asked about that item alone, as a single entailment. If it then sides with
 * dlc, its listing is at fault and not dlc's. A method for which HermiT needs over SECONDS of the processor,
 * or fails, is skipped.
 */
public final class Agreement {
    private final OWLOntology ontology;
    private final OWLDataFactory factory;
    private final int entities;
    private final int seconds;
    private final OWLReasoner dlc;
    private OWLReasoner hermit;
    private final Random random = new Random(1);
    private final Set<String> tooSlow = new TreeSet<>();
    private Set<?> listed; // by either, in the answers that are in dispute
    private int passed;
    private int failed;
    private int retracted;

    private Agreement(OWLOntology ontology, int entities, int seconds) {
        this.ontology = ontology;
        this.entities = entities;
        this.seconds = seconds;
        factory = ontology.getOWLOntologyManager().getOWLDataFactory();
        dlc = new DlcReasonerFactory().createReasoner(ontology);
    }

    private <T> List<T> some(Collection<T> all) {
        List<T> sorted = new ArrayList<>(new TreeSet<>(all));
        Collections.shuffle(sorted, random);
        return sorted.subList(0, Math.min(entities, sorted.size()));
    }

    /** Empty if HermiT takes too long or fails. It is then made anew. */
    private <T> Optional<T> askHermit(Function<OWLReasoner, T> question) {
        if (hermit == null) {
            Configuration configuration = new Configuration();
            configuration.ignoreUnsupportedDatatypes = true;
            hermit = new ReasonerFactory().createReasoner(ontology, configuration);
        }
        OWLReasoner asked = hermit;
        FutureTask<T> answer = new FutureTask<>(() -> question.apply(asked));
        Thread thread = new Thread(answer);
        thread.start();
        while (!answer.isDone()) {
            if (ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) > seconds * 1e9) {
                asked.interrupt();
            }
            LockSupport.parkNanos(10_000_000);
        }
        try {
            return Optional.of(answer.get());
        } catch (ExecutionException | InterruptedException e) {
            System.out.println("HermiT ends in " + e.getCause().getClass().getSimpleName());
            hermit = null;
            return Optional.empty();
        }
    }

    private static <E extends OWLObject> Set<E> flat(Object answer) {
        @SuppressWarnings("unchecked")
        Set<E> items = answer instanceof NodeSet ? ((NodeSet<E>) answer).getFlattened()
                : answer instanceof Node ? ((Node<E>) answer).getEntities() : (Set<E>) answer;
        return new HashSet<>(items);
    }

    private static Object comparable(Object answer) {
        return answer instanceof NodeSet
                ? ((NodeSet<?>) answer).getNodes().stream().map(Agreement::flat).collect(Collectors.toSet())
                : answer instanceof Node ? flat(answer) : answer;
    }

    /** `belongs` decides one item by single entailments, or is null. */
    private <E extends OWLObject> void compare(String method, Object subject, Function<OWLReasoner, Object> query,
            BiFunction<OWLReasoner, E, Boolean> belongs) {
        Object ours = query.apply(dlc);
        Optional<Object> theirs = tooSlow.contains(method) ? Optional.empty() : askHermit(query);
        if (theirs.isEmpty()) {
            tooSlow.add(method);
        } else if (comparable(ours).equals(comparable(theirs.get()))) {
            passed++;
        } else if (belongs != null && retracts(flat(ours), flat(theirs.get()), belongs)) {
            System.out.println("HermiT's own entailments side with dlc on " + method + " of " + subject);
            retracted++;
        } else {
            System.out.println("FAIL " + method + " of " + subject + "\n  dlc: " + ours
                    + "\n  HermiT: " + theirs.get());
            failed++;
        }
    }

    private <E> boolean retracts(Set<E> ours, Set<E> theirs, BiFunction<OWLReasoner, E, Boolean> belongs) {
        listed = Stream.concat(ours.stream(), theirs.stream()).collect(Collectors.toSet());
        List<E> disputed = Stream.concat(ours.stream(), theirs.stream())
                .filter(item -> ours.contains(item) != theirs.contains(item)).collect(Collectors.toList());
        return !disputed.isEmpty() && disputed.stream().allMatch(item ->
                askHermit(reasoner -> belongs.apply(reasoner, item)).equals(Optional.of(ours.contains(item))));
    }

    private boolean isBelow(OWLReasoner reasoner, OWLObject part, OWLObject whole) {
        if (part instanceof OWLClassExpression) {
            return reasoner.isEntailed(
                    factory.getOWLSubClassOfAxiom((OWLClassExpression) part, (OWLClassExpression) whole));
        }
        if (part instanceof OWLDataProperty) {
            return reasoner.isEntailed(
                    factory.getOWLSubDataPropertyOfAxiom((OWLDataProperty) part, (OWLDataProperty) whole));
        }
        OWLClass marked = factory.getOWLClass(IRI.create("urn:marked"));
        return isBelow(reasoner, factory.getOWLObjectSomeValuesFrom((OWLObjectPropertyExpression) part, marked),
                factory.getOWLObjectSomeValuesFrom((OWLObjectPropertyExpression) whole, marked));
    }

    private boolean isUnder(OWLReasoner reasoner, OWLObject part, OWLObject whole, boolean direct) {
        return isBelow(reasoner, part, whole) && !isBelow(reasoner, whole, part)
                && !(direct && listed.stream().map(OWLObject.class::cast).anyMatch(between ->
                        isUnder(reasoner, part, between, false) && isUnder(reasoner, between, whole, false)));
    }

    private BiFunction<OWLReasoner, OWLObject, Boolean> below(OWLObject subject, boolean direct) {
        return (r, item) -> isUnder(r, item, subject, direct);
    }

    private BiFunction<OWLReasoner, OWLObject, Boolean> above(OWLObject subject, boolean direct) {
        return (r, item) -> isUnder(r, subject, item, direct);
    }

    private void compareConcept(OWLClassExpression c) {
        compare("isSatisfiable", c, r -> r.isSatisfiable(c), null);
        for (boolean direct : List.of(true, false)) {
            compare("getSubClasses", c, r -> r.getSubClasses(c, direct), below(c, direct));
            compare("getSuperClasses", c, r -> r.getSuperClasses(c, direct), above(c, direct));
            compare("getInstances", c, r -> r.getInstances(c, direct), (r, item) ->
                    isBelow(r, factory.getOWLObjectOneOf((OWLIndividual) item), c)
                    && !(direct && r.getTypes((OWLNamedIndividual) item, false).getFlattened().stream()
                            .anyMatch(type -> below(c, false).apply(r, type))));
        }
        compare("getEquivalentClasses", c, r -> r.getEquivalentClasses(c), null);
        compare("getDisjointClasses", c, r -> r.getDisjointClasses(c),
                (r, item) -> isBelow(r, item, c.getObjectComplementOf()));
    }

    private void compareRole(OWLObjectPropertyExpression p) {
        for (boolean direct : List.of(true, false)) {
            compare("getSubObjectProperties", p, r -> r.getSubObjectProperties(p, direct), below(p, direct));
            compare("getSuperObjectProperties", p, r -> r.getSuperObjectProperties(p, direct), above(p, direct));
            compare("getObjectPropertyDomains", p, r -> r.getObjectPropertyDomains(p, direct), null);
            compare("getObjectPropertyRanges", p, r -> r.getObjectPropertyRanges(p, direct), null);
        }
        compare("getEquivalentObjectProperties", p, r -> r.getEquivalentObjectProperties(p), null);
        compare("getInverseObjectProperties", p, r -> r.getInverseObjectProperties(p), null);
        OWLIndividual someone = factory.getOWLNamedIndividual(IRI.create("urn:someone"));
        compare("getDisjointObjectProperties", p, r -> r.getDisjointObjectProperties(p), (r, item) -> !r.isSatisfiable(
                factory.getOWLObjectIntersectionOf(factory.getOWLObjectHasValue(p, someone),
                        factory.getOWLObjectHasValue((OWLObjectPropertyExpression) item, someone))));
        for (OWLAxiom axiom : List.of(factory.getOWLTransitiveObjectPropertyAxiom(p),
                factory.getOWLSymmetricObjectPropertyAxiom(p), factory.getOWLFunctionalObjectPropertyAxiom(p))) {
            compare("isEntailed", axiom, r -> r.isEntailed(axiom), null);
        }
    }

    private void compareDataProperty(OWLDataProperty p) {
        if (ontology.containsObjectPropertyInSignature(p.getIRI())) {
            return; // That is not OWL 2 DL. HermiT takes the two properties for one, and dlc keeps them apart.
        }
        for (boolean direct : List.of(true, false)) {
            compare("getSubDataProperties", p, r -> r.getSubDataProperties(p, direct), below(p, direct));
            compare("getSuperDataProperties", p, r -> r.getSuperDataProperties(p, direct), above(p, direct));
            compare("getDataPropertyDomains", p, r -> r.getDataPropertyDomains(p, direct), null);
        }
        compare("getEquivalentDataProperties", p, r -> r.getEquivalentDataProperties(p), null);
        compare("getDisjointDataProperties", p, r -> r.getDisjointDataProperties(p),
                (r, item) -> r.isEntailed(factory.getOWLDisjointDataPropertiesAxiom(p, (OWLDataProperty) item)));
    }

    private void compareIndividual(OWLNamedIndividual a) {
        for (boolean direct : List.of(true, false)) {
            compare("getTypes", a, r -> r.getTypes(a, direct), direct ? null
                    : (r, item) -> isBelow(r, factory.getOWLObjectOneOf(a), item));
        }
        compare("getSameIndividuals", a, r -> r.getSameIndividuals(a), null);
        compare("getDifferentIndividuals", a, r -> r.getDifferentIndividuals(a),
                (r, item) -> r.isEntailed(factory.getOWLDifferentIndividualsAxiom(a, (OWLIndividual) item)));
        Set<OWLObjectProperty> roles = new TreeSet<>(some(ontology.getObjectPropertiesInSignature()));
        ontology.getObjectPropertyAssertionAxioms(a).forEach(told -> roles.add(told.getProperty().getNamedProperty()));
        for (OWLObjectProperty p : roles) {
            compare("getObjectPropertyValues", List.of(a, p), r -> r.getObjectPropertyValues(a, p),
                    (r, item) -> r.isEntailed(factory.getOWLObjectPropertyAssertionAxiom(p, a, (OWLIndividual) item)));
        }
        for (OWLDataProperty p : some(ontology.getDataPropertiesInSignature())) {
            compare("getDataPropertyValues", List.of(a, p), r -> r.getDataPropertyValues(a, p),
                    (r, item) -> r.isEntailed(factory.getOWLDataPropertyAssertionAxiom(p, a, (OWLLiteral) item)));
        }
    }

    private void compareAll() {
        compare("isConsistent", "all", OWLReasoner::isConsistent, null);
        compare("getUnsatisfiableClasses", "all", OWLReasoner::getUnsatisfiableClasses, null);
        if (!tooSlow.isEmpty()) {
            return;
        }
        compare("getTopClassNode", "all", OWLReasoner::getTopClassNode, null);
        compare("getBottomClassNode", "all", OWLReasoner::getBottomClassNode, null);
        compare("getTopObjectPropertyNode", "all", OWLReasoner::getTopObjectPropertyNode, null);
        compare("getBottomObjectPropertyNode", "all", OWLReasoner::getBottomObjectPropertyNode, null);
        compare("getTopDataPropertyNode", "all", OWLReasoner::getTopDataPropertyNode, null);
        compare("getBottomDataPropertyNode", "all", OWLReasoner::getBottomDataPropertyNode, null);
        some(ontology.getClassesInSignature()).forEach(this::compareConcept);
        some(ontology.getNestedClassExpressions().stream().filter(OWLClassExpression::isAnonymous)
                .collect(Collectors.toList())).forEach(this::compareConcept);
        some(ontology.getObjectPropertiesInSignature()).forEach(p -> compareRole(
                random.nextInt(4) == 0 ? p.getInverseProperty() : p));
        some(ontology.getDataPropertiesInSignature()).forEach(this::compareDataProperty);
        some(ontology.getIndividualsInSignature()).forEach(this::compareIndividual);
    }

    public static void main(String[] arguments) throws OWLOntologyCreationException {
        OWLOntology ontology =
                OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(arguments[0]));
        Agreement run = new Agreement(ontology, Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
        run.compareAll();
        System.out.printf("%s: %d agree, %d retracted by HermiT, %d differ; without HermiT's answer: %s%n",
                new File(arguments[0]).getName(), run.passed, run.retracted, run.failed, run.tooSlow);
        System.exit(run.failed == 0 ? 0 : 1);
    }
}
