# Prints A B^T, or with transposed=0 A B, for the matrices in two files. Needs field.awk.

NR == FNR { rows = NR; inner = NF; for (i = 1; i <= NF; i++) a[NR, i] = $i; next }

{
    columns = transposed ? FNR : NF
    for (i = 1; i <= NF; i++)
        if (transposed) b[i, FNR] = $i; else b[FNR, i] = $i
}

END {
    for (row = 1; row <= rows; row++)
        for (column = 1; column <= columns; column++) {
            total = 0
            for (i = 1; i <= inner; i++) total = add(total, multiply(a[row, i], b[i, column]))
            printf "%d%s", total, column < columns ? " " : "\n"
        }
}
