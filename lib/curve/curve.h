/*
 * The border of a curve. Code above it knows a tower by this header alone.
 *
 * Level j is a function field of degree n = 2^j over F_q(x_0), in which x_0 has the one pole P_inf.
 * Omega is the values of x_0 over which every level has n rational places, the split ones. For any
 * divisor, the functions that obey it away from P_inf are a free module over F_q[x_0]. A curve
 * gives that module for divisors without single places, and the layers above do the rest.
 *
 * Unless an operation says otherwise, its arguments have been checked, the caller has checked the
 * memory, a worker has TWR_FQ_PRODUCT_SCRATCH, and work is left unfinished if the team stops.
 * Work is counted in the units of twr_tower_threads().
 */
#ifndef TWR_CURVE_CURVE_H
#define TWR_CURVE_CURVE_H

#include "field/series/series.h"
#include "towerrr/agcode.h"
#include "towerrr/rrbasis.h"

/*
 * A group is a fixed divisor whose places share a coefficient. P_inf is one, and a curve may have
 * any of -2 ... level. A place that is in none is ordinary, or lone if its fibre meets a group.
 */
enum { TWR_INFINITY = -3, TWR_LONE = TOWERRR_MAX_LEVEL + 1, TWR_ORDINARY };

static inline bool twr_is_group(int group)
{
    return group < TWR_LONE;
}

/* A combination of groups. */
typedef struct {
    int level;
    int64_t at[TOWERRR_MAX_LEVEL + 1 - TWR_INFINITY]; /* through TWR_AT(); 0 where no group is */
} twr_divisor_t;

#define TWR_AT(divisor, r) ((divisor)->at[(r)-TWR_INFINITY])

typedef struct {
    twr_fq_t value;
    uint32_t next[2]; /* the curve's own: what it needs to go up from this value */
} twr_point_t;

/* Omega, in one block. */
typedef struct {
    twr_field_t field; /* for single elements */
    size_t count;
    twr_point_t points[]; /* in rising order */
} twr_split_t;

/*
 * A rational place. In its local parameter u, x_0 is x0 + scale u^ramification, and dx_0 / du
 * starts with `derivative`. At P_inf, 1 / x_0 starts with scale u^n. At an ordinary place, u is x_0
 * - x0.
 */
typedef struct {
    uint64_t number;
    int group;
    uint64_t rank; /* within a group */
    int64_t ramification;
    twr_fq_t x0, scale, derivative;
    twr_fq_t leads[TOWERRR_MAX_LEVEL + 1]; /* the first coefficient of each x_k */
    uint64_t zeros, poles;                 /* bit k is for x_k */
} twr_place_t;

/*
 * Finds places by number, fastest when the numbers rise. The split places come first, then the
 * other ordinary ones, then the special ones group by group, and last P_inf. A fibre, the places
 * with one value of x_0, has consecutive numbers.
 */
typedef struct {
    const tower_t *tower;
    const twr_split_t *split;
    int level;
    uint64_t split_count;          /* UINT64_MAX if that overflows */
    uint64_t first_special, count; /* 0 while only split places can be found */
    const uint32_t *table;         /* the curve's own */
    twr_place_t place;             /* the last one found */
} twr_atlas_t;

/* The n rows that generate a module. A curve's own structure starts with this. */
typedef struct {
    const tower_t *tower; /* outlasts the module */
    twr_field_t field;
    twr_divisor_t divisor;
    int64_t *orders;     /* the pole order of each row; no two are congruent modulo n */
    int64_t least_order; /* a function is fixed by its terms at P_inf down to this pole order */
    double value_work;   /* of all rows at one place */
} twr_module_t;

typedef struct {
    double peak, kept; /* in bytes: while something is made, and afterwards */
} twr_memory_t;

/* The series of all rows at one place other than P_inf, or at several ordinary ones. */
typedef struct {
    const twr_place_t *places;
    twr_chart_t chart;
    int64_t lowest; /* the exponent of the first term; no row has a lower one */
    bool dual;      /* for ordinary places: a constant times the dual basis under the trace */
    twr_fq_matrix_t rows;
} twr_row_series_t;

/* A function: x_0^x0_power times a sum, which is one row alone if there are no coefficients. */
typedef struct {
    const twr_module_t *module;
    int64_t x0_power;
    int64_t order; /* the pole order of the sum */
    size_t row;
    size_t terms;
    twr_fq_vector_t *coefficients; /* element l n + r goes with x_0^l times row r */
} twr_sum_t;

typedef struct {
    twr_fq_t x0;
    int64_t exponent;
} twr_power_t;

/* A product of powers of x_0 - x0, by rising x0 and without exponents of 0. */
typedef struct {
    twr_power_t *items;
    size_t count;
} twr_powers_t;

