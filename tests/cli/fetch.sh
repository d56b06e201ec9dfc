#!/bin/bash
# --fetch, against an nginx of the test's own on the loopback interface.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit
export PATH=$PATH:/usr/sbin no_proxy='*' DLC_CACHE="$TMP/the cache"
mkdir www

# serve PORT: fails if the port is taken.
serve() {
    cat >nginx.conf <<END
daemon off; master_process off; pid nginx.pid; events {}
http {
    log_format short '\$request_uri'; access_log requests short; gzip on; gzip_types *; gzip_min_length 1;
    client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
    map \$http_accept \$negotiated { ~text/turtle /base.ttl; default /page.html; }
    server {
        listen 127.0.0.1:$1; root www;
        location = /base { return 303 \$negotiated; }
        location = /loop { return 302 /loop; }
        location = /local { return 302 file://$TMP/secret.ofn; }
        location = /slow { limit_rate 1; }
        location = /huge { gzip off; }
    }
}
END
    nginx -p "$TMP" -c nginx.conf -e nginx.log 2>/dev/null &
    server=$!
    until [[ -s nginx.pid ]]; do
        kill -0 "$server" 2>/dev/null || return
        sleep 0.02
    done
}
for _ in 1 2 3 4 5; do
    port=$((20000 + RANDOM % 10000))
    serve $port && break
done
[[ -s nginx.pid ]] || exit
at_exit "kill $server 2>/dev/null"
site=http://127.0.0.1:$port

# importing FILE IRI...
importing() { printf 'Ontology(\n%s SubClassOf(<urn:x#A> <urn:x#B>))' "$(printf 'Import(<%s>)\n' "${@:2}")" >"$1"; }
cat >www/base.ttl <<'END'
<> a owl:Ontology ; owl:imports <parts/more.obo.gz> . <urn:x#B> rdfs:subClassOf <#C> . <#C> rdfs:subClassOf <urn:x#D> .
END
mkdir www/parts
printf '[Term]\nid: urn:x#D\nis_a: urn:x#E\n' | gzip >www/parts/more.obo.gz
echo '<!DOCTYPE html><p>Welcome' >www/page.html
echo 'Not found' >www/words
head -c 5000 /dev/urandom >www/slow
truncate -s 2G www/huge
echo 'Ontology(SubClassOf(<urn:x#B> <urn:x#Secret>))' >secret.ofn
importing www/sly "file://$TMP/secret.ofn"
importing main.ofn "$site/base"

# Without the flag nothing is asked for, nor by the service.
run "$DLC" consistent main.ofn
expect_status 2
expect_err_has '--fetch downloads imports'
run "$DLC" serve --stdio --quiet < <(jq -cRs '{kb: ., query: {consistent: true}}' main.ofn)
expect_out_has 'no files are read here'
run "$DLC" serve --fetch
expect_status 2
expect_equal "$(<requests)" ''

# Negotiation, a redirect, a relative import and compression; a relative IRI is relative to the import.
run "$DLC" entails main.ofn "A SubClassOf E and <$site/base#C>" --fetch
expect_out entailed
expect_equal "$(<requests)" $'/base\n/base.ttl\n/parts/more.obo.gz'
expect_has "$(xmlcatalog "$DLC_CACHE/catalog-v001.xml" "$site/base")" -base

# A catalog may send an import to another address.
importing moved.ofn urn:old
echo "<catalog><uri name='urn:old' uri='$site/parts/more.obo.gz'/></catalog>" >moved.xml
run "$DLC" entails moved.ofn 'D SubClassOf E' --catalog moved.xml --fetch
expect_out entailed

# All failures are told at once, and none leaves a file behind.
cached=$(ls "$DLC_CACHE")
importing broken.ofn "$site"/{gone,loop,local,page.html,words,huge}
run "$DLC" consistent broken.ofn --fetch
expect_status 2
for reason in 'cannot find 6 imports' 404 redirects 'Protocol "file"' 'a web page' 'not an ontology' 'larger than the limit'; do
    expect_err_has "$reason"
done
run "$DLC" consistent broken.ofn --fetch --skip-unsupported --json
expect_equal "$(jq -c '[.answer, (.incomplete | length)]' <<<"$out")" '[true,6]'
importing slow.ofn "$site/slow"
run "$DLC" consistent slow.ofn --fetch --timeout 0.3
expect_status 3
expect_equal "$(ls "$DLC_CACHE")" "$cached"

importing sly.ofn "$site/sly"
run "$DLC" entails sly.ofn 'A SubClassOf Secret' --fetch
expect_status 2
expect_err_has 'may not import a local file'

DLC_CACHE=$TMP/main.ofn/cache run "$DLC" consistent main.ofn --fetch
expect_status 2
expect_err_has 'cannot be written'

# Several processes fill one cache.
fetchers=()
for i in 1 2 3; do
    echo "Ontology(SubClassOf(<urn:x#B> <urn:x#F$i>))" >"www/f$i"
    importing "f$i.ofn" "$site/f$i"
    "$DLC" consistent "f$i.ofn" --fetch >/dev/null &
    fetchers+=($!)
done
wait "${fetchers[@]}"

# The next run is offline, with or without the flag.
kill "$server" && wait "$server"
importing all.ofn "$site"/{base,f1,f2,f3}
for flag in --fetch --strict; do
    run "$DLC" entails all.ofn 'A SubClassOf E and F1 and F2 and F3' $flag
    expect_out entailed
done
