/*
 * Each language has its own names for the errors, and new errors appear. So the test is of form:
 * a word in capitals that ends in '!' or '?', or any such word at the head of a row of numbers.
 * People write such a word alone on a line too, and there only a list of names can tell.
 */
#include "reading/comments.h"

#include "reading/ascii.h"

static const char *const english_errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                             "#NAME?", "#NUM!",   "#NULL!"};

/* Those with no '!', '?' or '/' to know them by. */
static const char unmarked_errors[] = " #NV #ND #YOK #BRAK #PUUTTUU #SAKNAS #HIÁNYZIK #NEDOSTUPNÝ "
                                      "#NENÍ_K_DISPOZICI #GETTING_DATA #DATEN_ABRUFEN ";

/* Without their marks. A division by zero is known by its "/0". */
static const char marked_errors[] =
    " SPILL CALC FIELD BLOCKED CONNECT BUSY UNKNOWN EXTERNAL PYTHON TIMEOUT ERROR NOME NOM NOMBRE "
    "VALEUR NUL EPARS PROPAGATION WERT BEZUG ZAHL ÜBERLAUF KALK FELD VALOR NUM NÚM NULO REF "
    "DESBORDAMIENTO DESPEJAR VALORE RIF NULLO ESPANSIONE WAARDE VERW NAAM GETAL LEEG OVERLOOP "
    "VÄRDEFEL REFERENS NAMN OGILTIGT SKÄRNING VÆRDI REFERENCE NAVN VERDI OVERLØB OVERFLYT ARVO "
    "VIITTAUS NIMI LUKU TYHJÄ ARG ADR NAZWA LICZBA ZERO ROZLANIE HODNOTA ODKAZ NÁZEV NÁZOV ČÍSLO "
    "ÉRTÉK HIV NÉV SZÁM NULLA ZÉRÓOSZTÓ DĚLENÍ_NULOU DEĞER BAŞV AD SAYI BOŞ TAŞMA ЗНАЧ ЗНАЧЕННЯ "
    "ССЫЛКА ИМЯ ЧИСЛО ПУСТО ПЕРЕНОС ВЫЧИСЛ ΤΙΜΗ ΑΝΑΦ ΟΝΟΜΑ ΑΡΙΘ ΚΕΝΟ 溢出 溢位 スピル ";

static const char slashed_errors[] = " N/A N/B N/D I/T Н/Д Δ/Υ ";

typedef struct name_form {
    bool marked;
    bool lower_case;
    bool several_words;
    bool irregular; /* It has what no error's name has. */
} name_form_t;

/* The rest of the line, as if it were a row. */
typedef struct remainder {
    size_t separators, numbers, words;
} remainder_t;

/* Of the Latin, Greek and Cyrillic alphabets. */
static bool is_lower_case(int32_t code)
{
    return (code >= 'a' && code <= 'z') || (code >= 0xe0 && code <= 0xff) ||
           (code >= 0x3ac && code <= 0x3ce) || (code >= 0x430 && code <= 0x45f);
}

static bool is_mark(int32_t code)
{
    return code == '!' || code == '?' || code == 0xff01 || code == 0xff1f || code == 0x61f;
}

static bool divides_cells(int32_t code)
{
    return code == ',' || code == ';' || code == '\t';
}

static size_t put_utf8(char *end, int32_t code)
{
    if (code < ' ' || (code >= 0x7f && code < 0xa0) || code >= 0xd800)
        code = code >= 0xff01 && code <= 0xff9f ? code : 0xfffd;
    const size_t trailing = (size_t)(code >= 0x80) + (size_t)(code >= 0x800);
    static const int32_t leads[] = {0, 0xc0, 0xe0};
    for (size_t i = trailing; i > 0; i--, code >>= 6)
        end[i] = (char)(0x80 | (code & 0x3f));
    end[0] = (char)(leads[trailing] | code);
    return trailing + 1;
}

