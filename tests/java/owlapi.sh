#!/bin/bash
# The reasoner's tests and the README's example, with the OWL API 4.5 and 5.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/java.sh
. tests/java.sh

{
    echo 'import java.io.File; import org.semanticweb.owlapi.apibinding.*; import org.semanticweb.owlapi.model.*;'
    echo 'import org.semanticweb.owlapi.reasoner.*; class Example { public static void main(String[] a) throws Exception {'
    awk '/^```/ { inside = $0 == "```java"; next } inside' README.md
    echo '}}'
} >"$TMP/Example.java"
compile tests/java/{Fixture,AnswersTest,ReasonerTest}.java "$TMP/Example.java"
version=$(sed -n 's/^.define DLC_VERSION "\(.*\)".*/\1/p' frontends/dlc.h)
expect_has "$(<frontends/java/pom.xml)" "<version>$version</version>"
expect_lacks "$(jar tf "$TMP/dlc-owlapi.jar")" org/semanticweb

for profile in owlapi4 owlapi5; do
    run java "${QUICK_START[@]}" -cp "$(class_path $profile)" -Dexpected.version="$version" \
        org.junit.runner.JUnitCore AnswersTest ReasonerTest
    expect_out_has 'OK ('
    run java "${QUICK_START[@]}" -cp "$(class_path $profile)" Example
    expect_out_has 'council#Committee'
done
