import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.util.OWLEntityRenamer;
import org.semanticweb.owlapi.vocab.XSDVocabulary;

/** HermiT, under limits on its processor time. Its answers are kept in a file, so that it is asked nothing twice. */
final class Referee {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final String LATE = "?late";
    private static final String FAULT = "?fault";
    private static final String CONSISTENCY = "CONSISTENCY";

    private final OWLOntology ontology;
    private final Path file;
    private final double callSeconds;
    private final double stepSeconds;
    private final Properties answers = new Properties(); // each is the seconds, a space and the text
    private final Set<String> prepared = new HashSet<>();
    private final Set<String> unprepared = new TreeSet<>();
    private volatile OWLReasoner hermit;
    private double spent;

    /** A step is what many calls rest on: consistency, a hierarchy, or the individuals' types or values. */
    Referee(OWLOntology ontology, Path file, double callSeconds, double stepSeconds) throws IOException {
        this.ontology = ontology;
        this.file = file;
        this.callSeconds = callSeconds;
        this.stepSeconds = stepSeconds;
        if (Files.exists(file)) {
            try (Reader reader = Files.newBufferedReader(file)) {
                answers.load(reader);
            }
        }
    }

    /** The seconds of all calls so far, whether they were made now or recalled. */
    double spent() {
        return spent;
    }

    boolean answersAtAll() {
        return !unprepared.contains(CONSISTENCY);
    }

    /** The steps that it did not finish. */
    Set<String> unprepared() {
        return unprepared;
    }

    /** Empty if it takes too long or fails, or if a step that it needs does. */
    Optional<String> ask(String key, List<InferenceType> needs, Function<OWLReasoner, String> question) {
        if (!isKnown(key, callSeconds)) {
            if (!prepare(CONSISTENCY, OWLReasoner::isConsistent) || !needs.stream().allMatch(this::prepare)) {
                return Optional.empty();
            }
            run(key, callSeconds, question);
        }
        spent += seconds(key);
        return Optional.of(text(key)).filter(text -> !text.startsWith("?"));
    }

    boolean wasLate(String key) {
        return answers.containsKey(key) && LATE.equals(text(key));
    }

    private double seconds(String key) {
        return Double.parseDouble(answers.getProperty(key).split(" ", 2)[0]);
    }

    private String text(String key) {
        return answers.getProperty(key).split(" ", 2)[1];
    }

    private boolean isKnown(String key, double limit) {
        return answers.containsKey(key) && !(wasLate(key) && seconds(key) < limit);
    }

    private boolean prepare(InferenceType type) {
        return prepare(type.name(), reasoner -> {
            reasoner.precomputeInferences(type);
            return true;
        });
    }

    private boolean prepare(String step, Function<OWLReasoner, Boolean> work) {
        boolean hopeless = isKnown(step, stepSeconds) && text(step).startsWith("?");
        if (!hopeless && prepared.add(step)) {
            run(step, stepSeconds, work.andThen(String::valueOf));
        }
        if (text(step).startsWith("?")) {
            unprepared.add(step);
        }
        return !unprepared.contains(step);
    }

    /** HermiT does not know xsd:date, nor that no date is a number or a Boolean. It knows that of xsd:dateTime. */
    private OWLOntology withoutDates() throws OWLOntologyCreationException {
        if (!ontology.containsDatatypeInSignature(XSDVocabulary.DATE.getIRI())) {
            return ontology;
        }
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        OWLOntology copy = manager.createOntology(ontology.getAxioms());
        manager.applyChanges(new OWLEntityRenamer(manager, Set.of(copy)).changeIRI(
                manager.getOWLDataFactory().getOWLDatatype(XSDVocabulary.DATE.getIRI()),
                XSDVocabulary.DATE_TIME.getIRI()));
        return copy;
    }

    private String answer(Function<OWLReasoner, String> question) {
        try {
            if (hermit == null) {
                Configuration configuration = new Configuration();
                configuration.ignoreUnsupportedDatatypes = true;
                hermit = new ReasonerFactory().createReasoner(withoutDates(), configuration);
            }
            return question.apply(hermit);
        } catch (ReasonerInterruptedException e) {
            return LATE;
        } catch (OWLOntologyCreationException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return FAULT + " " + e.getClass().getSimpleName();
        }
    }

    private void run(String key, double limit, Function<OWLReasoner, String> question) {
        AtomicReference<String> result = new AtomicReference<>();
        Thread thread = new Thread(() -> {
            String text = answer(question);
            result.set(THREADS.getCurrentThreadCpuTime() / 1e9 + " " + text);
        });
        thread.start();
        try {
            for (; thread.isAlive(); thread.join(1)) {
                if (hermit != null && THREADS.getThreadCpuTime(thread.getId()) > limit * 1e9) {
                    hermit.interrupt();
                }
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        keep(key, result.get());
    }

    private void keep(String key, String result) {
        Properties entry = new Properties();
        entry.setProperty(key, result);
        answers.putAll(entry);
        try (Writer writer = Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            entry.store(writer, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
