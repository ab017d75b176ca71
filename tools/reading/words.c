#include "reading/words.h"

#include <inttypes.h>
#include <string.h>

#include "support/numbers.h"

void word_reader_init(word_reader_t *reader, word_shape_t shape, byte_source_t source,
                      void *context)
{
    reader->shape = shape;
    tokenizer_init(&reader->tokenizer, source, context);
    reader->outer = (bracket_t){0};
    reader->line = 0;
}

static outcome_t read_symbol(uint32_t *symbol, const word_shape_t *shape, const token_t *token)
{
    const char *text = token->text;
    size_t length = token->length;
    /* Spreadsheets may quote every cell, and Python prints an erasure as '?'. */
    if (length > 2 && (text[0] == '"' || text[0] == '\'') && text[length - 1] == text[0]) {
        text++;
        length -= 2;
    }
    if (length == 1 && text[0] == '?') {
        *symbol = TOWERRR_ERASED;
        return shape->erasures
                   ? DONE
                   : INPUT_FAULT(token->where, "a %s cannot have an erasure ('?')", shape->noun);
    }

    uint64_t value = 0;
    const number_status_t status = parse_decimal(&value, text, length);
    if (status == NUMBER_MALFORMED && strcmp(token->text, "...") == 0)
        return INPUT_FAULT(token->where, "'...' stands for symbols that were not printed; "
                                         "save the array with numpy.savetxt");
    if (status == NUMBER_MALFORMED)
        return INPUT_FAULT(token->where, "'%s' is not a number", token->text);
    if (status == NUMBER_FRACTIONAL)
        return INPUT_FAULT(token->where, "%s is not a whole number", token->text);
    if (status != NUMBER_OK || value >= shape->field_size)
        return INPUT_FAULT(token->where, "%s is outside the field, whose symbols are 0 to %" PRIu64,
                           token->text, shape->field_size - 1);
    *symbol = (uint32_t)value;
    return DONE;
}

static bracket_t bracket_of(const token_t *token)
{
    return (bracket_t){token->text[0], token->where};
}

static outcome_t never_closed(bracket_t bracket)
{
    return INPUT_FAULT(bracket.where, "this '%c' is never closed", bracket.opener);
}

static outcome_t check_closer(bracket_t bracket, const token_t *token)
{
    if (bracket.opener == '\0')
        return INPUT_FAULT(token->where, "'%s' closes no bracket", token->text);
    if ((bracket.opener == '[') != (token->text[0] == ']'))
        return INPUT_FAULT(token->where, "'%s' does not match the '%c' of line %" PRIu64,
                           token->text, bracket.opener, bracket.where.line);
    return DONE;
}

static outcome_t missing_symbol(const token_t *token)
{
    return INPUT_FAULT(token->where, "an empty field comes before %s", token->text);
}

/* Judges the token that stops a word of `count` symbols. */
static outcome_t end_word(const word_reader_t *reader, bracket_t bracket, size_t count)
{
    const token_t *token = &reader->tokenizer.token;
    if (token->kind == TOKEN_OPEN && bracket.opener != '\0' && count == reader->shape.length)
        return never_closed(bracket);
    if (token->kind == TOKEN_OPEN)
        return INPUT_FAULT(token->where, "unexpected '%s' inside a %s", token->text,
                           reader->shape.noun);
    if (token->kind == TOKEN_END && bracket.opener != '\0')
        return never_closed(bracket);
    if (token->kind == TOKEN_CLOSE && check_closer(bracket, token) != DONE)
        return BAD_INPUT;
    if (count != reader->shape.length)
        return INPUT_FAULT(token->where, "the %s has %zu symbol%s, but must have %zu",
                           reader->shape.noun, count, count == 1 ? "" : "s", reader->shape.length);
    return DONE;
}

