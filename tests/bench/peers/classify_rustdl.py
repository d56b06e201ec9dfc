"""Classifies a file with rustdl, and prints the lines that canonical_hierarchy in reasoners.sh reads."""

import sys

import rustdl

OWL = "http://www.w3.org/2002/07/owl#"


def main(path: str) -> None:
    # By default it gives up on a pair after 100 ms, and leaves the subsumption out.
    found = rustdl.classify(path, per_pair_timeout_ms=0, global_timeout_ms=0)
    empty = set(found.unsatisfiable)
    print("same", OWL + "Nothing", *empty, sep="\t")
    for name in found.classes:
        if name not in empty:
            print("same", *{name, *found.equivalent_classes(name)}, sep="\t")
            for above in found.direct_subsumers(name) or [OWL + "Thing"]:
                print("below", name, above, sep="\t")


if __name__ == "__main__":
    main(sys.argv[1])