/*
 * The four ways through a change of rows. Coefficients move down to values and up again. The
 * transposes of those two move rows: up, from values to their inner products with the rows, and
 * down. The rows of the dual basis, under the trace, move as coefficients do.
 */
typedef enum { TWR_ROWS_UP, TWR_ROWS_DOWN, TWR_COEFFICIENTS_UP, TWR_COEFFICIENTS_DOWN } twr_move_t;

static inline bool twr_moves_up(twr_move_t move)
{
    return move == TWR_ROWS_UP || move == TWR_COEFFICIENTS_UP;
}

static inline bool twr_moves_rows(twr_move_t move)
{
    return move == TWR_ROWS_UP || move == TWR_ROWS_DOWN;
}

/* Whether it is the inverse of evaluation, or of its transpose. */
static inline bool twr_move_divides(twr_move_t move)
{
    return twr_moves_up(move) != twr_moves_rows(move);
}

/* The tables for polynomials on Omega. A curve's own structure starts with this. */
typedef struct {
    atomic_size_t references; /* starts as 1, and is counted by the layers above */
    twr_field_t field;
    const twr_split_t *split;
    twr_fq_vector_t *derivatives; /* at each point, of the product of all x_0 - alpha */
    bool is_by_points; /* whether its vectors run along the points, and not the polynomials */

} twr_omega_t;

/*
 * `count` polynomials side by side. Slot l of `main` has their coefficients of x_0^l, or their
 * values at point l. The two other areas are as large, and any call may use them: they hold nothing
 * from one call to the next.
 */
typedef struct {
    twr_fq_vector_t *main, *scratch[2];
    size_t count;
} twr_slots_t;

/* The tables of a module's transform, in one block. A curve's own structure starts with this. */
typedef struct {
    const uint32_t *row_of_place; /* for the values at each place of a fibre; NULL if in order */
    double work;                  /* from the polynomials of one word to its values */
} twr_twiddles_t;

/* The points from `first` to before `end`. */
typedef struct {
    size_t first, end;
} twr_range_t;

/* Between n coefficients and the n values in a split fibre, for some fibres and words at once. */
typedef struct {
    const twr_twiddles_t *twiddles;
    twr_move_t move;
    twr_range_t range;
    size_t words;
    size_t columns;            /* for each point of the range, one for each word */
    twr_fq_matrix_t data;      /* n rows, packed; changed in place */
    const twr_fq_vector_t *x0; /* of each column */
    twr_fq_vector_t *scratch;  /* as large as the data */
    void *own;                 /* pass_bytes() more */
} twr_pass_t;

