#include "reading/lines.h"

#include <inttypes.h>
#include <string.h>

/* These end a title that runs on, and an input of nothing but titles. */
enum { MAX_SPARE_CELLS = 1 << 16, MAX_HEADINGS = 100 };

typedef enum step { STEP_MORE, STEP_WORD, STEP_END, STEP_FAULT, STEP_FAILED } step_t;

void line_reader_init(line_reader_t *reader, word_shape_t *shape, bytes_t *bytes, uint32_t *room,
                      notifier_t notify)
{
    *reader = (line_reader_t){
        .shape = shape,
        .notify = notify,
        .lists = {.tokenizer = &reader->tokenizer, .row = &reader->row, .fault = &reader->fault}};
    shape->z = shape->field.prime;
    tokenizer_init(&reader->tokenizer, bytes, &reader->fault, shape->length);
    row_init(&reader->row, shape, room, room + shape->length + 1);
}

void line_reader_release(line_reader_t *reader)
{
    spool_release(&reader->blocks.spool);
}

static step_t more_if(bool sound)
{
    return sound ? STEP_MORE : STEP_FAULT;
}

static size_t index_cells(const line_reader_t *reader)
{
    return reader->index != INDEX_NONE;
}

/* Ends the headings. Nothing is said of them before a word shows that they were such. */
static void start_words(line_reader_t *reader)
{
    const headings_t *headings = &reader->headings;
    const char *index = index_cells(reader) > 0 ? ", and the first column as an index" : "";
    if (reader->started)
        return;
    reader->started = true;
    if (headings->count == 1)
        reader->notify("line %" PRIu64 " is skipped as a heading%s", headings->first_line, index);
    else if (headings->count > 1)
        reader->notify("lines %" PRIu64 " to %" PRIu64 " are skipped as headings%s",
                       headings->first_line, headings->last_line, index);
    if (!reader->in_lists && (reader->row.commas || reader->row.semicolons) &&
        reader->index == INDEX_NONE && row_counts_from_zero(&reader->row))
        reader->notify("warning: line %" PRIu64
                       " is read as a %s, but 0, 1, ... may be the heading that pandas writes; "
                       "to_csv(header=False) leaves it out",
                       reader->row.start.line, reader->shape->noun);
}

static step_t after_gathering(line_reader_t *reader, bool sound)
{
    gathering_t *word = &reader->gathering;
    if (!sound)
        return STEP_FAULT;
    start_words(reader);
    if (word->count < reader->shape->length)
        return STEP_MORE;
    word->count = 0;
    reader->line = word->start.line;
    return STEP_WORD;
}

/* The row is a word, or one symbol of a column, after `skipped` cells. */
static step_t take_row(uint32_t *symbols, line_reader_t *reader, size_t skipped)
{
    const word_shape_t *shape = reader->shape;
    row_t *row = &reader->row;
    const bool in_column =
        reader->gathering.count > 0 || (skipped > 0 && reader->headings.last.fields == 2);
    const uint32_t *cells = row_cells(row, shape->length + skipped);
    if (shape->length > 1 && (cells == NULL || in_column) && !reader->whole_rows &&
        row->count <= skipped + 1 && row_cells(row, skipped + 1) == row->cells) {
        if (!reader->in_lists)
            fault_merge(&reader->fault, &reader->doubt);
        return after_gathering(
            reader, !fault_found(&reader->fault) &&
                        gather_column(&reader->gathering, symbols, row, skipped, &reader->fault));
    }
    reader->doubt.where.line = 0;

    if (!gathering_close(&reader->gathering, shape, &reader->fault))
        return STEP_FAULT;
    evidence_t evidence;
    evidence_clear(&evidence);
    row_check(row, skipped, &evidence);
    fault_merge(&reader->fault, &evidence.fault);
    if (cells == NULL)
        row_refuse_length(row, skipped, &reader->fault);
    if (cells == NULL || fault_found(&reader->fault))
        return STEP_FAULT;
    start_words(reader);
    if (shape->length > 0)
        memcpy(symbols, cells + skipped, shape->length * sizeof *symbols);
    reader->whole_rows = true;
    reader->line = row->start.line;
    return STEP_WORD;
}

