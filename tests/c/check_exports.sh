#!/usr/bin/env bash
# check_exports.sh LIBRARY HEADER: the library exports the functions of the header and nothing else,
# under a versioned soname.
set -euo pipefail
declared=$(grep -v '^ *//' "$2" | grep -o '\balgreal_[a-z0-9_]*(' | tr -d '(' | sort)
exported=$(nm --dynamic --defined-only "$1" | awk '{print $NF}' | sort)
diff <(echo "$declared") <(echo "$exported")
objdump --private-headers "$1" | grep -E 'SONAME +libalgreal\.so\.[0-9]+$'
