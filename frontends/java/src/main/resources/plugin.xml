<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="reasoner" point="org.protege.editor.owl.inference_reasonerfactory">
    <name value="dlc"/>
    <class value="dlc.protege.DlcReasonerInfo"/>
  </extension>
</plugin>
