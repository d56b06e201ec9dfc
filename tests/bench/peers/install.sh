#!/bin/bash
# Installs ELK and HermiT with Maven, and rustdl with pip, each into a folder of its own unless it is there.
# usage: tests/bench/peers/install.sh FOLDER
set -u
here=$(dirname "$0") folder=$1

# from_maven NAME GROUP ARTIFACT VERSION: the two need different versions of the OWL API.
from_maven() {
    [[ ! -e $folder/$1/Classify.class ]] || return 0
    mkdir -p "$folder/$1"
    cat >"$folder/$1/pom.xml" <<END
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>bench</groupId><artifactId>$1</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>$2</groupId><artifactId>$3</artifactId><version>$4</version></dependency>
  </dependencies>
</project>
END
    mvn -q -B -f "$folder/$1/pom.xml" dependency:copy-dependencies -DoutputDirectory=lib &&
        javac -Xlint:all,-path -cp "$folder/$1/lib/*" -d "$folder/$1" "$here/Classify.java"
}

from_maven elk io.github.liveontologies elk-owlapi 0.6.0 || echo 'ELK could not be installed.' >&2
from_maven hermit net.sourceforge.owlapi org.semanticweb.hermit 1.4.5.519 || echo 'HermiT could not be installed.' >&2
[[ -d $folder/rustdl ]] || python3 -m pip install --quiet --no-deps --target "$folder/rustdl" rustdl==0.4.42 ||
    echo 'rustdl could not be installed.' >&2
