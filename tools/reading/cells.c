#include "reading/cells.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/numbers.h"
#include "reading/ascii.h"
#include "reading/elements.h"
#include "reading/names.h"

static const char erasure_names[] =
    " ? None null NULL nan NaN NAN -nan np.nan NA <NA> NA_integer_ NA_real_ N/A n/a -- masked ";

range_cause_t outside_field(const word_shape_t *shape, const char *number, bool minus_one)
{
    range_cause_t cause;
    (void)snprintf(cause.text, sizeof cause.text,
                   "%s is outside the field, whose symbols are 0 to %" PRIu64 "%s", number,
                   shape->field.size - 1,
                   !minus_one        ? ""
                   : shape->erasures ? "; an erasure is written '?'"
                                     : "; an erasure is written '?', and only decode takes one");
    return cause;
}

/* Spreadsheets may quote every cell, and Python prints an erasure as '?'. */
static char *unquote(char *text)
{
    size_t length = strlen(text);
    if (length < 2 || !is_one_of(text[0], "\"'") || text[length - 1] != text[0])
        return text;
    for (length--; length > 1 && text[length - 1] == ' ';)
        length--;
    text[length] = '\0';
    return text + 1 + strspn(text + 1, " ");
}

/* Takes the 3 out of np.int64(3) or GF(3, order=7^2). NULL if the order is not the shape's. */
static char *unwrap(const word_shape_t *shape, char *text)
{
    char *open = strchr(text, '(');
    const size_t length = strlen(text);
    if (open == NULL || text[length - 1] != ')' || !is_wrapper_name(text, (size_t)(open - text)))
        return text;
    text[length - 1] = '\0';
    static const char order[] = ", order=";
    char *keyword = strstr(open, order);
    if (keyword != NULL && (shape == NULL || !is_field_size(shape, keyword + sizeof order - 1)))
        return NULL;
    if (keyword != NULL || (keyword = strstr(open, ", dtype=")) != NULL)
        *keyword = '\0';
    return unquote(open + 1);
}

/* Takes R's 12L and a spreadsheet's 12,00 too. But 12,000 may be thousands. */
static number_status_t parse_number(uint64_t *value, char *text)
{
    size_t length = strlen(text);
    if (length > 1 && text[length - 1] == 'L' && is_digit(text[length - 2]))
        length--;
    char *comma = strchr(text, ',');
    if (comma == NULL || strlen(comma + 1) == 3)
        return parse_decimal(value, text, length);
    *comma = '.';
    const number_status_t status = parse_decimal(value, text, length);
    *comma = ',';
    return status;
}

char *cell_bare(char *text)
{
    return unwrap(NULL, unquote(text));
}

bool cell_is_missing(const char *text)
{
    return is_listed(text, strlen(text), erasure_names) ||
           is_listed(text, strlen(text), " inf Inf Infinity -inf -Inf -Infinity ");
}

number_status_t cell_integer(uint64_t *value, char *text)
{
    return strchr(text, ',') == NULL ? parse_number(value, text) : NUMBER_MALFORMED;
}

static cell_t read_number(const word_shape_t *shape, const token_t *token, char *text,
                          fault_t *fault)
{
    uint64_t value = 0;
    const number_status_t status = parse_number(&value, text);
    if (status == NUMBER_MALFORMED)
        return (cell_t){CELL_TEXT, 0};
    if (status == NUMBER_FRACTIONAL) {
        fault_record(fault, token->where, "%s is not a whole number", token->text);
    } else if (status != NUMBER_OK || value >= shape->field.size) {
        uint64_t size = 0;
        const bool minus_one =
            text[0] == '-' && parse_number(&size, text + 1) == NUMBER_OK && size == 1;
        fault_record(fault, token->where, "%s", outside_field(shape, token->text, minus_one).text);
    }
    return (cell_t){status == NUMBER_OK ? CELL_INTEGER : CELL_WRONG, value};
}

static cell_t read_erasure(const word_shape_t *shape, const token_t *token, const char *text,
                           fault_t *fault)
{
    if (!shape->erasures && text[0] == '?')
        fault_record(fault, token->where, "a %s cannot have an erasure ('?')", shape->noun);
    else if (!shape->erasures)
        fault_record(fault, token->where, "'%s' is not a number, and a %s cannot have an erasure",
                     token->text, shape->noun);
    return (cell_t){CELL_ERASURE, TOWERRR_ERASED};
}

