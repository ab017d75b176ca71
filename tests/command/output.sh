# shellcheck shell=sh disable=SC2154
# Where the output goes, and what happens when it cannot.

folder=$work/folder
mkdir "$folder"
level2='0; 3-4; 6-inf'

# The folder's names, so that a stray temporary file shows, and the content of its file.
state() {
    # shellcheck disable=SC2012
    echo "$(ls -A "$folder" | paste -s -d ' ' -): $(cat "$folder/file")"
}

mode() {
    # shellcheck disable=SC2012
    ls -ld "$1" | cut -c 1-10
}

(umask 027 && towerrr semigroup -p 7 -j 1 -o "$folder/file")
same "a new file" '-rw-r----- file: 0; 2-inf' "$(mode "$folder/file") $(state)"
chmod 604 "$folder/file"
towerrr semigroup -p 7 -j 2 --output "$folder/file"
same "a replaced file" "-rw----r-- file: $level2" "$(mode "$folder/file") $(state)"

run matrix -p 7 -j 0 -k 1 -o "$work/text.npy"
ended "text under the name .npy" 0 'will hold text, whatever its name; give --format npy'
same "it is still text" "$(towerrr matrix -p 7 -j 0 -k 1)" "$(cat "$work/text.npy")"
run matrix -p 7 -j 0 -k 1 --format npy -o "$work/binary.npy"
same "no warning for the binary form" 0 "$(cat "$work/verdict")"
for name in h.mtx h.NPZ h.mat h.csv h.txt.gz h.json; do
    run matrix -p 7 -j 0 -k 1 -o "$work/$name"
    ended "text under the name $name" 0 'will hold text, whatever its name; this command writes only'
done
run matrix -p 7 -j 0 -k 1 --format npy -o "$work/h.npz"
ended "an array under the name of an archive" 0 'will hold npy'
run matrix -p 7 -j 0 -k 1 --format gap -o "$work/h.sage"
ended "one script under the name of another" 0 'will hold gap, whatever its name; give --format sage'
for name in h.g h.txt h.20260101 h. mtx; do
    run matrix -p 7 -j 0 -k 1 --format gap -o "$work/$name"
    same "no warning for the name $name" 0 "$(cat "$work/verdict")"
done

refuses 2 99 matrix -p 7 -j 1 -k 99 -o "$folder/file"
printf '1 2\n3\n' | refuses 2 'line 2' encode -p 7 -j 1 -k 2 -o "$folder/file"
printf '1 2\n3\n' | refuses 2 'line 2' encode -p 7 -j 1 -k 2 -o "$folder/other"
(ulimit -f 8 && run matrix -p 7 -j 5 -k 100 -o "$folder/file")
ended "a file size limit" 1 "cannot write $folder/file"
same "failed runs leave the folder alone" "file: $level2" "$(state)"

echo 5 >"$folder/file"
# shellcheck disable=SC2094
towerrr encode -p 3 -j 0 -k 1 -o "$folder/file" <"$folder/file"
same "input and output in one file" 'file: 5 5 5 5' "$(state)"

rm "$folder/file"
ln -s file "$folder/link"
ln -s "$folder/link" "$work/link"
towerrr semigroup -p 7 -j 1 -o "$work/link"
same "links to a missing file" 'file link: 0; 2-inf' "$(state)"
towerrr semigroup -p 7 -j 2 -o "$work/link"
same "links to a file" "file link: $level2" "$(state)"
rm "$folder/link"

ln -s cycle "$work/cycle"
for path in "$work/cycle" "$work/missing/file" "$folder"; do
    refuses 1 "cannot write $path" semigroup -p 7 -j 2 -o "$path"
done
chmod 444 "$folder/file"
# The superuser may write anything.
[ -w "$folder/file" ] || refuses 1 'Permission denied' semigroup -p 7 -j 1 -o "$folder/file"
chmod 644 "$folder/file"

same "/dev/stdout is not replaced" "before $level2 after" "$(
    { echo before && towerrr semigroup -p 7 -j 2 -o /dev/stdout && echo after; } >"$work/log"
    paste -s -d ' ' "$work/log"
)"
mkfifo "$work/pipe"
towerrr semigroup -p 7 -j 2 -o "$work/pipe" &
same "a named pipe" "$level2 p" "$(timeout 300 cat "$work/pipe") $(mode "$work/pipe" | cut -c 1)"
wait

if [ -c /dev/full ]; then
    for task in --help 'info' 'semigroup' 'descent' 'basis' 'points' 'code' 'matrix -k 300' \
        'matrix -k 300 --format npy' 'encode -k 1'; do
        # shellcheck disable=SC2086
        echo 1 | towerrr $task -p 7 -j 5 >/dev/full 2>"$work/err"
        note_status $?
        ended "$task on a full disk" 1 'cannot write standard output: No space left'
    done
    echo '? ? ? ?' | towerrr decode -p 3 -j 0 -k 1 >/dev/full 2>"$work/err"
    note_status $?
    ended "a full disk outranks a failed word" 1 'No space left'
fi
towerrr info -p 7 -j 1 >&- 2>"$work/err"
note_status $?
ended "no standard output" 1 'cannot write standard output'

# None of these outputs would ever end.
for task in 'descent -j 60' 'points -j 40' 'basis -j 1 -k 999999999999999' 'encode -j 1 -k 1'; do
    {
        # shellcheck disable=SC2086
        yes 1 2>/dev/null | towerrr $task -p 7 2>"$work/err"
        note_status $?
    } | head -n 1 >/dev/null
    ended "$task into a closed pipe" 1 'cannot write standard output: Broken pipe'
done
