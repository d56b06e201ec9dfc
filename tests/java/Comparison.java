import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;
import org.semanticweb.owlapi.util.SimpleRenderer;

/** Holds dlc's answers against HermiT's, and counts what comes of it for each method. */
final class Comparison {
    /** So many items that dlc lists, and as many that it does not, stand for a list that HermiT does not give. */
    private static final int SPOT_CHECKS = 2;
    private static final SimpleRenderer RENDERER = new SimpleRenderer();

    /** Of one question. */
    enum Outcome {
        AGREED,
        /** HermiT's list differs, but asked about each disputed item alone, it sides with dlc. */
        RETRACTED,
        /** HermiT gives no list, and agrees on the items that it is asked about alone. */
        SAMPLED,
        UNANSWERED,
        FAILED
    }

    /** Decides by single entailments whether an item belongs in a list. `listed` has what either reasoner lists. */
    interface Membership {
        boolean holds(OWLReasoner reasoner, OWLObject item, Set<OWLObject> listed);
    }

    /** What a list may have, and the steps that HermiT needs for it. */
    static final class Kind {
        private final Collection<? extends OWLObject> candidates;
        private final List<InferenceType> needs;

        Kind(Collection<? extends OWLObject> candidates, InferenceType... needs) {
            this.candidates = new TreeSet<>(candidates);
            this.needs = List.of(needs);
        }
    }

    private final OWLReasoner dlc;
    private final Referee referee;
    private final Map<String, Map<Outcome, Integer>> tally = new TreeMap<>();
    private final Map<String, Double> longest = new TreeMap<>();
    private final Set<String> tooSlow = new HashSet<>();

    Comparison(OWLReasoner dlc, Referee referee) {
        this.dlc = dlc;
        this.referee = referee;
    }

    private static Stream<Set<? extends OWLObject>> groups(Object answer) {
        return answer instanceof NodeSet ? ((NodeSet<?>) answer).getNodes().stream().flatMap(Comparison::groups)
                : answer instanceof Node ? Stream.of(((Node<?>) answer).getEntities())
                : ((Set<?>) answer).stream().map(item -> Set.of((OWLObject) item));
    }

    private static String name(OWLObject item) {
        String text = item instanceof OWLLiteral ? RENDERER.render(item) : item.toString(); // some lack a `toString`
        return text.replaceAll("\\s", " ");
    }

    /** A line for each node. */
    private static String text(Object answer) {
        return answer instanceof Boolean ? answer.toString() : groups(answer)
                .map(group -> group.stream().map(Comparison::name).sorted().collect(Collectors.joining("\t")))
                .sorted().collect(Collectors.joining("\n"));
    }

