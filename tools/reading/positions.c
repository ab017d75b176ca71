#include "reading/positions.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "base/notice.h"
#include "base/signals.h"
#include "reading/npy.h"
#include "reading/source.h"

/* These end a title that runs on, and an input of nothing but titles. */
enum { MAX_TITLE_TOKENS = 1 << 16, MAX_HEADINGS = 100, MAX_DEPTH = 4 };

/* The list, its room to grow, and the two copies that the search for a repeat sorts. */
enum { BYTES_PER_RANGE = 4 * sizeof(range_t) };

typedef struct line {
    fault_t fault; /* Held back while the line may be a heading. */
    size_t tokens, values;
    size_t numeric;       /* The values that have a digit, or stand for a number. */
    size_t bare;          /* The values outside brackets. */
    size_t separators;    /* Since the last value or bracket. */
    bool divided;         /* A separator stands between two values. */
    bool corner;          /* It starts with an empty cell. */
    location_t start;     /* Of the first value. */
    location_t thousands; /* Of three digits with only a blank before them; or line 0. */
} line_t;

typedef struct reader {
    const positions_request_t *request;
    ranges_t *list;
    fault_t fault;
    tokenizer_t tokenizer;
    line_t line;
    size_t depth;
    struct {
        location_t where;
        char closer;
    } open[MAX_DEPTH];
    bool after_value;      /* No separator has come since a value or a list. */
    size_t headings, rows; /* Lines with values. */
    bool names_columns;    /* The last heading has several cells. */
    bool wide_rows;        /* So has some row. */
    fault_t first_heading;
    size_t next_check; /* The number of ranges at which to look for a repeat. */
} reader_t;

static const char *name_of(const reader_t *reader)
{
    return reader->request->file != NULL ? reader->request->file : "--positions";
}

static outcome_t check_distinct(reader_t *reader)
{
    const ranges_t *list = reader->list;
    const uint64_t limit = reader->request->memory_limit;
    if (list->count > limit / BYTES_PER_RANGE)
        return FAIL(FAILED, "%s: the list needs more than the memory limit of %" PRIu64 " bytes",
                    name_of(reader), limit);
    reader->next_check = 2 * list->count;
    uint64_t repeated = 0;
    const outcome_t outcome = ranges_find_repeat(&repeated, list);
    if (outcome != DONE || repeated == UINT64_MAX)
        return outcome;
    return FAIL(BAD_INPUT, "%s: place %" PRIu64 " is given twice", name_of(reader), repeated);
}

static number_status_t parse_range(range_t *range, char *text)
{
    if (text == NULL)
        return NUMBER_MALFORMED;
    number_status_t status = cell_integer(&range->first, text);
    range->last = range->first;
    const char *dash = strchr(text, '-');
    if (status != NUMBER_MALFORMED || dash == NULL)
        return status == NUMBER_OK && range->last == UINT64_MAX ? NUMBER_OUT_OF_RANGE : status;
    status = parse_place(&range->first, text, (size_t)(dash - text));
    return status == NUMBER_OK ? parse_place(&range->last, dash + 1, strlen(dash + 1)) : status;
}

/* Cells may be empty round a row, but one inside it is a number that was lost. */
static void note_spacing(reader_t *reader, const token_t *token)
{
    line_t *line = &reader->line;
    if (line->values == 0) {
        line->start = token->where;
    } else if (line->separators > 1) {
        fault_record(&line->fault, token->where, "a number is missing before '%s'", token->text);
    } else if (line->separators == 1) {
        line->divided = true;
    } else if (reader->after_value && token->blanks == 1 && token->tabs == 0 &&
               token->length == 3 && strspn(token->text, "0123456789") == 3) {
        line->thousands = token->where;
    }
}