static cell_t foreign(const word_shape_t *shape, const token_t *token, fault_t *fault)
{
    const field_t *field = &shape->field;
    /* GAP names each element by the least field that holds it, so several sizes are right. */
    char sizes[80] = "";
    const bool names_size = field->prime == 2 && strstr(token->text, "Z(") != NULL;
    for (int degree = 1; names_size && degree <= field->degree; degree++) {
        const size_t used = strlen(sizes);
        if (field->degree % degree == 0)
            (void)snprintf(sizes + used, sizeof sizes - used, "%s%d",
                           degree == 1              ? "; the sizes that work are "
                           : degree < field->degree ? ", "
                                                    : " and ",
                           1 << degree);
    }
    fault_record(fault, token->where, "'%s' is of another field than %s%s", token->text,
                 field->name, sizes);
    return (cell_t){CELL_WRONG, 0};
}

/* What must not pass for a title: a line of it may stand where a word should. */
static cell_t read_other(const token_t *token, const char *text, fault_t *fault)
{
    const size_t length = strlen(text);
    if (strcmp(text, "...") == 0) {
        fault_record(fault, token->where,
                     "'...' stands for symbols that were not printed; save the array with "
                     "numpy.save or numpy.savetxt");
        return (cell_t){CELL_WRONG, 0};
    }
    if ((text[0] == '#' && length > 2 && !is_digit(text[1])) || strncmp(text, "Err:", 4) == 0) {
        fault_record(fault, token->where, "'%s' is a spreadsheet's error, not a number", text);
        return (cell_t){CELL_WRONG, 0};
    }
    fault_record(fault, token->where, "'%s' is not a number", token->text);
    const bool numeric = strpbrk(text, "0123456789") != NULL &&
                         (strspn(text, "0123456789 ,;|{}\"'") == length || text[0] == '[');
    return (cell_t){numeric || is_listed(text, length, " fail Inf inf ") ? CELL_WRONG : CELL_TEXT,
                    0};
}

static cell_t read_element(const word_shape_t *shape, const token_t *token, const char *text,
                           fault_t *fault)
{
    uint32_t symbol = 0;
    const element_status_t status = element_parse(&symbol, shape, text);
    if (status == ELEMENT_OK)
        return (cell_t){CELL_ELEMENT, symbol};
    if (status == ELEMENT_FOREIGN)
        return foreign(shape, token, fault);
    if (status == ELEMENT_MALFORMED || strpbrk(text, "+*^") == NULL)
        return read_other(token, text, fault);
    fault_record(fault, token->where,
                 "'%s' is not a polynomial in z or z%d, so it may be of another field", token->text,
                 shape->field.degree);
    return (cell_t){CELL_WRONG, 0};
}

cell_t cell_read(const word_shape_t *shape, const token_t *token, fault_t *fault)
{
    if (fault_found(&token->flaw)) {
        fault_merge(fault, &token->flaw);
        return (cell_t){
            token->text[0] == '"' && is_one_of(token->text[1], "#[") ? CELL_WRONG : CELL_TEXT, 0};
    }
    /* Nearly all values are plain symbols. */
    uint64_t value = 0;
    if (parse_unsigned(&value, token->text, token->length) == NUMBER_OK &&
        value < shape->field.size)
        return (cell_t){CELL_INTEGER, value};

    char copy[sizeof token->text];
    memcpy(copy, token->text, token->length + 1);
    char *text = unwrap(shape, unquote(copy));
    if (text == NULL)
        return foreign(shape, token, fault);
    if (text[0] == '\0' || is_listed(text, strlen(text), erasure_names))
        return read_erasure(shape, token, text, fault);
    const cell_t number = read_number(shape, token, text, fault);
    return number.kind != CELL_TEXT ? number : read_element(shape, token, text, fault);
}

bool may_be_rounded(const char *text)
{
    /* A spreadsheet shows this many after the point, and other systems more. */
    enum { LEAST_PLACES = 2 };
    const char *point = strpbrk(text, ".,");
    const size_t places = point != NULL ? strspn(point + 1, "0123456789") : 0;
    if (places < LEAST_PLACES || !is_one_of(point[1 + places], "eE"))
        return false;
    const char *digits = point + 2 + places;
    uint64_t exponent = 0;
    return parse_unsigned(&exponent, digits, strspn(digits, "+0123456789")) == NUMBER_OK &&
           exponent > places;
}
