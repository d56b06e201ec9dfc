package dlc.owlapi;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;

/**
 * One {@code dlc serve --stdio}, with a request and its reply on a line each.
 *
 * <p>It ends when its pipes close, so it does not outlive this process however that ends. Programs often forget to
 * dispose of a reasoner, so only a few children are kept: the one that has been idle longest makes room.
 */
final class Child {
    private static final int MOST_KEPT = 8;
    private static final String USUAL_MEGABYTES = "16384";
    private static final Set<Child> IDLE = new LinkedHashSet<>();

    private final Process process;
    private final Writer requests;
    private final BufferedReader replies;

    /** A status as in HTTP, and what came with it. */
    static final class Reply {
        final int status;
        final JsonObject body;

        Reply(JsonObject line) {
            status = line.get("status").getAsInt();
            body = line.getAsJsonObject("body");
        }
    }

    Child() {
        String program = System.getProperty("dlc.program", "dlc");
        try {
            process = new ProcessBuilder(program, "serve", "--stdio", "--quiet", "--timeout=1000000",
                    "--memory=" + System.getProperty("dlc.memory", USUAL_MEGABYTES), "--max-body=2047",
                    "--cache=1000000", "--documents=1", "--warm=1")
                    .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        } catch (IOException e) {
            throw new ReasonerInternalException("Cannot start `" + program
                    + "`. Put dlc on the path, or name it in the system property dlc.program.", e);
        }
        requests = new BufferedWriter(new OutputStreamWriter(process.getOutputStream(), StandardCharsets.UTF_8));
        replies = new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8));
    }

    /** Keeps it from being stopped to make room. False if it has ended. */
    boolean take() {
        synchronized (IDLE) {
            return IDLE.remove(this) && process.isAlive();
        }
    }

    void putBack() {
        Child oldest = null;
        synchronized (IDLE) {
            IDLE.add(this);
            if (IDLE.size() > MOST_KEPT) {
                oldest = IDLE.iterator().next();
                IDLE.remove(oldest);
            }
        }
        if (oldest != null) {
            oldest.stop();
        }
    }

    /** Without a body it is a GET. */
    Reply send(String path, JsonElement body) throws IOException {
        JsonObject request = new JsonObject();
        request.addProperty("path", path);
        if (body != null) {
            request.add("body", body);
        }
        requests.write(request.toString());
        requests.write('\n');
        requests.flush();
        String line = replies.readLine();
        if (line == null) {
            throw new EOFException("dlc has ended");
        }
        try {
            return new Reply(JsonParser.parseString(line).getAsJsonObject());
        } catch (JsonParseException | IllegalStateException e) {
            throw new IOException("the reply is not that of dlc", e);
        }
    }

    /** Any thread may call it. dlc's worker dies with it. */
    void stop() {
        synchronized (IDLE) {
            IDLE.remove(this);
        }
        try {
            process.destroyForcibly().waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