static step_t take_block_row(uint32_t *symbols, line_reader_t *reader)
{
    bool whole = false;
    const outcome_t outcome =
        blocks_add(&reader->blocks, symbols, &whole, &reader->row, &reader->fault);
    if (outcome != DONE)
        return outcome == BAD_INPUT ? STEP_FAULT : STEP_FAILED;
    start_words(reader);
    reader->line = reader->row.start.line;
    return whole ? STEP_WORD : STEP_MORE;
}

static step_t skip_heading(line_reader_t *reader, const line_look_t *look)
{
    headings_t *headings = &reader->headings;
    const row_t *row = &reader->row;
    if (headings->count++ == 0) {
        headings->first_line = row->start.line;
        fault_merge(&headings->first_fault, &row->head.fault);
        fault_merge(&headings->first_fault, &row->tail.fault);
        if (!fault_found(&headings->first_fault))
            fault_record(&headings->first_fault, row->start, "no %s follows this heading",
                         reader->shape->noun);
    }
    headings->last_line = row->start.line;
    headings->last = *look;
    if (headings->count <= MAX_HEADINGS)
        return STEP_MORE;
    fault_merge(&reader->fault, &headings->first_fault);
    return STEP_FAULT;
}

static void record_error_cell(fault_t *fault, const token_t *token)
{
    fault_record(fault, token->where, "'%s' is a spreadsheet's error, not a number",
                 token->comment.name);
}

/* An error cell would hide the rest of its row, as a comment does. */
static bool check_comment(line_reader_t *reader, bool in_place_of_cell)
{
    const token_t *token = &reader->tokenizer.token;
    if (token->comment.kind != COMMENT_ERROR &&
        (token->comment.kind == COMMENT_PLAIN || !in_place_of_cell))
        return true;
    record_error_cell(&reader->fault, token);
    return false;
}

/* Alone on its line, a comment can hide a cell only in a column, or where a word is one cell. */
static void doubt_comment(line_reader_t *reader)
{
    const token_t *token = &reader->tokenizer.token;
    record_error_cell(&reader->doubt, token);
    if (reader->shape->length == 1)
        reader->notify("warning: line %" PRIu64
                       ": '%s' is skipped as a comment, but may be a spreadsheet's error",
                       token->where.line, token->comment.name);
}

/* Where separators divide the cells, the label of a row may have blanks in it. */
static bool continues_label(const line_reader_t *reader, const line_look_t *look)
{
    const line_look_t *heading = &reader->headings.last;
    if (look->separators > 0 || reader->row.values == 0 || reader->row.first.kind != CELL_TEXT)
        return false;
    if (reader->started)
        return reader->index != INDEX_NONE && heading->separators > 0;
    /* pandas calls an index that it has read back "Unnamed: 0". */
    return strcmp(look->names[0], "Unnamed:") == 0 ||
           (heading->separators > 0 &&
            (heading->corner || heading->fields == reader->shape->length + 1));
}

static void add_to_line(line_reader_t *reader, const line_look_t *look)
{
    token_t *token = &reader->tokenizer.token;
    row_t *row = &reader->row;
    if (token->kind == TOKEN_SEPARATOR) {
        row_add_separator(row, token);
    } else if (token->kind == TOKEN_VALUE) {
        if (reader->dots_are_zero && strcmp(token->text, ".") == 0)
            token->text[0] = '0';
        if (!continues_label(reader, look))
            row_add_value(row, token);
    } else if (token->kind == TOKEN_OPEN || token->kind == TOKEN_WRAPPER) {
        fault_record(&row->tail.fault, token->where, "unexpected '%s' inside a %s", token->text,
                     reader->shape->noun);
    } else {
        fault_record(&row->tail.fault, token->where, "'%s' closes no bracket", token->text);
    }
}

