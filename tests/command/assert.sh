# shellcheck shell=sh disable=SC2154
# Assertions. They count in files, so that they also work at the end of a pipeline.

: >"$work/passed"
: >"$work/failed"

# The time limit only turns a hang into a failure.
towerrr() {
    timeout -s KILL 300 "$program" "$@"
}

# same NAME EXPECTED ACTUAL
same() {
    if [ "$2" = "$3" ]; then
        echo >>"$work/passed"
    else
        echo >>"$work/failed"
        printf 'FAIL %s\n  expected: %.400s\n  actual:   %.400s\n' "$1" "$2" "$3" >&2
    fi
}

# holds NAME PART TEXT
holds() {
    case $3 in
    *"$2"*) same "$1" "$2" "$2" ;;
    *) same "$1" "... $2 ..." "$3" ;;
    esac
}

# run ARGUMENT...: leaves the output in $work/out, and the status and messages in $work/verdict.
run() {
    towerrr "$@" >"$work/out" 2>"$work/err"
    note_status $?
}

# Drops the hint after a usage error. Any other line, such as a sanitizer's, stays and is seen.
note_status() {
    awk -v status="$1" 'BEGIN { printf "%d", status } !/^Try / { printf "|%s", $0 }' \
        "$work/err" >"$work/verdict"
}

# ended NAME STATUS CAUSE: the last run gave this status and one message, which holds the cause.
ended() {
    verdict=$(cat "$work/verdict")
    case $verdict in
    *"|"*"|"*) same "$1" "one message" "$verdict" ;;
    "$2|towerrr: "*) holds "$1" "$3" "$verdict" ;;
    *) same "$1" "$2|towerrr: ... $3 ..." "$verdict" ;;
    esac
}

# prints EXPECTED ARGUMENT...: a quiet success with exactly these lines.
prints() {
    expected=$1
    shift
    run "$@"
    same "$*" "0:$expected
." "$(cat "$work/verdict"):$(cat "$work/out" && echo .)"
}

# refuses STATUS CAUSE ARGUMENT...
refuses() {
    status=$1
    cause=$2
    shift 2
    run "$@"
    ended "$*" "$status" "$cause"
}

# digest ARGUMENT...: the SHA-256 of the output, spoilt by any message or failure.
digest() {
    { towerrr "$@" 2>&1 || echo failed; } | sha256sum | cut -d ' ' -f 1
}

# members KEY...: the values of these members of a JSON object that has one on each line.
members() {
    awk -F '": ' -v keys="$*" '
        { sub(/^ *"/, "", $1); sub(/,$/, "", $2); value[$1] = $2 }
        END {
            count = split(keys, key, " ")
            for (i = 1; i <= count; i++) printf "%s%s", value[key[i]], i < count ? " " : "\n"
        }'
}

# random_words COUNT LENGTH Q: the same symbols with every awk.
random_words() {
    awk -v count="$1" -v symbols="$2" -v q="$3" 'BEGIN {
        state = 1
        for (i = 0; i < count * symbols; i++) {
            state = state * 48271 % 2147483647
            printf "%.0f%s", state * 4099 % q, (i + 1) % symbols ? " " : "\n"
        }
    }'
}
