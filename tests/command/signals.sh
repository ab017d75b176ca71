# shellcheck shell=sh disable=SC2154
# Ctrl-C ends a run in good order wherever it is: computing, reading or writing.

# The shell starts background jobs with SIGINT ignored, and only GNU env can undo that.
if env --default-signal=INT true 2>/dev/null; then
    launcher='env --default-signal=INT'
    ctrl_c=INT
else
    launcher='env'
    ctrl_c=TERM
fi

# start INPUT OUTPUT ARGUMENT...
start() {
    from=$1
    to=$2
    shift 2
    $launcher "$program" "$@" <"$from" >"$to" 2>"$work/err" &
    child=$!
}

# The temporary file appears after the signal handlers are in place.
await_temporary() {
    tries=0
    while [ ! -e "$folder/.towerrr-$child-0" ] && [ $((tries += 1)) -lt 3000 ]; do
        sleep 0.01
    done
}

# stop SIGNAL NAME
stop() {
    kill -s "$1" "$child"
    wait "$child"
    note_status $?
    ended "$1 while $2" 1 interrupted
    same "$1 while $2 leaves the folder alone" 'file: old' "$(state)"
}

echo old >"$folder/file"
for signal in "$ctrl_c" TERM; do
    start /dev/null /dev/null semigroup -p 7 -j 18 -o "$folder/file"
    await_temporary
    stop "$signal" computing
done

start /dev/null /dev/null semigroup -p 7 -j 11 --weierstrass -o "$folder/file"
await_temporary
stop "$ctrl_c" searching

start "$work/pipe" /dev/null decode -p 7 -j 1 -k 2 -o "$folder/file"
exec 3>"$work/pipe"
await_temporary
stop "$ctrl_c" reading
exec 3>&-

# The matrix is far larger than the pipe, of which only a line is read.
start /dev/null "$work/pipe" matrix -p 7 -j 7 -k 1000
exec 3<"$work/pipe"
read -r _ <&3
stop "$ctrl_c" writing
exec 3<&-
