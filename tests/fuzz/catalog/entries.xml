<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
<group xml:base="sub/"><uri name="http://example.org/a" uri="a%20b.owl"/><system systemId="urn:b" uri="file:/b.owl"/></group>
<rewriteURI uriStartString="http://example.org/" rewritePrefix="../mirror/"/>
</catalog>
