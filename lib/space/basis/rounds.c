#include "space/basis/rounds.h"

void twr_rounds_clear(twr_rounds_t *rounds)
{
    for (size_t i = 0; i < rounds->count; i++)
        twr_release(rounds->items[i]);
    twr_release(rounds->items);
    *rounds = (twr_rounds_t){0};
}

void twr_lay_out_ranking(twr_ranking_t *ranking, twr_layout_t *layout, size_t n)
{
    ranking->n = n;
    ranking->orders = twr_reserve(layout, n, sizeof *ranking->orders);
    ranking->queue = twr_reserve(layout, n, sizeof *ranking->queue);
    ranking->spare = twr_reserve(layout, n, sizeof *ranking->spare);
}

/* Merges the rows from[0 ... middle) and from[middle ... end), each by rising pole order. */
static void merge(uint32_t *to, const uint32_t *from, size_t middle, size_t end,
                  const int64_t *orders)
{
    for (size_t left = 0, right = middle; left < middle || right < end;)
        *to++ = right == end || (left < middle && orders[from[left]] < orders[from[right]])
                    ? from[left++]
                    : from[right++];
}

void twr_start_ranking(const twr_ranking_t *ranking, const int64_t *orders)
{
    const size_t n = ranking->n;
    memcpy(ranking->orders, orders, n * sizeof *orders);
    for (size_t row = 0; row < n; row++)
        ranking->queue[row] = (uint32_t)row;
    for (size_t half = 1; half < n; half *= 2) {
        memcpy(ranking->spare, ranking->queue, n * sizeof *ranking->spare);
        for (size_t first = 0; first < n; first += 2 * half)
            merge(ranking->queue + first, ranking->spare + first, half, 2 * half, orders);
    }
}

static void rerank(const twr_ranking_t *ranking, const twr_round_t *round)
{
    const size_t n = ranking->n;
    for (size_t i = 0; i < round->rank; i++)
        ranking->orders[round->rows[i]] += round->raises ? -(int64_t)n : (int64_t)n;
    for (size_t i = 0; i < n; i++)
        ranking->spare[i] = round->rows[round->raises ? n - 1 - i : i];
    merge(ranking->queue, ranking->spare, round->raises ? round->others : round->rank, n,
          ranking->orders);
}

static twr_round_t *lay_out_round(twr_layout_t *layout, const twr_field_t *field, twr_round_t round)
{
    twr_round_t *const placed = twr_reserve(layout, 1, sizeof round);
    round.rows = twr_reserve(layout, round.rank + round.others, sizeof *round.rows);
    round.multiples = twr_reserve_matrix(layout, field, round.others, round.rank);
    if (placed != NULL)
        *placed = round;
    return placed;
}

double twr_rounds_bytes(const twr_field_t *field, size_t n, double count, double ranks)
{
    twr_layout_t empty = {0};
    (void)lay_out_round(&empty, field, (twr_round_t){.others = n});
    const double overhead = 2.0 * TWR_ALIGNMENT + 3 * sizeof(twr_round_t *);
    const double padded = ranks < 64 * count ? 1 : 1.5;
    return count * ((double)empty.used + overhead) +
           padded * ranks * (double)twr_fq_bytes(field, n);
}

static void fill_round(const twr_round_t *round, const twr_elimination_t *elimination,
                       const twr_ranking_t *ranking)
{
    const twr_field_t field = *elimination->field;
    for (size_t i = 0, pivots = 0; i < ranking->n; i++) {
        const uint32_t row = twr_ranked_row(ranking, i, round->raises);
        if (pivots < round->rank && elimination->pivot_rows[pivots] == i) {
            round->rows[pivots++] = row;
            continue;
        }
        round->rows[round->rank + i - pivots] = row;
        twr_fq_vector_t *const taken = twr_fq_row(round->multiples, i - pivots);
        const twr_fq_vector_t *const combination = twr_fq_row(elimination->matrix, i);
        for (size_t k = 0; k < round->rank; k++)
            twr_fq_set(&field, taken, k,
                       twr_fq_get(&field, combination, elimination->pivot_columns[k]));
        twr_fq_scale(elimination->field, taken, taken, twr_fq_negate(&field, 1), round->rank);
    }
}