typedef struct {
    const char *name;
    const twr_field_methods_t *field;

    /* Numbers and groups, for any q. */
    int (*last_level)(const tower_t *);
    int64_t (*genus)(const tower_t *, int level);
    /* The size of Omega, which saturates. */
    uint64_t (*point_count)(const tower_t *);
    /* The different over level 0, so that dx_0 has the divisor this less 2n P_inf. */
    twr_divisor_t (*different)(const tower_t *, int level);
    /* 0 where there is no such group. */
    int64_t (*group_degree)(const tower_t *, int level, int group);
    /* The places that have numbers in a group or among the lone ones: all of them, or none. */
    uint64_t (*numbered_in_group)(const tower_t *, int level, int group);
    /* Turns a public index into a group, or refuses it. */
    towerrr_status_t (*group_of_index)(int *group, int index, int level);
    /* For a curve with groups other than P_inf: appends the name of one. */
    void (*write_group)(twr_text_t *, int group);

    /* Places, where q is not 0. */
    towerrr_status_t (*new_split)(twr_split_t **, const tower_t *);
    /* Writes x_0 ... x_level at a split place. Their lexicographic order is that of the numbers. */
    void (*split_coordinates)(twr_fq_t *x, const twr_split_t *, int level, uint64_t place);
    /* Whether the next two succeed, memory allowing. If not, they say why. They take any q. */
    bool (*numbers_all_places)(const tower_t *);
    /* Sets counts[k], for first <= k <= last, to the rational places that are not split. */
    towerrr_status_t (*count_others)(uint64_t *counts, const tower_t *, int first, int last);
    /* Sets `table`, and gives the ordinary places that are not split. */
    towerrr_status_t (*open_others)(uint64_t *ordinary, twr_atlas_t *);
    /* Describes P_inf, or in a complete atlas any place that is not split, but for its number. */
    void (*find_other)(twr_atlas_t *, uint64_t number);
    /* For a curve with ordinary places that are not split: the first whose x_0 has at least this
     * symbol, which may be q. */
    uint64_t (*first_over)(const twr_atlas_t *, uint32_t symbol);
    /* For a curve with a lone place, which is not ramified: the other zeros of x_0 - x0 there. */
    twr_divisor_t (*beside_lone_place)(int level);

    /* Modules, for any q. The coefficient of P_inf makes no difference to them. */

    /* Optional: refuses a divisor that has none, though its level and weight are within the limits.
     */
    towerrr_status_t (*check_module)(const twr_divisor_t *);
    /* At once, and with its own team. Without `keep`, the module has its orders alone. */
    twr_memory_t (*module_bytes)(const tower_t *, const twr_divisor_t *, bool keep);
    /* Reports as `stage`. On failure too, the result is to be freed; it may be NULL. */
    towerrr_status_t (*new_module)(twr_module_t **, const tower_t *, const twr_divisor_t *,
                                   bool keep, const char *stage);
    void (*free_module)(twr_module_t *);
    /* Appends an expression for a sum other than 0, which a further factor may follow. It checks
     * its own memory, and needs no scratch. */
    towerrr_status_t (*write_formula)(twr_text_t *, twr_worker_t *, const twr_sum_t *);
    /* Optional: rrbasis_series(). It checks the index and its own memory. */
    towerrr_status_t (*prime_series)(uint64_t *coefficients, int64_t *shift, const twr_sum_t *,
                                     int index, size_t precision);

    /* Series at finite places, and a bound on what that allocates. The group is the places'. */
    towerrr_status_t (*expand_rows)(const twr_row_series_t *, twr_worker_t *, const twr_module_t *);
    double (*row_series_bytes)(const tower_t *, const twr_divisor_t *, int group,
                               const twr_chart_t *);

    /*
     * Series at P_inf, in which term i belongs to the pole order i below the function's own. The
     * tables are one block, and are only read once made. They serve any precision up to theirs, for
     * the sums of the module times powers[0] over powers[1]: for the way back if `inverted`.
     */
    towerrr_status_t (*new_infinity)(void **tables, twr_worker_t *, const twr_module_t *,
                                     const twr_powers_t powers[2], size_t precision, bool inverted);
    towerrr_status_t (*expand_at_infinity)(twr_fq_vector_t *series, twr_worker_t *,
                                           const void *tables, const twr_sum_t *, size_t precision);
    /* Sets the coefficients of a sum, given its order and the terms down to the module's
     * least_order. It may use the series up. If that is no such function's, any coefficients will
     * do. */
    towerrr_status_t (*read_at_infinity)(const twr_sum_t *, twr_worker_t *, const void *tables,
                                         twr_fq_vector_t *series, size_t precision);
    /* Bounds the tables, with one expansion under way on each thread; and what a sum with so many
     * powers of x_0 takes beside them, which is optional. */
    double (*infinity_bytes)(const tower_t *, int level, size_t precision, size_t threads);
    double (*sum_bytes)(const tower_t *, int level, size_t terms);
    /* Of the tables and so many quotients: each is two expansions, a division, and the way back. */
    double (*quotient_work)(const tower_t *, int level, size_t precision, size_t count);

    /* The transform. Its workers need only pass_scratch(). */
    /* On failure too, the result is to be freed; it may be NULL. */
    towerrr_status_t (*new_omega)(twr_omega_t **, const tower_t *);
    void (*free_omega)(twr_omega_t *);
    /*
     * Down, it evaluates polynomials with `terms` coefficients, at most one for each point. Up, it
     * interpolates, or for rows gives in slot l the sum over Omega of x_0^l times the value.
     */
    void (*move_on_omega)(twr_worker_t *, const twr_omega_t *, const twr_slots_t *, twr_move_t,
                          size_t terms);
    towerrr_status_t (*new_twiddles)(twr_twiddles_t **, const twr_module_t *, const twr_omega_t *);
    void (*run_pass)(twr_worker_t *, const twr_pass_t *);
    /* The peaks while the tables are made. */
    double (*omega_bytes)(const tower_t *);
    double (*twiddle_bytes)(const tower_t *, const twr_divisor_t *);
    /* Optional, for 0 bytes: the least size of scratch[1] for so many polynomials, that of a pass's
     * `own` memory, and the scratch of its workers. */
    size_t (*omega_scratch)(const twr_field_t *, size_t count);
    size_t (*pass_bytes)(const twr_field_t *, int level, size_t columns);
    size_t (*pass_scratch)(const twr_field_t *, int level);
} twr_curve_t;

/* Calls an optional operation that gives a size. */
#define TWR_OPTIONAL(operation, ...) ((operation) != NULL ? (operation)(__VA_ARGS__) : 0)

/* The tower of Noseda, Oliveira and Quoos. */
extern const twr_curve_t twr_tame_curve;

extern const twr_curve_t twr_hermitian_curve;

/* The tower of Garcia and Stichtenoth. */
extern const twr_curve_t twr_wild_curve;

#endif
