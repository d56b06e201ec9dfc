# shellcheck shell=bash
# For the tests of the jar, which `make test-java` runs. Source it after tests/lib.sh.
#
# They use a copy of the jar outside the checkout, which finds dlc on the path.
cp "$BUILD/dlc-owlapi.jar" "$TMP"
PATH=$(dirname "$DLC"):$PATH
QUICK_START=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)

# class_path PROFILE: the jar, the compiled tests, and the libraries of a profile of tests/java/pom.xml.
class_path() { echo "$TMP/dlc-owlapi.jar:$TMP/classes:$BUILD/java/$1/*"; }

compile() {
    check javac "${QUICK_START[@]/#/-J}" -encoding UTF-8 -proc:none -cp "$(class_path owlapi4)" -d "$TMP/classes" "$@"
}