static towerrr_status_t make_room(twr_rounds_t *rounds)
{
    if (rounds->count < rounds->capacity)
        return TOWERRR_OK;
    const size_t capacity = 2 * rounds->capacity + 8;
    twr_round_t **const items = twr_array(capacity, sizeof(twr_round_t *));
    if (items == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (size_t i = 0; i < rounds->count; i++)
        items[i] = rounds->items[i];
    twr_release(rounds->items);
    rounds->items = items;
    rounds->capacity = capacity;
    return TOWERRR_OK;
}

towerrr_status_t twr_take_round(twr_rounds_t *rounds, twr_worker_t *worker,
                                twr_elimination_t *elimination, const twr_ranking_t *ranking,
                                twr_fq_t x0, bool raises)
{
    twr_eliminate(worker, elimination);
    TWR_TRY(twr_progress_status(worker->progress));
    TWR_TRY(make_room(rounds));
    const twr_round_t shape = {.x0 = x0,
                               .raises = raises,
                               .rank = elimination->rank,
                               .others = ranking->n - elimination->rank};
    twr_layout_t layout = {0};
    twr_round_t *round = NULL;
    TWR_LAY_OUT(&layout, round = lay_out_round(&layout, elimination->field, shape), TWR_CHECKED,
                "a round");
    rounds->items[rounds->count++] = round;
    fill_round(round, elimination, ranking);
    rerank(ranking, round);
    return TOWERRR_OK;
}

void twr_lay_out_movable(twr_movable_t *movable, twr_layout_t *layout, const twr_chart_t *chart)
{
    movable->linear.chart = *chart;
    movable->linear.factors = twr_reserve_vector(layout, chart->field, chart->places);
    movable->spare = twr_reserve_vector(layout, chart->field, twr_chart_length(chart));
}

void twr_scale_rows(twr_movable_t *movable, const uint32_t *rows, size_t count, twr_fq_t alpha,
                    bool divides)
{
    const twr_chart_t *const chart = &movable->linear.chart;
    twr_aim(&movable->linear, 1, alpha, divides);
    for (size_t i = 0; i < count; i++) {
        twr_fq_vector_t *const row = twr_fq_row(movable->rows, rows != NULL ? rows[i] : i);
        twr_fq_copy(chart->field, movable->spare, row, twr_chart_length(chart));
        twr_apply_linear(&movable->linear, row, movable->spare);
    }
}

void twr_mix_rows(twr_worker_t *worker, const twr_field_t *field, twr_fq_matrix_t rows,
                  size_t columns, const twr_round_t *round, twr_move_t move)
{
    const bool to_others = twr_moves_rows(move);
    const uint32_t *const others = round->rows + round->rank;
    twr_fq_product(worker, field,
                   &(twr_fq_product_t){.c = rows,
                                       .c_rows = to_others ? others : round->rows,
                                       .a = round->multiples,
                                       .a_transposed = !to_others,
                                       .b = rows,
                                       .b_rows = to_others ? round->rows : others,
                                       .rows = to_others ? round->others : round->rank,
                                       .columns = columns,
                                       .depth = to_others ? round->rank : round->others,
                                       .mode = twr_move_divides(move) ? TWR_SUBTRACT : TWR_ADD});
}

void twr_apply_round(twr_worker_t *worker, twr_movable_t *movable, const twr_round_t *round,
                     twr_move_t move)
{
    static const twr_move_t for_dual[] = {[TWR_ROWS_UP] = TWR_COEFFICIENTS_UP,
                                          [TWR_ROWS_DOWN] = TWR_COEFFICIENTS_DOWN,
                                          [TWR_COEFFICIENTS_UP] = TWR_ROWS_UP,
                                          [TWR_COEFFICIENTS_DOWN] = TWR_ROWS_DOWN};
    const twr_chart_t *const chart = &movable->linear.chart;
    move = round->raises ? for_dual[move] : move;
    if (twr_moves_up(move))
        twr_mix_rows(worker, chart->field, movable->rows, twr_chart_length(chart), round, move);
    twr_scale_rows(movable, round->rows, round->rank, round->x0, twr_move_divides(move));
    if (!twr_moves_up(move))
        twr_mix_rows(worker, chart->field, movable->rows, twr_chart_length(chart), round, move);
}

void twr_apply_rounds(twr_worker_t *worker, twr_movable_t *movable, const twr_rounds_t *rounds,
                      twr_move_t move)
{
    for (size_t i = 0; i < rounds->count && !twr_stopped(worker); i++) {
        twr_apply_round(worker, movable,
                        rounds->items[twr_moves_up(move) ? i : rounds->count - 1 - i], move);
        twr_advance(worker, 0);
    }
}