    private static Set<String> names(String text) {
        return Arrays.stream(text.split("[\t\n]")).filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** After HermiT has once been late with a sort of question, it is given no other. */
    private Optional<String> askHermit(String sort, String key, List<InferenceType> needs,
            Function<OWLReasoner, Object> query) {
        if (tooSlow.contains(sort)) {
            return Optional.empty();
        }
        Optional<String> answer = referee.ask(key, needs, query.andThen(Comparison::text));
        if (referee.wasLate(key)) {
            tooSlow.add(sort);
        }
        return answer;
    }

    /** `membership` is null for a yes or no. */
    void compare(String method, Object subject, Kind kind, Function<OWLReasoner, Object> query, Membership membership) {
        Outcome outcome;
        long start = System.nanoTime();
        try {
            Object ours = query.apply(dlc);
            longest.merge(method, (System.nanoTime() - start) / 1e9, Math::max);
            outcome = new Case(method, method + " " + subject, kind, membership, ours).judge(query);
        } catch (OWLReasonerRuntimeException e) {
            System.out.println("FAIL " + method + " " + subject + ": " + e);
            outcome = Outcome.FAILED;
        }
        tally.computeIfAbsent(method, any -> new EnumMap<>(Outcome.class)).merge(outcome, 1, Integer::sum);
    }

    /** One question, with dlc's answer. */
    private final class Case {
        private final String method;
        private final String key;
        private final Kind kind;
        private final Membership membership;
        private final String ours;
        private final Set<OWLObject> own = new TreeSet<>();
        private final Set<OWLObject> listed = new TreeSet<>();

        Case(String method, String key, Kind kind, Membership membership, Object answer) {
            this.method = method;
            this.key = key;
            this.kind = kind;
            this.membership = membership;
            ours = text(answer);
            if (membership != null) {
                groups(answer).forEach(own::addAll);
            }
            listed.addAll(own);
        }

        Outcome judge(Function<OWLReasoner, Object> query) {
            Optional<String> theirs = askHermit(method, key, kind.needs, query);
            if (theirs.isEmpty()) {
                return membership == null ? Outcome.UNANSWERED : sample();
            }
            if (theirs.get().equals(ours)) {
                return Outcome.AGREED;
            }
            Set<String> extra = names(ours);
            Set<String> lacking = names(theirs.get());
            extra.removeAll(lacking);
            lacking.removeAll(names(ours));
            boolean retracted = membership != null && retracts(extra, lacking);
            System.out.println((retracted ? "RETRACTED " : "FAIL ") + key + "\n  only dlc: " + extra
                    + "\n  only HermiT: " + lacking);
            return retracted ? Outcome.RETRACTED : Outcome.FAILED;
        }

        private Optional<Boolean> confirms(String sort, OWLObject item) {
            return askHermit(sort, key + " has " + item, List.of(), r -> membership.holds(r, item, listed))
                    .map(answer -> Boolean.parseBoolean(answer) == own.contains(item));
        }

        private boolean retracts(Set<String> extra, Set<String> lacking) {
            kind.candidates.stream().filter(item -> lacking.contains(name(item))).forEach(listed::add);
            List<OWLObject> disputed = listed.stream()
                    .filter(item -> extra.contains(name(item)) || !own.contains(item)).collect(Collectors.toList());
            return !disputed.isEmpty() && disputed.size() == extra.size() + lacking.size()
                    && disputed.stream().allMatch(item -> confirms(key, item).orElse(false));
        }

        private Stream<OWLObject> few(Stream<? extends OWLObject> items) {
            List<OWLObject> all = items.collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(all, new Random(key.hashCode()));
            return all.stream().limit(SPOT_CHECKS);
        }

        private Outcome sample() {
            Outcome outcome = Outcome.UNANSWERED;
            for (OWLObject item : Stream.concat(few(own.stream()),
                    few(kind.candidates.stream().filter(other -> !own.contains(other)))).toArray(OWLObject[]::new)) {
                Optional<Boolean> confirmed = confirms("an item of " + method, item);
                if (!confirmed.orElse(true)) {
                    System.out.println("FAIL " + key + (own.contains(item) ? " has " : " lacks ") + item);
                    return Outcome.FAILED;
                }
                outcome = confirmed.isPresent() ? Outcome.SAMPLED : outcome;
            }
            return outcome;
        }
    }

    int count(Outcome outcome) {
        return tally.values().stream().mapToInt(counts -> counts.getOrDefault(outcome, 0)).sum();
    }

    /** The totals, and each method that has anything but agreement or took dlc over a second. */
    void report(String title) {
        System.out.println(title + ":" + Arrays.stream(Outcome.values())
                .map(outcome -> " " + outcome + "=" + count(outcome)).collect(Collectors.joining())
                + "; HermiT did not finish " + referee.unprepared());
        tally.forEach((method, counts) -> {
            double seconds = longest.getOrDefault(method, 0.0);
            if (seconds > 1 || !counts.keySet().equals(Set.of(Outcome.AGREED))) {
                System.out.printf("  %s %s; dlc took at most %.1f s%n", method, counts, seconds);
            }
        });
    }
}