/* Reads from the current token through the line end, or up to a list that starts the line. */
static bool collect_line(line_reader_t *reader, line_look_t *look)
{
    const token_t *token = &reader->tokenizer.token;
    row_t *row = &reader->row;
    for (size_t tokens = 0; !token_ends_line(token); tokenizer_advance(&reader->tokenizer)) {
        reader->in_lists =
            row->values == 0 && (token->kind == TOKEN_OPEN || token->kind == TOKEN_WRAPPER ||
                                 token->kind == TOKEN_CLOSE);
        if (reader->in_lists)
            return true;
        line_look_at(look, row, token);
        add_to_line(reader, look);
        tokens += token->kind != TOKEN_SEPARATOR;
        if (tokens > reader->shape->length + MAX_SPARE_CELLS) {
            fault_merge(&reader->fault, &row->head.fault);
            fault_merge(&reader->fault, &row->tail.fault);
            fault_record(&reader->fault, token->where, "the line has no end");
            if (row->count > reader->shape->length + index_cells(reader))
                row_refuse_length(row, index_cells(reader), &reader->fault);
            return false;
        }
    }
    row->end = token->where;
    row->final_tabs = token->tabs;
    if (token->comment.kind == COMMENT_DOUBTFUL && row->values == 0 && look->separators == 0 &&
        reader->gathering.count == 0) {
        doubt_comment(reader);
        return true;
    }
    const bool whole = row->count >= reader->shape->length + index_cells(reader) && row->values > 0;
    return check_comment(reader, !whole || (row->separators > 0 && token->blanks == 0));
}

/* pandas sets 0, 1, 2 over a table and nothing over its index, so only the next line can tell. */
static bool heads_indexed_table(const line_reader_t *reader, const line_look_t *look)
{
    const row_t *row = &reader->row;
    if (!look->indented || look->separators > 0 || row->first.kind != CELL_INTEGER ||
        row->first.value != 0 || (row->count > 1 && !row_counts_from_zero(row)))
        return false;
    return next_line_has_index(reader->tokenizer.scanner.text.bytes, row->count);
}

static step_t take_line(uint32_t *symbols, line_reader_t *reader, const line_look_t *look,
                        margin_t margin)
{
    row_t *row = &reader->row;
    if (margin.kind == MARGIN_OFFSET)
        return after_gathering(
            reader, gather_part(&reader->gathering, symbols, row, margin, &reader->fault));
    if (reader->blocks.active)
        return take_block_row(symbols, reader);
    if (!reader->started && margin.kind == MARGIN_NONE) {
        if (is_heading(row, look) || heads_indexed_table(reader, look))
            return skip_heading(reader, look);
        reader->index = announced_index(&reader->headings, row, look);
        reader->next_label = row->first.value;
    }
    if (reader->index == INDEX_GUESSED &&
        (row->first.kind != CELL_INTEGER || row->first.value != reader->next_label++))
        return more_if(REFUSE(
            &reader->fault, row->start,
            "the first column stops counting here, so it is no index, and the %ss are too long",
            reader->shape->noun));
    return take_row(symbols, reader, index_cells(reader));
}

/* A title may start with a bracket, as "[draft] run of Monday" does. */
static step_t retry_as_title(line_reader_t *reader)
{
    row_t *row = &reader->row;
    if (reader->started || reader->lists.depth != 1 ||
        reader->tokenizer.token.kind != TOKEN_VALUE || row->count != 1 || row->texts != 1 ||
        row->start.line != reader->tokenizer.token.where.line)
        return STEP_FAULT;
    lists_abandon(&reader->lists);
    line_look_t look = {0};
    tokenizer_advance(&reader->tokenizer);
    if (!collect_line(reader, &look) || reader->tokenizer.scanner.stopped || look.separators > 0 ||
        row->count == reader->shape->length || !is_heading(row, &look))
        return STEP_FAULT;
    reader->fault.where.line = 0;
    return skip_heading(reader, &(line_look_t){0});
}

static step_t take_list_token(uint32_t *symbols, line_reader_t *reader)
{
    /* A list is no part of the table that a legend speaks of. */
    reader->shape->z = reader->shape->field.prime;
    if (!check_comment(reader, false))
        return STEP_FAULT;
    switch (lists_take(&reader->lists)) {
    case LIST_ROW: {
        const step_t step = take_row(symbols, reader, 0);
        row_clear(&reader->row);
        return step;
    }
    case LIST_MATRIX_END:
        return more_if(gathering_close(&reader->gathering, reader->shape, &reader->fault));
    case LIST_LINE_END:
        reader->in_lists = false;
        return STEP_MORE;
    case LIST_FAULT:
        return retry_as_title(reader);
    default:
        return STEP_MORE;
    }
}

