#!/bin/sh
# Makes a Debian package of a tree that `make install` has filled. `make deb` calls this.
# usage: deb.sh TREE VERSION OUTPUT_FOLDER LIBRARY...
# The LIBRARY files are opened on demand, so dpkg-shlibdeps cannot see that they are needed.
set -eu
tree=$(realpath "$1") version=$2 output=$3
shift 3
architecture=$(dpkg --print-architecture)

strip --strip-unneeded "$tree/usr/bin/dlc" "$tree"/usr/lib/*/libdlc.so.*.*
strip --strip-debug "$tree"/usr/lib/*/libdlc.a
gzip -9n "$tree/usr/share/man/man1/dlc.1"

mkdir "$tree/DEBIAN" "$tree/debian"
: >"$tree/debian/control"
depends=$(cd "$tree" && dpkg-shlibdeps -O usr/bin/dlc usr/lib/*/libdlc.so.*.*)
rm -r "$tree/debian"
for library; do
    depends="$depends, $(dpkg-query --search "*/$(basename "$(realpath "$library")")" | sed 's/:.*//;q')"
done

cat >"$tree/DEBIAN/control" <<END
Package: dlc
Version: $version
Architecture: $architecture
Maintainer: ${DEB_MAINTAINER:-The dlc project}
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Section: science
Priority: optional
Description: description-logic compiler and reasoner for knowledge that counts
 dlc compiles OWL ontologies, and its own language of shares, thresholds and
 arithmetic, to linear arithmetic, which Z3 decides. This package holds the
 program, the C library and its header.
END
echo 'activate-noawait ldconfig' >"$tree/DEBIAN/triggers"
chmod -R u=rwX,go=rX "$tree"
dpkg-deb --root-owner-group --build "$tree" "$output/dlc_${version}_$architecture.deb"
