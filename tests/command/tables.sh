# shellcheck shell=sh disable=SC2154
# Words in tables: headings, indices, columns, empty cells and error cells. It goes on from words.sh.

# accepts_saying INPUT REMARK
accepts_saying() {
    encode_text "$1"
    same "words $1" "0|towerrr: $2:$clean" "$(cat "$work/verdict"):$(cat "$work/out")"
}

rows='1,20,3\n48,0,10\n'
for title in 'a,b,c' 'x,y,z' 'Messages of run 4' 'R\351sultats (2) [\\]' '[draft] run of Monday' \
    '"one, two","three"' '\346\226\207' 'k = 3' "$(printf '%0300d' 0 | tr 0 =)"; do
    accepts_saying "$title\\n$rows" 'line 1 is skipped as a heading'
done
accepts_saying "\\nA title,,\\n,,\\ns1,s2,s3\\n$rows" 'lines 2 to 4 are skipped as headings'
accepts_saying 'm =\n\n    1   20    3\n   48    0   10\n' 'line 1 is skipped as a heading'
for table in ',0,1,2\n0,1,20,3\n77,48,0,10' 'id,0,1,2\n5,1,20,3\n9,48,0,10' \
    ',a,b,c\nthe first,1,20,3\nthe next,48,0,10' '"";"V1";"V2";"V3"\n"1";1;20;3\n"2";48;0;10' \
    '"V1" "V2" "V3"\n"1" 1 20 3\n"2" 48 0 10' '  V1 V2 V3\n1  1 20  3\n2 48  0 10' \
    '\t0\t1\t2\n0\t1\t20\t3\n1\t48\t0\t10\n' '    0   1   2\n0   1  20   3\n1  48   0  10\n' \
    'Unnamed: 0,0,1,2\n0,1,20,3\n1,48,0,10' 'name,a,b,c\nword 1,1,20,3\nword 2,48,0,10' \
    '   x\n1  1\n2 20\n3  3\n\n4 48\n5  0\n6 10' \
    'sample,a,b,c\n1,1,20,3\n2,48,0,10' ',0\n0,1\n1,20\n2,3\n\n0,48\n1,0\n2,10'; do
    accepts_saying "$table" 'line 1 is skipped as a heading, and the first column as an index'
done
accepts 'sep=;\r\n1,0;20,00;3\r\n48;0;10\r\n'
accepts '"sep=|"\n1|20|3\n48|0|10\n'
accepts '"1","20","3"\n"","",""\n48,0,10\n'
# shellcheck disable=SC2016
accepts '```text\n1 20 3\n48 0 10\n```\n'
accepts '1\n20\n3\n\n4.8e+01,\n0,\n10,'
accepts '[1]\n[20]\n[3]\n48 0 10\n'

rejects "1,2O,3\\n$rows" 1 3 "'2O' is not a number"
rejects "Run 4\\n$rows" 1 1 "'Run' is not a number"
rejects "fail\\n$rows" 1 1 "'fail' is not a number"
rejects "\"1,20,3\"\\n$rows" 1 1 "'\"1,20,3\"' is not a number"
rejects "[a a 1]\\n$rows" 1 2 "'a' is not a number"
rejects '1,2,3\na,b,c\n' 2 1 "'a' is not a number"
rejects 'a,b,c\nd,e,f\n' 1 1 "'a' is not a number"
rejects 'a,b,c,d\n1,2,3,4\n' 2 7 'the message has more than 3'
rejects 'Words of last Monday\n1 2 3 4\n' 2 7 'the message has more than 3'
rejects ',a,b\n0,1,2\n' 2 6 'the message has 2 symbols after its index'
rejects '  V1 V2\n1  1  2\n' 2 8 'the message has 2 symbols after its index'
rejects '1,0;2,0;3,0\n' 1 7 "the message has more than 3 symbols; for decimal commas"
rejects 'sep=;\n1,000;2;3\n' 2 1 "'1,000' is not a number"
rejects '1\n2\n' 2 2 'the message has 2 symbols, but must have 3'
rejects '0\n1\n2\n3\n' 4 1 'the column has more than the 3 symbols'
rejects '1 2 3\n4\n5\n6\n' 2 2 'the message has 1 symbol'
encode_text 'red,green,blue,sum\n1,2,3,6\n4,5,6,15\n'
holds "an index must count" 'line 3, position 1: the first column stops' "$(cat "$work/verdict")"
yes title 2>/dev/null | refuses 2 "line 1, position 1: 'title' is not" encode -p 7 -j 0 -k 3
endless 'title ' "position 1: 'title' is not a number"

# A row 0, 1, 2 is a word if it can be one.
counting=$(printf '0 1 2\n0 4 5\n' | towerrr encode -p 7 -j 0 -k 3)
printf '  0 1 2\n0 4 5\n' | prints "$counting" encode -p 7 -j 0 -k 3
encode_text '0,1,2\n0,4,5\n'
ended "the heading of pandas" 0 'warning: line 1 is read as a message'
same "that heading is still a word" "$counting" "$(cat "$work/out")"
same "that row in a dialogue" "$counting" \
    "$(answers_at_once '0 1 2\n' '0 4 5\n' encode -p 7 -j 0 -k 3)"
