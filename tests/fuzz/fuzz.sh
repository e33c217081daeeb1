#!/usr/bin/env bash
# usage: tests/fuzz/fuzz.sh (erlang | spec | beam) [SECONDS]
# Builds a reader's libFuzzer target with ASan and UBSan in build-fuzz/, and runs it. The corpus is
# kept there from run to run, and so is any input that fails. Needs clang and libclang-rt-dev.
set -euo pipefail

target=${1:?which target: erlang, spec or beam?}
root=$(cd "$(dirname "$0")/../.." && pwd)
flags=(-O1 -g "-fsanitize=address,undefined" -fno-sanitize-recover=all)
mkdir -p "$root/build-fuzz/corpus-$target"
cd "$root/build-fuzz"

seed_beam() {
    local source
    mkdir -p forms
    for source in ../tests/syntax/samples/{expressions,literals,types}.erl ../tests/cases/contracts/language/m*.erl; do
        cp "$source" forms/m.erl
        escript ../tests/syntax/epp_forms.escript forms forms/m.erl >/dev/null
        { cat forms/1 && printf '\n%%%%%%%%\n' && cat "$source"; } >"corpus-beam/${source##*/}"
    done
    erlc +debug_info -o corpus-beam ../tests/syntax/samples/types.erl >/dev/null
    erlc +compressed -o corpus-beam ../tests/syntax/samples/literals.erl >/dev/null
}

case $target in
erlang) find ../tests -name '*.erl' -size -8 -exec cp {} corpus-erlang \; ;;
spec) find ../tests -name '*.spec' -size -8 -exec cp {} corpus-spec \; ;;
beam) seed_beam ;;
esac

[[ -x ../configure ]] || (cd .. && autoreconf -i)
[[ -f Makefile ]] || ../configure --quiet CC=clang CPPFLAGS=-DSOFTCHECK_FUZZING CFLAGS="${flags[*]} -fsanitize=fuzzer-no-link"
make -s -j"$(getconf _NPROCESSORS_ONLN)" all
clang "${flags[@]}" -fsanitize=fuzzer -D_GNU_SOURCE -I../src -o "fuzz-$target" \
    "../tests/fuzz/fuzz_$target.c" ../tests/fuzz/fuzzing.c libsoftcheck.a -lJudy -ljansson -lz -lm
exec "./fuzz-$target" -max_total_time="${2:-120}" -timeout=20 -max_len=16384 \
    -dict=../tests/fuzz/erlang.dict "corpus-$target"
