package dlc.protege;

import dlc.owlapi.DlcReasonerFactory;
import org.protege.editor.owl.model.inference.AbstractProtegeOWLReasonerInfo;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/** The entry in Protégé's Reasoner menu, which plugin.xml names. */
public final class DlcReasonerInfo extends AbstractProtegeOWLReasonerInfo {
    @Override
    public BufferingMode getRecommendedBuffering() {
        return BufferingMode.BUFFERING;
    }

    @Override
    public OWLReasonerFactory getReasonerFactory() {
        return new DlcReasonerFactory();
    }
}