static name_form_t read_name(comment_t *comment, scanner_t *scanner)
{
    name_form_t form = {.irregular = is_digit(scanner_peek(scanner, 1))};
    size_t used = 0;
    size_t letters = 0;
    bool slash = false;
    for (;;) {
        const int32_t code = scanner_peek(scanner, 0);
        if (ends_line(code) || divides_cells(code))
            break;
        /* French sets a space before the mark. */
        const int32_t next = is_blank(code) ? scanner_peek(scanner, 1) : '!';
        if (!is_mark(next)) {
            if (form.marked || form.lower_case || slash || letters < 3 || next < 'A' || next > 'Z')
                break;
            form.several_words = true;
        }
        scanner_take(scanner);
        if (used + 4 > sizeof comment->name || is_one_of(code, "=:()[]\"'"))
            form.irregular = true;
        else
            used += put_utf8(comment->name + used, code);
        letters += is_letter(code) || code > 0xa0 || code == TEXT_MALFORMED;
        form.lower_case = form.lower_case || is_lower_case(code);
        form.marked = is_mark(code);
        slash = slash || code == '/';
    }
    comment->name[used] = '\0';
    form.marked =
        form.marked || (slash && letters <= 3) || is_listed(comment->name, used, unmarked_errors);
    /* A cell too narrow for its number is filled with '#'. */
    if (letters == 0 && (used < 3 || strspn(comment->name, "#") < used))
        form.irregular = true;
    return form;
}

static remainder_t read_remainder(scanner_t *scanner)
{
    remainder_t rest = {0};
    bool in_cell = false;
    for (int32_t code = scanner_take(scanner); !ends_line(code); code = scanner_take(scanner)) {
        const bool between = divides_cells(code) || is_blank(code);
        rest.separators += divides_cells(code);
        if (!between && !in_cell && (is_digit(code) || is_one_of(code, "#?\"")))
            rest.numbers++;
        else if (!between && !in_cell)
            rest.words++;
        in_cell = !between;
    }
    return rest;
}

static bool is_known_error(const char *name)
{
    if (is_listed(name, strlen(name), unmarked_errors) || strstr(name, "/0") != NULL)
        return true;
    /* Only Spanish errors open with a mark. */
    if (strstr(name, "#¡") == name || strstr(name, "#¿") == name)
        return true;
    size_t length = strcspn(name + 1, " !?");
    const char *wide_mark = strstr(name, "！");
    if (wide_mark != NULL)
        length = (size_t)(wide_mark - name) - 1;
    return is_listed(name + 1, length, marked_errors) ||
           is_listed(name + 1, length, slashed_errors);
}

void comment_read(comment_t *comment, scanner_t *scanner, size_t length)
{
    const name_form_t form = read_name(comment, scanner);
    const bool fills_cell = divides_cells(scanner_peek(scanner, 0));
    const remainder_t rest = read_remainder(scanner);
    const bool numbers = rest.numbers >= rest.words;
    const bool whole_row =
        fills_cell && numbers && rest.numbers > 0 &&
        (rest.separators + 1 == length || rest.numbers + rest.words + 1 == length);
    const bool named = form.marked && !form.lower_case && !form.several_words;
    const bool like_error = named ? numbers || (fills_cell && rest.separators + 1 >= length)
                                  : whole_row && (form.marked || !form.lower_case);
    comment->kind = like_error && !form.irregular ? COMMENT_LIKE_ERROR : COMMENT_PLAIN;
    if (comment->kind == COMMENT_LIKE_ERROR && rest.separators + rest.numbers + rest.words == 0 &&
        !is_known_error(comment->name))
        comment->kind = COMMENT_DOUBTFUL;

    for (size_t i = 0; i < sizeof english_errors / sizeof *english_errors; i++)
        if (strncmp(comment->name, english_errors[i], strlen(english_errors[i])) == 0)
            comment->kind = COMMENT_ERROR;
}
