# Splits the runnable code blocks of one Markdown page into files under the folder `out`.
# A block that opens on line N gives N.c or N.sh, and N.expected if the page states its output.

function open_block() {
    indent = index($0, "`") - 1
    language = substr($1, 4)
    name = sprintf("%s/%05d", out, NR)
    body = commands = ""
    continued = 0
    inside = 1
}

function save(file, text) {
    printf "%s", text >file
    close(file)
}

function close_block() {
    if (language == "text" && program != "")
        save(program ".expected", body)
    program = ""
    if (language == "c" && body ~ /int main/) {
        save(name ".c", body)
        program = name
    } else if (language == "console") {
        save(name ".sh", commands)
        save(name ".expected", body)
    }
    inside = 0
}

/^ *```/ {
    if (inside)
        close_block()
    else
        open_block()
    next
}

# Prose between a program and a text block means that the block is not its output.
!inside {
    if (NF)
        program = ""
    next
}

{
    line = substr($0, indent + 1)
    if (language == "console" && (continued || line ~ /^\$ /)) {
        commands = commands (continued ? line : substr(line, 3)) "\n"
        continued = line ~ /\\$/
    } else {
        body = body line "\n"
    }
}

END {
    if (inside) {
        print FILENAME ": a code block is never closed" >"/dev/stderr"
        exit 1
    }
}
