package dlc.owlapi;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.logging.Logger;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/**
 * Keeps a child's knowledge base in step with the axioms, and puts queries to it, one at a time. The child is started
 * when it is needed, so after an interruption or a crash the next query just loads the axioms again.
 */
final class Connection {
    /** dlc keeps every change since the last load. */
    private static final int MOST_CHANGES = 1000;
    private static final int OK = 200;
    private static final int INCONSISTENT = 409;
    private static final int REFUSED = 422;
    private static final int FAULT = 500;
    private static final Logger LOG = Logger.getLogger(Connection.class.getName());

    private final Axioms axioms;
    private final Terms terms;
    private final long timeout;

    private Child child;
    private String path; // of the knowledge base, or null if the child does not have it
    private int changes;

    /** What other threads can do to a query goes by this lock. */
    private final Object signals = new Object();
    private Child working;
    private boolean asking;
    private boolean interrupted;
    private boolean closed;

    /** Some requests that belong together. */
    private interface Conversation {
        JsonObject hold() throws IOException;
    }

    /** The axioms or the question are outside dlc's logic. */
    static final class Refusal extends OWLReasonerRuntimeException {
        private static final long serialVersionUID = 1L;

        Refusal(String message) {
            super(message);
        }
    }

    Connection(Axioms axioms, Terms terms, long timeout) {
        this.axioms = axioms;
        this.terms = terms;
        this.timeout = timeout;
    }

    /** The answer, or else the exception that the OWL API has for the reason. */
    JsonElement ask(JsonObject query) {
        query.addProperty("syntax", "functional");
        if (timeout > 0 && timeout < Long.MAX_VALUE) {
            query.addProperty("timeout", timeout / 1000.0);
        }
        JsonObject reply = converse(() -> {
            catchUp();
            return bodyOf(child.send(path + "/query", query));
        });
        if (!reply.has("reason")) {
            return reply.get("answer");
        }
        String reason = reply.get("reason").getAsString();
        throw reason.contains("time limit") ? new TimeOutException(reason)
                : new OWLReasonerRuntimeException("dlc has no answer: " + reason);
    }

    String version() {
        return converse(() -> bodyOf(child.send("/health", null))).get("version").getAsString();
    }

    private synchronized JsonObject converse(Conversation conversation) {
        synchronized (signals) {
            if (closed) {
                throw new IllegalStateException("The reasoner has been disposed of.");
            }
            asking = true;
            interrupted = false;
        }
        try {
            engage();
            return conversation.hold();
        } catch (IOException e) {
            child.stop();
            child = null;
            synchronized (signals) {
                throw interrupted ? new ReasonerInterruptedException() : new ReasonerInternalException("dlc ended", e);
            }
        } finally {
            release();
        }
    }

    private void engage() throws IOException {
        if (child == null || !child.take()) {
            child = null;
            path = null;
            child = new Child();
        }
        synchronized (signals) {
            working = child;
            if (interrupted) {
                throw new InterruptedIOException();
            }
        }
    }

    private void release() {
        synchronized (signals) {
            working = null;
            asking = false;
            if (interrupted) {
                child = null;
            }
        }
        if (child != null) {
            child.putBack();
        }
    }

    private static JsonObject bodyOf(Child.Reply reply) {
        if (reply.status == OK) {
            return reply.body;
        }
        if (reply.status == INCONSISTENT) {
            throw new InconsistentOntologyException();
        }
        JsonObject error = reply.body.getAsJsonObject("error");
        String message = "dlc: " + error.get("message").getAsString()
                + (error.has("quote") ? "\n" + error.get("quote").getAsString() : "");
        if (reply.status == REFUSED && "refused".equals(error.get("code").getAsString())) {
            throw new Refusal(message);
        }
        throw reply.status >= FAULT ? new ReasonerInternalException(message) : new OWLReasonerRuntimeException(message);
    }

    private void catchUp() throws IOException {
        String known = path;
        path = null; // until this has succeeded, since the update is taken only once
        Axioms.Update update = axioms.takeUpdate(known == null || changes > MOST_CHANGES);
        if (update.all != null) {
            changes = 0;
            path = post("/v1/kbs", new JsonPrimitive(terms.document(update.all)));
            return;
        }
        for (Axioms.Edit edit : update.edits) {
            JsonObject change = new JsonObject();
            change.addProperty("syntax", "functional");
            change.add("remove", terms.array(edit.removed));
            change.add("add", terms.array(edit.added));
            boolean written = !change.get("remove").isJsonNull() && !change.get("add").isJsonNull();
            Child.Reply reply = written ? child.send(known + "/changes", change) : null;
            if (reply == null || reply.status != OK) {
                catchUp(); // a later edit may take it back, and loading repairs what an edit does not
                return;
            }
            known = pathIn(reply.body);
            changes++;
        }
        path = known;
    }

    private String post(String route, JsonElement body) throws IOException {
        return pathIn(bodyOf(child.send(route, body)));
    }

    private static String pathIn(JsonObject loaded) {
        for (JsonElement warning : loaded.getAsJsonArray("warnings")) {
            LOG.warning(warning.getAsJsonObject().get("message").getAsString());
        }
        return "/v1/kbs/" + loaded.get("id").getAsString();
    }

    /** Ends the query that is running, if there is one. */
    void interrupt() {
        Child stopped;
        synchronized (signals) {
            interrupted = asking;
            stopped = working;
        }
        if (stopped != null) {
            stopped.stop();
        }
    }

    void close() {
        synchronized (signals) {
            closed = true;
        }
        interrupt();
        synchronized (this) {
            if (child != null) {
                child.stop();
            }
            child = null;
        }
    }
}
