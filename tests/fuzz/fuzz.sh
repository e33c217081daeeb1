#!/usr/bin/env bash
# usage: tests/fuzz/fuzz.sh (erlang | spec | beam | lsp | config | baseline) [SECONDS [LIBFUZZER-ARGUMENT...]]
# Builds a libFuzzer target with ASan and UBSan in build-fuzz/, and runs it. The corpus is kept
# there from run to run, and so is any input that fails: `build-fuzz/fuzz-TARGET FILE` repeats it.
set -euo pipefail

target=${1:-}
root=$(cd "$(dirname "$0")/../.." && pwd)
if [[ ! -f $root/tests/fuzz/fuzz_$target.c ]]; then
    echo "name a target: erlang, spec, beam, lsp, config or baseline" >&2
    exit 2
fi
flags=(-O1 -g "-fsanitize=address,undefined" -fno-sanitize-recover=all)
mkdir -p "$root/build-fuzz/corpus-$target"
cd "$root/build-fuzz"

join_files() { cat "$1" && printf '\n%%%%%%%%\n' && cat "$2"; }

seed_erlang() {
    find ../tests -name '*.erl' -size -8 -exec cp {} corpus-erlang \;
}

seed_spec() {
    local spec
    find ../tests ../specs -name '*.spec' -size -8 | while read -r spec; do
        [[ ! -f ${spec%.spec}.erl ]] || join_files "$spec" "${spec%.spec}.erl" >"corpus-spec/${spec##*/}"
    done
}

seed_beam() {
    local source
    mkdir -p forms
    for source in ../tests/syntax/samples/{expressions,literals,types}.erl ../tests/cases/contracts/language/m*.erl; do
        cp "$source" forms/m.erl
        escript ../tests/syntax/epp_forms.escript forms forms/m.erl >/dev/null
        join_files forms/1 "$source" >"corpus-beam/${source##*/}"
    done
    erlc +debug_info -o corpus-beam ../tests/syntax/samples/types.erl >/dev/null
    erlc +compressed -o corpus-beam ../tests/syntax/samples/literals.erl >/dev/null
}

seed_lsp() {
    cp ../tests/fuzz/conversation.jsonl corpus-lsp
    printf 'Content-Length: 2\r\nContent-Type: a\r\n\r\n{}' >corpus-lsp/framed
    link_flags=("-Wl,--wrap=channel_has_input")
}

seed_config() {
    cp ../tests/fuzz/rebar.config.seed corpus-config
}

seed_baseline() {
    cp ../tests/cli/baselines/*.baseline corpus-baseline
}

link_flags=()
"seed_$target"
[[ -x ../configure ]] || (cd .. && autoreconf -i)
# Tracing comparisons would halve the speed, and the dictionary does its job.
[[ -f Makefile ]] || ../configure --quiet CC=clang CPPFLAGS=-DSOFTCHECK_FUZZING \
    CFLAGS="${flags[*]} -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp"
make -s -j"$(getconf _NPROCESSORS_ONLN)" all
clang "${flags[@]}" "${link_flags[@]}" -fsanitize=fuzzer -D_GNU_SOURCE -I../src -o "fuzz-$target" \
    ../tests/fuzz/{"fuzz_$target",fuzzing,mutator}.c libsoftcheck.a -lJudy -ljansson -lz -lm
ulimit -s 65536 # as on the program's own threads
exec "./fuzz-$target" -max_total_time="${2:-120}" -timeout=60 -max_len=8192 -len_control=100 \
    -dict=../tests/fuzz/erlang.dict "${@:3}" "corpus-$target"
