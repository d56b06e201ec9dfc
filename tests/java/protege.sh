#!/bin/bash
# The plug-in in the real Protégé, put together from its libraries, on a display of its own.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/java.sh
. tests/java.sh

pizza=${CORPUS:-}/ontologies/pizza/pizza.rdf
[[ -f $pizza ]] || { skip 'there is no CORPUS' && exit 0; }
command -v xvfb-run >/dev/null || { skip 'there is no xvfb-run' && exit 0; }
compile tests/java/ProtegeDriver.java

mkdir -p "$TMP"/protege/{first,bundles,plugins,conf} "$TMP/home"
cd "$TMP/protege" || exit
for name in protege-{launcher,common,editor} org.apache.felix.main org.eclipse.equinox maven-artifact owlapi-osgi logback \
    jsr305 guava {slf4j-api,log4j-over-slf4j,jul-to-slf4j} commons-io org.apache.servicemix.bundles.javax-inject \
    org.osgi.service.log org.eclipse.jgit JavaEWAH jaxb- javax.activation-1 glassfish-corba-{orb,internal,omg} gmbal management-api \
    pfl-{basic,tf,dynamic}-4 asm-{9,util,tree,analysis}; do
    cp "$BUILD/java/protege/$name"*.jar bundles
done
mv bundles/{protege-common,org.eclipse.equinox.common}* first
cp "$TMP/dlc-owlapi.jar" plugins
cp "$pizza" pizza.owl
cat >conf/config.xml <<'END'
<launch>
  <systemProperties><property name="org.protege.plugin.dir" value="plugins"/></systemProperties>
  <frameworkProperties>
    <property name="org.osgi.framework.bootdelegation" value="sun.*,com.sun.*"/>
  </frameworkProperties>
  <bundles><search path="first"/></bundles>
  <bundles><search path="bundles"/></bundles>
  <bundles><search path="plugins"/></bundles>
</launch>
END

launcher=$TMP/classes$(printf ':%s' bundles/{protege-launcher,org.apache.felix.main,maven-artifact,guava,slf4j,logback,glassfish-corba-orb}*)
ln -s "$DLC" "$TMP/dlc"
run xvfb-run --auto-servernum --server-args='-screen 0 1200x900x24 -nolisten tcp' java "${QUICK_START[@]}" -cp "$launcher" \
    -Duser.home="$TMP/home" -Ddlc.program="$TMP/dlc" ProtegeDriver pizza.owl "$BUILD/java/protege.png" \
    Thing Nothing DomainConcept Food Pizza VegetarianPizza VegetarianPizzaEquivalent1
expect_status 0
grep -E -A1 'ERROR|Caused by' <<<"$out"
out=$(grep '^|' <<<"$out")
echo "$out"
expect_out_has $'Nothing\n|     CheeseyVegetableTopping\n|     IceCream\n'
expect_out_has $'VegetarianPizzaEquivalent1\n|           Caprina\n'
for _ in {1..100}; do pgrep -f "^$TMP/dlc serve" >/dev/null && sleep 0.1; done
check_not pgrep -f "^$TMP/dlc serve"
