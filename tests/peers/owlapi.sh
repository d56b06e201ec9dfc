# shellcheck shell=bash
# Defines `rewrite`, which runs Rewrite.java with Debian's OWL API.
classes=$TMP
for jar in /usr/share/java/{owlapi-{api,apibinding,impl,parsers,oboformat,rio,tools},slf4j-{api,nop},guava,caffeine}.jar \
    /usr/share/java/{hppcrt,jsr305,atinject-jsr330-api,commons-{rdf-api,io,codec},xz}.jar \
    /usr/share/java/rdf4j-{model,model-api,model-vocabulary,util,rio-{api,datatypes,languages,turtle,trig,ntriples,nquads}}.jar; do
    if [[ -e $jar ]]; then classes+=:$jar; fi
done
check javac -J-XX:TieredStopAtLevel=1 -Xlint:all,-path,-classfile -Werror -cp "$classes" -d "$TMP" "$ROOT/tests/peers/Rewrite.java"

rewrite() { java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx4g -Dfile.encoding=UTF-8 -cp "$classes" Rewrite; }
