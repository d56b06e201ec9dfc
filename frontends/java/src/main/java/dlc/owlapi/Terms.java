package dlc.owlapi;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.functional.renderer.FunctionalSyntaxObjectRenderer;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectInverseOf;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.util.DefaultPrefixManager;

/** From the OWL API's objects to the strings of a query, and from the JSON of an answer back. */
final class Terms {
    /** The OWL API takes any string for an IRI. One that a reader would refuse or rewrite goes under this prefix. */
    private static final String DISGUISE = "urn:dlc:java:";
    private static final Pattern ORDINARY =
            Pattern.compile("(?!urn:dlc:|.*/\\.\\.?(?:[/#?]|$))[A-Za-z][A-Za-z0-9+.-]*:[^\\x00-\\x20<>\"{}|\\\\^`]*");

    private static final String LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

    private final OWLDataFactory factory;
    private final StringWriter written = new StringWriter();
    private final FunctionalSyntaxObjectRenderer renderer;

    /** To dlc a plain literal without a language is an xsd:string, but the OWL API tells the two apart. */
    private final Map<String, OWLLiteral> plainLiterals = new HashMap<>();
    private final Set<String> typedStrings = new HashSet<>();

    Terms(OWLOntology ontology) {
        factory = ontology.getOWLOntologyManager().getOWLDataFactory();
        renderer = new FunctionalSyntaxObjectRenderer(ontology, written) {
            @Override
            public void visit(IRI iri) {
                written.write(bracketed(iri));
            }

            @Override
            public void visit(OWLLiteral literal) {
                remember(literal);
                super.visit(literal);
            }
        };
        renderer.setPrefixManager(new DefaultPrefixManager());
    }

    private void remember(OWLLiteral literal) {
        if (literal.getDatatype().isString()) {
            typedStrings.add(literal.getLiteral());
        } else if (!literal.hasLang() && (literal.getDatatype().isRDFPlainLiteral()
                || LANG_STRING.equals(literal.getDatatype().getIRI().toString()))) {
            plainLiterals.put(literal.getLiteral(), literal);
        }
    }

    OWLDataFactory factory() {
        return factory;
    }

    private static String bracketed(IRI iri) {
        String text = iri.toString();
        return "<" + (ORDINARY.matcher(text).matches() ? text
                : DISGUISE + Base64.getUrlEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8))) + ">";
    }

    private static IRI iri(JsonElement term) {
        String text = term.getAsString();
        return IRI.create(!text.startsWith(DISGUISE) ? text
                : new String(Base64.getUrlDecoder().decode(text.substring(DISGUISE.length())), StandardCharsets.UTF_8));
    }

    /** In Functional syntax. It is empty for an axiom that says nothing, such as the equivalence of one class. */
    synchronized String functional(OWLObject object) {
        written.getBuffer().setLength(0);
        object.accept(renderer);
        return written.toString();
    }

    String lines(Collection<? extends OWLAxiom> axioms) {
        return axioms.stream().map(this::functional).collect(Collectors.joining("\n"));
    }

    /** An axiom that says nothing still has its names. */
    String document(Collection<OWLAxiom> axioms) {
        StringJoiner all = new StringJoiner("\n", "Ontology(\n", "\n)");
        for (OWLAxiom axiom : axioms) {
            String text = functional(axiom);
            all.add(!text.isEmpty() ? text : lines(
                    axiom.getSignature().stream().map(factory::getOWLDeclarationAxiom).collect(Collectors.toList())));
        }
        return all.toString();
    }

    /** Null if one of them says nothing. */
    JsonArray array(Collection<OWLAxiom> axioms) {
        JsonArray all = new JsonArray();
        axioms.stream().map(this::functional).forEach(all::add);
        return all.contains(new JsonPrimitive("")) ? null : all;
    }

    /** A concept is in Functional syntax, but a property or an individual in dlc's language. */
    String subject(OWLObject subject) {
        if (subject instanceof OWLObjectInverseOf) {
            return "inverse " + subject(((OWLObjectInverseOf) subject).getInverse());
        }
        if (subject instanceof OWLClassExpression) {
            return functional(subject);
        }
        String name = bracketed(((OWLEntity) subject).getIRI());
        if (subject instanceof OWLNamedIndividual) {
            return name;
        }
        return (subject instanceof OWLDataProperty ? "DataProperty(" : "ObjectProperty(") + name + ")";
    }

    OWLClass owlClass(JsonElement term) {
        return factory.getOWLClass(iri(term));
    }

    OWLObjectPropertyExpression objectProperty(JsonElement term) {
        return term.isJsonObject() ? objectProperty(term.getAsJsonObject().get("inverse")).getInverseProperty()
                : factory.getOWLObjectProperty(iri(term));
    }

    OWLDataProperty dataProperty(JsonElement term) {
        return factory.getOWLDataProperty(iri(term));
    }

    OWLNamedIndividual individual(JsonElement term) {
        return factory.getOWLNamedIndividual(iri(term));
    }

    /** In each form that it has been written in. */
    synchronized List<OWLLiteral> literals(JsonElement term) {
        OWLLiteral read = literal(term);
        OWLLiteral plain = read.getDatatype().isString() ? plainLiterals.get(read.getLiteral()) : null;
        if (plain != null && typedStrings.contains(read.getLiteral())) {
            return Arrays.asList(plain, read);
        }
        return Collections.singletonList(plain != null ? plain : read);
    }

    private OWLLiteral literal(JsonElement term) {
        JsonObject parts = term.getAsJsonObject();
        String value = parts.get("value").getAsString();
        return parts.has("language") ? factory.getOWLLiteral(value, parts.get("language").getAsString())
                : factory.getOWLLiteral(value, factory.getOWLDatatype(iri(parts.get("datatype"))));
    }
}
