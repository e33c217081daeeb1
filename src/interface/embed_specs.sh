#!/bin/sh
# Prints the C table that shipped.h declares: the text of every .spec file in the folder $1,
# followed by that of its namesake in $1/newer, which has the functions that OTP 25 lacks.
# A module that needs no other specs has only the latter.
set -eu
export LC_ALL=C

echo '#include "interface/shipped.h"'
echo 'const ShippedSpec shipped_specs[] = {'
for file in "$1"/*.spec "$1"/newer/*.spec; do
    [ -f "$file" ] || continue
    name=${file##*/}
    [ "$file" = "$1/$name" ] || [ ! -f "$1/$name" ] || continue
    printf '{"%s", "stdlib-specs/%s", ""\n' "${name%.spec}" "$name"
    # A question mark could start a trigraph.
    for part in "$1/$name" "$1/newer/$name"; do [ ! -f "$part" ] || cat "$part"; done |
        tr -d '\r' | sed 's/[\\"?]/\\&/g; s/.*/"&\\n"/'
    echo '},'
done
echo '{0, 0, 0}};'