/* GAP shows a table in the least field that holds it, and has no legend for the prime field. */
static bool may_be_legend(const field_t *field, uint64_t root)
{
    for (int degree = 2; degree <= field->degree; degree++)
        if (field->degree % degree == 0 && root == field_subfield_root(field, degree))
            return true;
    return false;
}

static step_t take_legend(line_reader_t *reader)
{
    const token_t *token = &reader->tokenizer.token;
    word_shape_t *shape = reader->shape;
    tokenizer_advance(&reader->tokenizer);
    const cell_t root = cell_read(shape, token, &reader->fault);
    if (may_be_legend(&shape->field, root.value))
        shape->z = root.value;
    else
        fault_record(&reader->fault, token->where, "z is %s, which is not the z of F_%" PRIu64,
                     token->text, shape->field.size);
    scanner_skip_line(&reader->tokenizer.scanner);
    reader->dots_are_zero = true;
    return more_if(!fault_found(&reader->fault));
}

static step_t take_end(line_reader_t *reader)
{
    if (!reader->started)
        fault_merge(&reader->fault, &reader->headings.first_fault);
    gathering_close(&reader->gathering, reader->shape, &reader->fault);
    blocks_close(&reader->blocks, reader->shape, &reader->fault);
    return STEP_END;
}

static step_t take_blank_line(line_reader_t *reader, const line_look_t *look)
{
    const token_t *token = &reader->tokenizer.token;
    if (token->kind == TOKEN_END)
        return take_end(reader);
    reader->gathering.just_filled = false;
    /* An empty line is how a word of no symbols is printed, so there it is one. */
    if (reader->shape->length > 0 || token->length > 0 || look->separators > 0)
        return STEP_MORE;
    start_words(reader);
    reader->line = token->where.line;
    return STEP_WORD;
}

static step_t read_line(uint32_t *symbols, line_reader_t *reader)
{
    const margin_t margin =
        margin_read(&reader->tokenizer, reader->shape->length > 1 || reader->one_column);
    reader->one_column = reader->one_column || margin.kind == MARGIN_COLUMN;
    if (margin.kind == MARGIN_LEGEND)
        return take_legend(reader);
    if (margin.kind == MARGIN_BLOCK)
        return more_if(gathering_close(&reader->gathering, reader->shape, &reader->fault) &&
                       blocks_begin(&reader->blocks, reader->shape, margin, &reader->fault));

    row_t *row = &reader->row;
    line_look_t look = {0};
    row_clear(row);
    tokenizer_advance(&reader->tokenizer);
    if (!collect_line(reader, &look))
        return STEP_FAULT;
    if (reader->in_lists)
        return blocks_close(&reader->blocks, reader->shape, &reader->fault)
                   ? take_list_token(symbols, reader)
                   : STEP_FAULT;
    /* pandas writes an empty cell that is alone in its row as two quotes. */
    if (row->counted == 0 && row->count != 1)
        return take_blank_line(reader, &look);
    return take_line(symbols, reader, &look, margin);
}

outcome_t line_reader_next(uint32_t *symbols, bool *found, line_reader_t *reader)
{
    const bytes_t *bytes = reader->tokenizer.scanner.text.bytes;
    step_t step = STEP_MORE;
    while (step == STEP_MORE && !fault_found(&reader->fault)) {
        if (reader->in_lists)
            tokenizer_advance(&reader->tokenizer);
        step = reader->in_lists ? take_list_token(symbols, reader) : read_line(symbols, reader);
    }
    *found = step == STEP_WORD;
    if (*found && reader->row.rounded.line != 0 && !reader->warned_of_rounding) {
        reader->warned_of_rounding = true;
        reader->notify("warning: line %" PRIu64 ", position %" PRIu64
                       ": this number shows fewer digits than it has, so it may have been rounded",
                       reader->row.rounded.line, reader->row.rounded.position);
    }
    if (bytes->outcome != DONE || step == STEP_FAILED)
        return bytes->outcome != DONE ? bytes->outcome : FAILED;
    const bool may_be_raw = reader->tokenizer.scanner.stopped && reader->shape->field.prime == 2;
    return fault_found(&reader->fault)
               ? fault_report(&reader->fault, may_be_raw ? "; to read bytes, give --raw" : "")
               : DONE;
}