/* Reads from the current token to the closing bracket or, if there is no bracket, the line end. */
static outcome_t read_symbols(uint32_t *symbols, word_reader_t *reader, bracket_t bracket)
{
    const word_shape_t *shape = &reader->shape;
    const token_t *token = &reader->tokenizer.token;
    size_t count = 0;
    size_t separators = 1; /* Since the last symbol. The start counts as one. */
    outcome_t outcome = DONE;
    while (outcome == DONE) {
        if (token->kind == TOKEN_VALUE) {
            uint32_t symbol = 0;
            if (read_symbol(&symbol, shape, token) != DONE)
                return BAD_INPUT;
            if (separators > 1)
                return missing_symbol(token);
            if (count == shape->length)
                return INPUT_FAULT(token->where, "the %s has more than %zu symbol%s", shape->noun,
                                   count, count == 1 ? "" : "s");
            symbols[count++] = symbol;
            separators = 0;
        } else if (token->kind == TOKEN_SEPARATOR) {
            separators++;
        } else if (token->kind != TOKEN_LINE_END || bracket.opener == '\0') {
            return end_word(reader, bracket, count);
        }
        outcome = tokenizer_advance(&reader->tokenizer);
    }
    return outcome;
}

/* The current token opens a word, or a list of words if another bracket comes next. */
static outcome_t read_list(uint32_t *symbols, word_reader_t *reader)
{
    const token_t *token = &reader->tokenizer.token;
    bracket_t bracket = bracket_of(token);
    outcome_t outcome = tokenizer_advance(&reader->tokenizer);
    while (outcome == DONE && token->kind == TOKEN_LINE_END)
        outcome = tokenizer_advance(&reader->tokenizer);
    if (outcome == DONE && token->kind == TOKEN_OPEN && reader->outer.opener == '\0') {
        reader->outer = bracket;
        bracket = bracket_of(token);
        outcome = tokenizer_advance(&reader->tokenizer);
    }
    reader->line = bracket.where.line;
    return outcome == DONE ? read_symbols(symbols, reader, bracket) : outcome;
}

/* The current token is a value outside any word's brackets; `before` is the kind of the last. */
static outcome_t read_line(uint32_t *symbols, word_reader_t *reader, token_kind_t before)
{
    const token_t *token = &reader->tokenizer.token;
    if (reader->outer.opener != '\0' || before == TOKEN_CLOSE)
        return INPUT_FAULT(token->where, "'%s' stands outside the brackets of a %s", token->text,
                           reader->shape.noun);
    if (before == TOKEN_SEPARATOR)
        return missing_symbol(token);
    reader->line = token->where.line;
    return read_symbols(symbols, reader, (bracket_t){0});
}

/* An empty line is how a word of no symbols is printed, so there it is one. */
static bool is_empty_word(const word_reader_t *reader, token_kind_t before)
{
    return reader->shape.length == 0 && reader->outer.opener == '\0' && before == TOKEN_LINE_END &&
           reader->tokenizer.token.length == 0;
}

outcome_t word_read(uint32_t *symbols, bool *found, word_reader_t *reader)
{
    const token_t *token = &reader->tokenizer.token;
    token_kind_t before = token->kind;
    *found = true;
    for (;;) {
        const outcome_t outcome = tokenizer_advance(&reader->tokenizer);
        if (outcome != DONE)
            return outcome;
        switch (token->kind) {
        case TOKEN_VALUE:
            return read_line(symbols, reader, before);
        case TOKEN_OPEN:
            return read_list(symbols, reader);
        case TOKEN_END:
            *found = false;
            return reader->outer.opener == '\0' ? DONE : never_closed(reader->outer);
        case TOKEN_CLOSE:
            if (check_closer(reader->outer, token) != DONE)
                return BAD_INPUT;
            reader->outer.opener = '\0';
            break;
        case TOKEN_LINE_END:
            reader->line = token->where.line;
            if (is_empty_word(reader, before))
                return DONE;
            break;
        case TOKEN_SEPARATOR:
            break;
        }
        /* After a list, a comma or semicolon is punctuation and opens no field. */
        if (token->kind != TOKEN_SEPARATOR || before != TOKEN_CLOSE)
            before = token->kind;
    }
}
