#!/bin/sh
# Usage: abi/abi.sh describe LIBRARY HEADERS  prints the interface of a library built with -g
#        abi/abi.sh compare OLD NEW           fails if NEW breaks a program built against OLD
set -eu

case $1 in
describe)
    abidw --headers-dir "$3" --drop-private-types --exported-interfaces-only \
        --drop-undefined-syms --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs \
        --no-architecture --no-elf-needed --type-id-style hash "$2"
    ;;
compare)
    abidiff --no-default-suppression --suppr "$(dirname "$0")/opaque.suppr" --no-added-syms "$2" "$3"
    ;;
*) exit 2 ;;
esac