static outcome_t take_value(reader_t *reader, const token_t *token)
{
    line_t *line = &reader->line;
    if (reader->depth > 0 && reader->open[reader->depth - 1].closer == ')' &&
        strncmp(token->text, "dtype=", 6) == 0)
        return DONE;
    note_spacing(reader, token);
    line->values++;
    line->bare += reader->depth == 0;
    fault_merge(&line->fault, &token->flaw);

    char copy[sizeof token->text];
    memcpy(copy, token->text, token->length + 1);
    char *text = cell_bare(copy);
    line->numeric += text == NULL || strpbrk(text, "0123456789#") != NULL || token->foreign_digit ||
                     cell_is_missing(text);
    range_t range = {0, 0};
    const number_status_t status = parse_range(&range, text);
    if (status == NUMBER_OUT_OF_RANGE)
        fault_record(&line->fault, token->where, "%s is out of range for a place", token->text);
    else if (status != NUMBER_OK && !fault_found(&token->flaw))
        fault_record(&line->fault, token->where,
                     "'%s' is neither the number of a place nor a range such as 10-23",
                     token->text);
    else if (range.first > range.last)
        fault_record(&line->fault, token->where, "the range %s runs backward", token->text);
    else if (may_be_rounded(token->text))
        fault_record(&line->fault, token->where, "%s may have been rounded; write all its digits",
                     token->text);
    return fault_found(&line->fault) ? DONE : ranges_append(reader->list, range);
}

static void take_bracket(reader_t *reader, const token_t *token)
{
    fault_t *fault = &reader->line.fault;
    if (token->kind == TOKEN_CLOSE) {
        if (reader->depth > 0 && reader->open[reader->depth - 1].closer == token->text[0])
            reader->depth--;
        else
            fault_record(fault, token->where, "'%s' closes no bracket", token->text);
    } else if (reader->depth == MAX_DEPTH) {
        fault_record(fault, token->where, "the lists nest too deep");
    } else {
        reader->open[reader->depth].where = token->where;
        reader->open[reader->depth++].closer = token->text[0] == '[' ? ']' : ')';
    }
}

/* A spreadsheet pads its rows, but in an argument an empty cell is a variable that was not set. */
static void take_separator(reader_t *reader, const token_t *token)
{
    scanner_t *scanner = &reader->tokenizer.scanner;
    if (reader->request->file == NULL &&
        (!reader->after_value ||
         scanner_peek(scanner, scanner_after_blanks(scanner, 0)) == TEXT_END))
        fault_record(&reader->fault, token->where, "a number is missing beside this '%s'",
                     token->text);
    reader->line.corner = reader->line.corner || reader->line.tokens == 0;
}

/* Any comment that may be a spreadsheet's error is refused, for no length would show the loss. */
static void check_comment(reader_t *reader, const token_t *token)
{
    const bool remark = reader->line.values > 0 && token->blanks > token->tabs;
    if (token->comment.kind == COMMENT_ERROR || (token->comment.kind != COMMENT_PLAIN && !remark))
        fault_record(&reader->fault, token->where,
                     "'%s' reads as a spreadsheet's error; start a comment with '# '",
                     token->comment.name);
}

static bool may_be_heading(const reader_t *reader)
{
    return reader->request->file != NULL && reader->rows == 0 && reader->headings < MAX_HEADINGS &&
           reader->line.tokens < MAX_TITLE_TOKENS;
}

/* Below a heading, several columns may be an index and the places, or anything else. */
static void end_row(reader_t *reader)
{
    const line_t *line = &reader->line;
    fault_merge(&reader->fault, &line->fault);
    if (line->divided && line->thousands.line != 0)
        fault_record(
            &reader->fault, line->thousands,
            "the blank before these digits may mark thousands; remove it, or write a comma");
    reader->rows++;
    reader->wide_rows = reader->wide_rows || line->bare > 1;
    if (reader->headings > 0 && reader->wide_rows && (reader->rows > 1 || reader->names_columns))
        fault_record(&reader->fault, line->start,
                     "a table with a heading must have one column; save it without "
                     "its index, or start the heading with '# '");
}

static void end_line(reader_t *reader, const token_t *token)
{
    const line_t *line = &reader->line;
    check_comment(reader, token);
    if (line->values == 0) {
        fault_merge(&reader->fault, &line->fault);
    } else if (may_be_heading(reader) && 2 * line->numeric < line->values && reader->depth == 0) {
        if (reader->headings++ == 0)
            reader->first_heading = line->fault;
        reader->names_columns = line->corner || line->divided;
        ranges_release(reader->list);
    } else {
        end_row(reader);
    }
    reader->line = (line_t){0};
}

/* R numbers the lines of a vector. Its other margins, and Octave's, belong to a matrix. */
static void take_margin(reader_t *reader)
{
    const margin_t margin = margin_read(&reader->tokenizer, true);
    if (margin.kind == MARGIN_OFFSET
            ? margin.number != reader->list->total + 1
            : margin.kind != MARGIN_NONE && margin.kind != MARGIN_SEPARATOR)
        fault_record(&reader->fault, margin.where,
                     "this label does not belong to a list of places");
}