same "that row, indented, once another has come" "$counting
$(head -n 1 "$work/clean")" "$(answers_at_once '  0 1 2\n0 4 5\n' '1 20 3' encode -p 7 -j 0 -k 3)"
same "a column in a dialogue" "$clean" \
    "$(answers_at_once '1\n20\n3\n' '48 0 10\n' encode -p 7 -j 0 -k 3)"
printf '0,1,2,3,4,5,6,7,8,9\n1,1,1,1,1,1,1,1,1,1\n' | run encode -p 3 -j 2 -k 10
ended "numbers past the field" 0 'line 1 is skipped as a heading'
echo '1 3.0871e+09' | run encode -p 65521 -j 0 -k 2
ended "a rounded number" 0 'line 1, position 3: this number shows fewer digits'

for error in '#SPILL!' '#CALC!' '#WERT!' '#NV' '#N/B' '#NOM ?' '#¡VALOR!' '#ÜBERLAUF!' '#ЗНАЧ!' \
    '#Н/Д' '#溢出!' '#HIÁNYZIK' '#GETTING_DATA' '#BLOCKED!' '#UNHEARD_OF' '#TWO WORDS!' '#####'; do
    rejects "$rows$error,20,3\\n" 3 1 "'$error' is a spreadsheet's error"
done
rejects '#SPILL!\n1\n2\n3\n' 1 1 "'#SPILL!' is a spreadsheet's error"
rejects '#UNHEARD_OF,2,3,,\n' 1 1 "'#UNHEARD_OF' is a spreadsheet's error"
rejects '#SPILL! 2 3\n' 1 1 "'#SPILL!' is a spreadsheet's error"
rejects '1\t#SPILL!\t3\n' 1 3 "'#SPILL!' is a spreadsheet's error"
rejects "\"#REF!\",\"#REF!\",\"#REF!\"\\n$rows" 1 1 "'#REF!' is a spreadsheet's error"
rejects "Err:502;Err:502;3\\n$rows" 1 1 "'Err:502' is a spreadsheet's error"
for error in '#SPILL!' '#WERT!' '#NV' '#N/B' '#NOM ?' '#¡VALOR!' '#ЗНАЧ!' '#ДЕЛ/0!' '#溢出!'; do
    rejects "$rows$error\\n" 3 1 "'$error' is a spreadsheet's error"
done
for column in '#NEW!\n1\n2\n3 1' '1\n#NEW!\n2\n3 2' '1\n2\n#NEW! 3' '1\n2\n3\n#NEW!\n1\n2\n3 4'; do
    rejects "${column% *}" "${column#* }" 1 "'#NEW!' is a spreadsheet's error"
done
rejects '#NEW!,,\n' 1 1 "'#NEW!' is a spreadsheet's error"
rejects '1,2,#NEW!\n' 1 5 "'#NEW!' is a spreadsheet's error"
printf '1\n#NEW!\n' | run encode -p 7 -j 0 -k 1
ended "a doubtful comment among words of one symbol" 0 "'#NEW!' is skipped as a comment"
accepts '#TODO!\n1 20 3\n  #WHY? \n#I/O\n#ВАЖНО!\n48 0 10\n#DONE!'
accepts '#TODO!\n[[1], [20], [3]]\n[48 0 10]'
accepts '#READ THIS FIRST!\n#ID,0,1,2\n1 20 3\n48 0 10'
accepts '#!/bin/x\n#####\n#1,2,3\n#A,B,C\n#NOTE! see below\n#why?\n#P=7,0,3\n1 20 3 #OK!\n48 0 10'

# erased PROGRAM: decodes what the awk program makes of the first codeword. With nine erasures,
# the radius is 0, so each of them must be taken for one.
erased() {
    head -n 1 "$work/clean" | awk -v OFS=, "$1" >"$work/erased"
    run decode -p 7 -j 0 -k 3 <"$work/erased"
    same "erasures $(cat "$work/erased")" '0:1 20 3' "$(cat "$work/verdict"):$(cat "$work/out")"
}
blank='for (i = 1; i <= NF; i++) if (i != 3 && i != 6 && i != 7)'
for mark in None null nan NaN NA '<NA>' -- '' '\"\"' 'np.float64(nan)'; do
    erased "{ $blank \$i = \"$mark\"; print; print \",,,,,,,,,,,\" }"
done
erased "{ OFS = \"\\t\"; $blank \$i = \"\"; print }"
erased "{ OFS = \"\\n\"; $blank \$i = \"NA\"; print }"
erased "{ $blank \$i = i < 12 ? \"\" : \"None\"; print \"[\" \$0 \",]\" }"
echo '[1,2,3,4,5,6,7,8,9,10,11,]' | refuses 2 'the word has 11 symbols' decode -p 7 -j 0 -k 3
echo '1 -1' | refuses 2 "0 to 48; an erasure is written '?'" decode -p 7 -j 0 -k 3
rejects '1 None 3' 1 3 "'None' is not a number, and a message cannot have an erasure"
