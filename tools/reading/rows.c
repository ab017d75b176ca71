#include "reading/rows.h"

#include <inttypes.h>
#include <string.h>

void row_init(row_t *row, const word_shape_t *shape, uint32_t *cells, uint32_t *tabbed)
{
    *row = (row_t){.shape = shape, .cells = cells, .tabbed = tabbed};
}

void evidence_clear(evidence_t *evidence)
{
    evidence->fault.where.line = evidence->large.line = 0;
    evidence->elements = false;
}

/* Field by field, as the causes are long and a row may be short. */
void row_clear(row_t *row)
{
    row->count = row->tabbed_count = row->values = row->texts = row->counted = 0;
    row->separators = row->final_tabs = 0;
    row->commas = row->semicolons = false;
    row->numbered = true;
    evidence_clear(&row->head);
    evidence_clear(&row->tail);
}

void row_add_separator(row_t *row, const token_t *token)
{
    row->separators++;
    if (token->text[0] == ',')
        row->commas = true;
    else
        row->semicolons = true;
}

static evidence_t *next_evidence(row_t *row)
{
    return row->count == 0 ? &row->head : &row->tail;
}

static void add_cell(row_t *row, cell_t cell, location_t where)
{
    const size_t length = row->shape->length;
    if (row->count <= length)
        row->cells[row->count] = (uint32_t)cell.value;
    if (row->count >= length && row->count - length < 2)
        row->excess[row->count - length] = where;
    if (row->count == 0)
        row->first = cell;
    else if (cell.kind != CELL_INTEGER || (row->count > 1 && cell.value != row->last.value + 1))
        row->numbered = false;
    if (row->count == 1)
        row->second = cell;
    row->last = cell;
    row->count++;
}

/* The place of a value, from the separators or tabs before it. */
static size_t empty_cells(const row_t *row, size_t dividers)
{
    return row->values > 0 && dividers > 0 ? dividers - 1 : dividers;
}

static void add_tabbed(row_t *row, size_t empty, uint32_t symbol)
{
    for (size_t i = 0; i <= empty && row->tabbed_count + i <= row->shape->length; i++)
        row->tabbed[row->tabbed_count + i] = i < empty ? TOWERRR_ERASED : symbol;
    row->tabbed_count += empty + 1;
}

void row_add_value(row_t *row, const token_t *token)
{
    const word_shape_t *shape = row->shape;
    for (size_t i = empty_cells(row, row->separators); i > 0; i--) {
        if (!shape->erasures)
            fault_record(&next_evidence(row)->fault, token->where, "an empty field comes before %s",
                         token->text);
        add_cell(row, (cell_t){CELL_ERASURE, TOWERRR_ERASED}, token->where);
    }
    evidence_t *evidence = next_evidence(row);
    const cell_t cell = cell_read(shape, token, &evidence->fault);
    if (cell.kind == CELL_ELEMENT)
        evidence->elements = true;
    if (cell.kind == CELL_INTEGER && cell.value >= shape->field.prime && evidence->large.line == 0)
        evidence->large = token->where;
    if (cell.kind == CELL_INTEGER && cell.value > 999 && row->rounded.line == 0 &&
        may_be_rounded(token->text))
        row->rounded = token->where;
    add_cell(row, cell, token->where);
    add_tabbed(row, empty_cells(row, token->tabs), (uint32_t)cell.value);
    if (row->values++ == 0)
        row->start = token->where;
    row->texts += cell.kind == CELL_TEXT;
    if (token->length != 2 || memcmp(token->text, "\"\"", 2) != 0)
        row->counted = row->count;
    row->separators = 0;
}

static const uint32_t *pad(const row_t *row, uint32_t *cells, size_t count, size_t spare,
                           size_t width)
{
    if (count > width || width - count > spare)
        return NULL;
    for (size_t i = count; i < width && i <= row->shape->length; i++)
        cells[i] = TOWERRR_ERASED;
    return cells;
}

const uint32_t *row_cells(row_t *row, size_t width)
{
    if (row->count == width)
        return row->cells;
    if (!row->shape->erasures)
        return NULL;
    if (row->commas || row->semicolons)
        return pad(row, row->cells, row->count, row->separators, width);
    return pad(row, row->tabbed, row->tabbed_count, row->final_tabs, width);
}

static void evidence_merge(evidence_t *evidence, const evidence_t *other)
{
    fault_merge(&evidence->fault, &other->fault);
    evidence->elements = evidence->elements || other->elements;
    if (evidence->large.line == 0)
        evidence->large = other->large;
}

bool row_check(const row_t *row, size_t skipped, evidence_t *evidence)
{
    if (skipped == 0)
        evidence_merge(evidence, &row->head);
    evidence_merge(evidence, &row->tail);
    if (evidence->elements && evidence->large.line != 0 && !fault_found(&evidence->fault))
        fault_record(&evidence->fault, evidence->large,
                     "among field elements an integer must be below %" PRIu64
                     ", so this %s may be of another field",
                     row->shape->field.prime, row->shape->noun);
    return !fault_found(&evidence->fault);
}

void row_refuse_length(const row_t *row, size_t skipped, fault_t *fault)
{
    const word_shape_t *shape = row->shape;
    const size_t count = row->count > skipped ? row->count - skipped : 0;
    if (count > shape->length)
        fault_record(fault, row->excess[skipped], "the %s has more than %zu symbol%s%s",
                     shape->noun, shape->length, plural(shape->length),
                     row->commas && row->semicolons
                         ? "; for decimal commas, start the file with the line 'sep=;'"
                         : "");
    else
        fault_record(fault, row->end, "the %s has %zu symbol%s%s, but must have %zu", shape->noun,
                     count, plural(count), skipped > 0 ? " after its index" : "", shape->length);
}
