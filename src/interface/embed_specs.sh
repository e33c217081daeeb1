#!/bin/sh
# Prints the C table that shipped.h declares: the text of every .spec file in the folder $1,
# followed by that of its namesake in $1/newer, which has the functions that OTP 25 lacks.
set -eu
export LC_ALL=C

echo '#include "interface/shipped.h"'
echo 'const ShippedSpec shipped_specs[] = {'
for file in "$1"/*.spec; do
    [ -f "$file" ] || continue
    name=${file##*/}
    printf '{"%s", "stdlib-specs/%s", ""\n' "${name%.spec}" "$name"
    # A question mark could start a trigraph.
    { cat "$file" && if [ -f "$1/newer/$name" ]; then cat "$1/newer/$name"; fi; } |
        tr -d '\r' | sed 's/[\\"?]/\\&/g; s/.*/"&\\n"/'
    echo '},'
done
echo '{0, 0, 0}};'
