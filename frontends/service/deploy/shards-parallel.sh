#!/bin/sh
# Checks files in shards under GNU parallel, and prints one JSON line for each query.
# usage: shards-parallel.sh SHARDS FILE...
#
# To use other machines, which must have dlc and see the files at the same paths:
#     PARALLEL='--sshloginfile hosts --workdir .' shards-parallel.sh 64 specs/*.yaml
set -eu
shards=$1
shift
seq "$shards" | parallel --keep-order --quote dlc check --json --shard "{}/$shards" "$@"
