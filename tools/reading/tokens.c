#include "reading/tokens.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* With this and the limits on values and words, a line that never ends is always refused. */
enum { MAX_FILLER = 1 << 20 };

void input_fault_record(location_t where, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    failure_record("line %" PRIu64 ", position %" PRIu64 ": %s", where.line, where.position, cause);
}

void tokenizer_init(tokenizer_t *tokenizer, byte_source_t source, void *context)
{
    text_init(&tokenizer->text, source, context);
    tokenizer->token = (token_t){.kind = TOKEN_LINE_END};
    tokenizer->holding = false;
    tokenizer->filler = 0;
}

static bool is_blank(int32_t character)
{
    switch (character) {
    case ' ':
    case '\t':
    case '\f':
    case 0xa0:   /* The no-break space of text copied from a web page. */
    case 0xfeff: /* A byte-order mark, where files were joined. */
        return true;
    default:
        return false;
    }
}

static token_kind_t kind_of(int32_t character)
{
    switch (character) {
    case ',':
    case ';':
        return TOKEN_SEPARATOR;
    case '[':
    case '(':
        return TOKEN_OPEN;
    case ']':
    case ')':
        return TOKEN_CLOSE;
    case '\n':
    case '#':
        return TOKEN_LINE_END;
    case TEXT_END:
        return TOKEN_END;
    default:
        return TOKEN_VALUE;
    }
}

static outcome_t next_raw(int32_t *character, tokenizer_t *tokenizer)
{
    *character = text_next(&tokenizer->text);
    if (++tokenizer->filler > MAX_FILLER)
        return INPUT_FAULT(tokenizer->text.last,
                           "the line runs on for %d characters with no symbol", MAX_FILLER);
    return tokenizer->text.outcome;
}

/* GAP breaks a long line with a backslash, even in the middle of a number. */
static outcome_t next_joined(int32_t *character, tokenizer_t *tokenizer)
{
    if (tokenizer->holding) {
        tokenizer->holding = false;
        *character = tokenizer->held;
        return DONE;
    }
    outcome_t outcome = next_raw(character, tokenizer);
    while (outcome == DONE && *character == '\\') {
        const location_t backslash = tokenizer->text.last;
        outcome = next_raw(character, tokenizer);
        if (outcome == DONE && *character != '\n')
            return INPUT_FAULT(backslash, "a backslash may only end a line");
        if (outcome == DONE)
            outcome = next_raw(character, tokenizer);
    }
    return outcome;
}

/* A spreadsheet's error in the first cell looks like a comment, and would hide a whole word. */
static outcome_t refuse_cell_error(const char *comment, location_t where)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NAME?", "#NUM!",   "#NULL!"};
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
        if (strncmp(comment, errors[i], strlen(errors[i])) == 0)
            return INPUT_FAULT(where, "'%s' is a spreadsheet's error, not a number", errors[i]);
    return DONE;
}

static outcome_t skip_comment(tokenizer_t *tokenizer)
{
    char start[8] = "";
    int32_t character = '#';
    for (size_t i = 0; character != '\n' && character != TEXT_END; i++) {
        if (i < sizeof start - 1 && character > 0 && character <= '~')
            start[i] = (char)character;
        const outcome_t outcome = next_raw(&character, tokenizer);
        if (outcome != DONE)
            return outcome;
    }
    return refuse_cell_error(start, tokenizer->token.where);
}

static outcome_t read_value(tokenizer_t *tokenizer, int32_t character)
{
    token_t *token = &tokenizer->token;
    token->length = 0;
    while (kind_of(character) == TOKEN_VALUE && !is_blank(character)) {
        if (character == TEXT_MALFORMED)
            return INPUT_FAULT(tokenizer->text.last, "the bytes here are not valid UTF-%zu",
                               8 * tokenizer->text.unit);
        if (character < ' ' || character > '~')
            return INPUT_FAULT(tokenizer->text.last, "unexpected character U+%04" PRIX32,
                               (uint32_t)character);
        if (token->length == MAX_VALUE_LENGTH)
            return INPUT_FAULT(token->where, "'%.10s...' is longer than %d characters", token->text,
                               MAX_VALUE_LENGTH);
        token->text[token->length++] = (char)character;
        const outcome_t outcome = next_joined(&character, tokenizer);
        if (outcome != DONE)
            return outcome;
    }
    token->text[token->length] = '\0';
    tokenizer->held = character;
    tokenizer->holding = true;
    return DONE;
}

outcome_t tokenizer_advance(tokenizer_t *tokenizer)
{
    int32_t character = ' ';
    outcome_t outcome = DONE;
    while (outcome == DONE && is_blank(character))
        outcome = next_joined(&character, tokenizer);
    if (outcome != DONE)
        return outcome;

    token_t *token = &tokenizer->token;
    token->kind = kind_of(character);
    token->where = tokenizer->text.last;
    if (token->kind == TOKEN_VALUE) {
        outcome = read_value(tokenizer, character);
    } else {
        token->length = character >= ' ' ? 1 : 0;
        token->text[0] = (char)character;
        token->text[token->length] = '\0';
        if (character == '#')
            outcome = skip_comment(tokenizer);
    }
    if (token->kind != TOKEN_SEPARATOR)
        tokenizer->filler = 0;
    return outcome;
}
