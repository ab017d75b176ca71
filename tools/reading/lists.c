#include "reading/lists.h"

#include <inttypes.h>
#include <string.h>

#include "reading/elements.h"

enum { MAX_KEYWORD_TOKENS = 64 };

#define LIST_REFUSE(lists, ...) (fault_record((lists)->fault, __VA_ARGS__), LIST_FAULT)

static void set_depth(lists_t *lists, size_t depth)
{
    lists->depth = depth;
    lists->tokenizer->in_list = depth > 0;
}

void lists_abandon(lists_t *lists)
{
    set_depth(lists, 0);
}

static bracket_t *innermost(lists_t *lists)
{
    return &lists->open[lists->depth - 1];
}

static list_event_t never_closed(lists_t *lists)
{
    const bracket_t *bracket = innermost(lists);
    return LIST_REFUSE(lists, bracket->where, "this '%c' is never closed", bracket->opener);
}

static bool check_closer(lists_t *lists)
{
    const token_t *token = &lists->tokenizer->token;
    if (lists->depth == 0)
        return REFUSE(lists->fault, token->where, "'%s' closes no bracket", token->text);
    const bracket_t *bracket = innermost(lists);
    if ((bracket->opener == '[') != (token->text[0] == ']'))
        return REFUSE(lists->fault, token->where, "'%s' does not match the '%c' of line %" PRIu64,
                      token->text, bracket->opener, bracket->where.line);
    return true;
}

static list_event_t open_bracket(lists_t *lists)
{
    const token_t *token = &lists->tokenizer->token;
    const word_shape_t *shape = lists->row->shape;
    size_t plain = 0;
    for (size_t i = 0; i < lists->depth; i++)
        plain += !lists->open[i].wrapper;
    const bool in_row = lists->depth > 0 && !innermost(lists)->holds_lists &&
                        (lists->row->values > 0 || innermost(lists)->holds_rows);
    if (in_row && lists->row->count == shape->length)
        return never_closed(lists);
    if (in_row || plain == MAX_LIST_DEPTH || lists->depth == MAX_BRACKETS)
        return LIST_REFUSE(lists, token->where, "unexpected '%s' inside a %s", token->text,
                           shape->noun);
    if (lists->depth > 0)
        innermost(lists)->holds_lists = true;
    set_depth(lists, lists->depth + 1);
    *innermost(lists) = (bracket_t){.where = token->where,
                                    .opener = token->text[token->length - 1],
                                    .wrapper = token->kind == TOKEN_WRAPPER,
                                    .names_field = strcmp(token->text, "GF(") == 0};
    row_clear(lists->row);
    lists->row->start = token->where;
    return LIST_NOTHING;
}

static list_event_t outside_brackets(lists_t *lists)
{
    const token_t *token = &lists->tokenizer->token;
    if (strcmp(token->text, "...") == 0 || fault_found(&token->flaw))
        cell_read(lists->row->shape, token, lists->fault);
    else
        fault_record(lists->fault, token->where, "'%s' stands outside the brackets of a %s",
                     token->text, lists->row->shape->noun);
    return LIST_FAULT;
}

static bool check_keyword(lists_t *lists)
{
    const token_t *token = &lists->tokenizer->token;
    const word_shape_t *shape = lists->row->shape;
    const char *equals = strchr(token->text, '=');
    if (equals == NULL)
        return outside_brackets(lists) != LIST_FAULT;
    if (innermost(lists)->names_field && strncmp(token->text, "order=", 6) == 0 &&
        !is_field_size(shape, equals + 1))
        return REFUSE(lists->fault, token->where, "'%s' names another field than F_%" PRIu64,
                      token->text, shape->field.size);
    return true;
}