static outcome_t take_token(reader_t *reader, const token_t *token)
{
    outcome_t outcome = DONE;
    if (token_ends_line(token)) {
        end_line(reader, token);
        return DONE;
    }
    if (token->kind == TOKEN_VALUE)
        outcome = take_value(reader, token);
    else if (token->kind == TOKEN_SEPARATOR)
        take_separator(reader, token);
    else if (token->kind != TOKEN_TRANSPOSE)
        take_bracket(reader, token);
    reader->after_value = token->kind == TOKEN_VALUE || token->kind == TOKEN_CLOSE;
    reader->line.tokens++;
    reader->line.separators = token->kind == TOKEN_SEPARATOR ? reader->line.separators + 1 : 0;
    if (may_be_heading(reader))
        return outcome;
    fault_merge(&reader->fault, &reader->line.fault);
    /* Checking as the list doubles ends an endless one, and keeps the time linear. */
    return outcome == DONE && reader->list->count > reader->next_check ? check_distinct(reader)
                                                                       : outcome;
}

static outcome_t finish(reader_t *reader)
{
    if (!fault_found(&reader->fault) && reader->depth > 0)
        fault_record(&reader->fault, reader->open[0].where, "this bracket is never closed");
    if (!fault_found(&reader->fault) && reader->rows == 0)
        reader->fault = reader->first_heading;
    const fault_t *fault = &reader->fault;
    if (fault_found(fault) && reader->request->file == NULL)
        return FAIL(BAD_INPUT, "--positions, character %" PRIu64 ": %s", fault->where.position,
                    fault->cause);
    if (fault_found(fault))
        return FAIL(BAD_INPUT, "%s, line %" PRIu64 ", position %" PRIu64 ": %s", name_of(reader),
                    fault->where.line, fault->where.position, fault->cause);
    const outcome_t outcome = check_distinct(reader);
    if (outcome == DONE && reader->headings > 0)
        reader->request->notify("%s: %zu line%s above the positions %s skipped as a heading",
                                name_of(reader), reader->headings, plural(reader->headings),
                                reader->headings == 1 ? "is" : "are");
    if (outcome == DONE && reader->rows == 0 && reader->request->file != NULL)
        reader->request->notify("warning: %s has no positions", name_of(reader));
    return outcome;
}

outcome_t positions_read(ranges_t *list, byte_source_t source, void *context,
                         const positions_request_t *request)
{
    bytes_t bytes;
    bytes_init(&bytes, source, context);
    reader_t reader = {.request = request, .list = list};
    if (bytes_start_with(&bytes, "PK\3\4", 4) || npy_comes_next(&bytes))
        return FAIL(BAD_INPUT, "%s is not text; save the positions as .csv, or with numpy.savetxt",
                    name_of(&reader));
    tokenizer_init(&reader.tokenizer, &bytes, &reader.fault, 1);
    const token_t *token = &reader.tokenizer.token;
    outcome_t outcome = DONE;
    while (outcome == DONE && token->kind != TOKEN_END && !fault_found(&reader.fault)) {
        if (token->kind == TOKEN_LINE_END && reader.depth == 0 && request->file != NULL)
            take_margin(&reader);
        tokenizer_advance(&reader.tokenizer);
        outcome = bytes.outcome == DONE ? take_token(&reader, token) : bytes.outcome;
    }
    return outcome == DONE ? finish(&reader) : outcome;
}

/* The context points to the unread rest of a string. */
static outcome_t read_string(void *context, unsigned char *bytes, size_t capacity, size_t *count)
{
    const char **rest = context;
    *count = strnlen(*rest, capacity);
    memcpy(bytes, *rest, *count);
    *rest += *count;
    return DONE;
}

outcome_t positions_read_argument(ranges_t *list, const char *argument, uint64_t memory_limit)
{
    const positions_request_t request = {argument[0] == '@' ? argument + 1 : NULL, memory_limit,
                                         notice};
    if (request.file == NULL)
        return positions_read(list, read_string, (void *)&argument, &request);
    source_t source = {.descriptor = open(request.file, O_RDONLY | O_NOCTTY), .name = request.file};
    if (source.descriptor < 0)
        return signals_check() != DONE
                   ? FAILED
                   : FAIL(BAD_INPUT, "cannot read %s: %s", request.file, strerror(errno));
    const outcome_t outcome = positions_read(list, source_read, &source, &request);
    close(source.descriptor);
    return outcome;
}
