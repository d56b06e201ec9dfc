package dlc.owlapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;
import org.semanticweb.owlapi.reasoner.BufferingMode;

/**
 * The axioms that the reasoner answers for: the logical ones and the declarations of the imports closure, without
 * annotations, as of the last flush. Its lock is never held while dlc works, so an editor is not kept waiting.
 */
final class Axioms implements OWLOntologyChangeListener {
    /** With more, going through the whole ontology is the faster way. */
    private static final int FEW = 50;

    private final OWLOntology root;
    private final BufferingMode mode;
    private final List<OWLOntologyChange> pending = new ArrayList<>();
    private final Set<OWLAxiom> flushed;
    private List<Edit> unsent = new ArrayList<>(); // null if all must be sent
    private Set<OWLEntity> signature;
    private long revision;

    /** Removals, and then additions. */
    static final class Edit {
        final Set<OWLAxiom> removed = new LinkedHashSet<>();
        final Set<OWLAxiom> added = new LinkedHashSet<>();
    }

    /** The way to the present axioms: some edits, or else all of them. */
    static final class Update {
        List<Edit> edits;
        List<OWLAxiom> all;
    }

    Axioms(OWLOntology root, BufferingMode mode) {
        this.root = root;
        this.mode = mode;
        flushed = stated();
    }

    private static boolean matters(OWLAxiom axiom) {
        return axiom.isLogicalAxiom() || axiom instanceof OWLDeclarationAxiom;
    }

    private Set<OWLAxiom> stated() {
        Set<OWLAxiom> all = new LinkedHashSet<>();
        for (OWLOntology ontology : root.getImportsClosure()) {
            for (OWLAxiom axiom : ontology.getAxioms()) {
                if (matters(axiom)) {
                    all.add(axiom.getAxiomWithoutAnnotations());
                }
            }
        }
        return all;
    }

    private boolean isStated(OWLAxiom axiom) {
        for (OWLOntology ontology : root.getImportsClosure()) {
            if (ontology.containsAxiom(axiom) || ontology.containsAxiomIgnoreAnnotations(axiom)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public synchronized void ontologiesChanged(List<? extends OWLOntologyChange> changes) {
        Set<OWLOntology> closure = root.getImportsClosure();
        for (OWLOntologyChange change : changes) {
            boolean relevant = change.isAxiomChange() ? matters(change.getAxiom()) : change.isImportChange();
            if (relevant && closure.contains(change.getOntology())) {
                pending.add(change);
            }
        }
        if (mode == BufferingMode.NON_BUFFERING) {
            flush();
        }
    }

    synchronized List<OWLOntologyChange> pendingChanges() {
        return new ArrayList<>(pending);
    }

    /** What the pending changes come to. */
    synchronized Edit pendingEdit() {
        Edit edit = new Edit();
        if (pending.size() > FEW || pending.stream().anyMatch(OWLOntologyChange::isImportChange)) {
            edit.added.addAll(stated());
            edit.removed.addAll(flushed);
            edit.removed.removeAll(edit.added);
            edit.added.removeAll(flushed);
            return edit;
        }
        for (OWLOntologyChange change : pending) {
            OWLAxiom axiom = change.getAxiom().getAxiomWithoutAnnotations();
            boolean stated = isStated(axiom);
            if (stated != flushed.contains(axiom)) {
                (stated ? edit.added : edit.removed).add(axiom);
            }
        }
        return edit;
    }

    synchronized void flush() {
        Edit edit = pendingEdit();
        pending.clear();
        if (edit.added.isEmpty() && edit.removed.isEmpty()) {
            return;
        }
        flushed.removeAll(edit.removed);
        flushed.addAll(edit.added);
        signature = null;
        revision++;
        if (unsent == null || unsent.size() > FEW || edit.removed.size() > FEW || hasAnonymous(edit)) {
            unsent = null;
            return;
        }
        for (OWLAxiom axiom : edit.removed) {
            addLookalikes(axiom, edit.added);
        }
        unsent.add(edit);
    }

    /** An anonymous individual means something only within one document. */
    private static boolean hasAnonymous(Edit edit) {
        return Stream.concat(edit.removed.stream(), edit.added.stream())
                .anyMatch(axiom -> !axiom.getAnonymousIndividuals().isEmpty());
    }

    /** dlc removes an axiom in every spelling, some of which the OWL API tells apart. So those are added again. */
    private void addLookalikes(OWLAxiom removed, Set<OWLAxiom> added) {
        Set<OWLEntity> names = namesIn(removed);
        for (OWLOntology ontology : root.getImportsClosure()) {
            Collection<? extends OWLAxiom> near = names.isEmpty() ? ontology.getLogicalAxioms()
                    : ontology.getReferencingAxioms(names.iterator().next());
            for (OWLAxiom stated : near) {
                OWLAxiom axiom = stated.getAxiomWithoutAnnotations();
                if (axiom.getAxiomType().equals(removed.getAxiomType()) && namesIn(axiom).equals(names)
                        && axiom.getAnonymousIndividuals().isEmpty()) {
                    added.add(axiom);
                }
            }
        }
    }

    private static Set<OWLEntity> namesIn(OWLAxiom axiom) {
        return axiom.getSignature().stream().filter(entity -> !entity.isBuiltIn()).collect(Collectors.toSet());
    }

    synchronized boolean hasAll(Collection<OWLAxiom> some) {
        return flushed.containsAll(some);
    }

    /** Changes with each flush that changes the axioms. */
    synchronized long revision() {
        return revision;
    }

    /** The edits since the last call, unless all the axioms are wanted or are the better way. */
    synchronized Update takeUpdate(boolean wantsAll) {
        Update update = new Update();
        if (wantsAll || unsent == null) {
            update.all = new ArrayList<>(flushed);
        } else {
            update.edits = unsent;
        }
        unsent = new ArrayList<>();
        return update;
    }

    synchronized List<OWLEntity> freshEntities(OWLObject object) {
        if (signature == null) {
            signature = new HashSet<>();
            flushed.forEach(axiom -> signature.addAll(axiom.getSignature()));
        }
        return object.getSignature().stream().filter(entity -> !entity.isBuiltIn() && !signature.contains(entity))
                .collect(Collectors.toList());
    }
}