/* Reads from the current token, which follows the wrapper's list, through the wrapper's end. */
static list_event_t close_wrapper(lists_t *lists)
{
    const token_t *token = &lists->tokenizer->token;
    size_t nested = 0;
    for (size_t i = 0; i < MAX_KEYWORD_TOKENS && token->kind != TOKEN_END; i++) {
        if (token->kind == TOKEN_CLOSE && nested == 0) {
            if (!check_closer(lists))
                return LIST_FAULT;
            set_depth(lists, lists->depth - 1);
            return LIST_NOTHING;
        }
        if (token->kind == TOKEN_VALUE && nested == 0 && !check_keyword(lists))
            return LIST_FAULT;
        /* A keyword may have a tuple, as in shape=(2, 0), but no second list may hide here. */
        if (token->kind == TOKEN_WRAPPER || (token->kind == TOKEN_OPEN && token->text[0] == '['))
            break;
        nested = nested + (token->kind == TOKEN_OPEN) - (token->kind == TOKEN_CLOSE);
        tokenizer_advance(lists->tokenizer);
    }
    return never_closed(lists);
}

static list_event_t end_row(lists_t *lists)
{
    lists->row->end = lists->tokenizer->token.where;
    /* A comma before the closing bracket opens no cell. */
    lists->row->separators = 0;
    lists->row->tabbed_count = SIZE_MAX;
    return LIST_ROW;
}

static list_event_t close_list(lists_t *lists)
{
    if (!check_closer(lists))
        return LIST_FAULT;
    const bracket_t closed = *innermost(lists);
    set_depth(lists, lists->depth - 1);
    lists->transposable = !closed.holds_lists && !closed.holds_rows;
    list_event_t event = LIST_MATRIX_END;
    if (!closed.holds_lists)
        event = closed.holds_rows && lists->row->values == 0 ? LIST_NOTHING : end_row(lists);
    if (lists->depth == 0 || !innermost(lists)->names_field)
        return event;
    tokenizer_advance(lists->tokenizer);
    return close_wrapper(lists) == LIST_FAULT ? LIST_FAULT : event;
}

/* A semicolon ends a row that is whole, and otherwise divides symbols, as in [1; 2; 3]. */
static list_event_t separate(lists_t *lists)
{
    const token_t *token = &lists->tokenizer->token;
    row_t *row = lists->row;
    bracket_t *bracket = innermost(lists);
    if (token->text[0] == ';' && bracket->holds_rows)
        return row->values > 0 ? end_row(lists) : LIST_NOTHING;
    if (token->text[0] == ';' && row->values > 0 && row->count == row->shape->length &&
        !row->semicolons) {
        bracket->holds_rows = true;
        return end_row(lists);
    }
    row_add_separator(row, token);
    return LIST_NOTHING;
}

static list_event_t add_value(lists_t *lists)
{
    row_t *row = lists->row;
    const location_t bracket = row->start;
    row_add_value(row, &lists->tokenizer->token);
    if (!innermost(lists)->holds_rows)
        row->start = bracket;
    fault_merge(lists->fault, &row->head.fault);
    fault_merge(lists->fault, &row->tail.fault);
    if (row->count > row->shape->length) {
        /* The hint on decimal commas is for lines. */
        row->commas = false;
        row_refuse_length(row, 0, lists->fault);
    }
    return fault_found(lists->fault) ? LIST_FAULT : LIST_NOTHING;
}

list_event_t lists_take(lists_t *lists)
{
    const token_t *token = &lists->tokenizer->token;
    const bool in_row = lists->depth > 0 && !innermost(lists)->holds_lists;
    if (lists->depth > 0 && !in_row && innermost(lists)->wrapper && token->kind != TOKEN_TRANSPOSE)
        return close_wrapper(lists);
    switch (token->kind) {
    case TOKEN_OPEN:
    case TOKEN_WRAPPER:
        return open_bracket(lists);
    case TOKEN_CLOSE:
        return close_list(lists);
    case TOKEN_VALUE:
        return in_row ? add_value(lists) : outside_brackets(lists);
    case TOKEN_SEPARATOR:
        return in_row ? separate(lists) : LIST_NOTHING;
    case TOKEN_TRANSPOSE:
        return lists->transposable
                   ? LIST_NOTHING
                   : LIST_REFUSE(lists, token->where, "a matrix cannot be read transposed");
    case TOKEN_END:
        return lists->depth > 0 ? never_closed(lists) : LIST_LINE_END;
    default:
        return lists->depth > 0 ? LIST_NOTHING : LIST_LINE_END;
    }
}
