/* The state of one decoding, and its stages. */
#ifndef TWR_DECODING_H
#define TWR_DECODING_H

#include "decoder/handle.h"
#include "decoder/rows.h"

/* A reducer is the frozen row that clears terms of remainders in one residue class of pole orders.
 */
typedef struct {
    twr_fq_vector_t *data;
    size_t lead;       /* the first term of its remainder that is not 0 */
    int64_t order;     /* of that term */
    twr_fq_t clearing; /* -1 over that term */
    bool has_locator;
} twr_reducer_t;

typedef struct {
    size_t votes;           /* taken before the word was decoded */
    size_t contested_votes; /* those in which some candidate lost */
} twr_tally_t;

typedef struct {
    const agdecoder_t *decoder;
    const twr_field_t *field;
    twr_worker_t *worker;
    twr_word_space_t space;
    const uint32_t *word;
    size_t erasures, most_errors;

    twr_series_t received; /* Y */
    twr_series_t settled;  /* a function of the code that agrees with the sent one so far */
    twr_planar_t spare[2];
    twr_planar_space_t products;
    twr_rows_t rows;
    twr_reducer_t *reducers;
    size_t step;
    size_t errors_shown; /* the least number of errors that explains the steps so far */
    twr_tally_t tally;

    uint32_t *message, *codeword;
} twr_decoding_t;

/* Makes the locators vanish at the erasures. A failure stops the team. */
void twr_cover_erasures(twr_decoding_t *decoding);

/* The memory for twr_take_steps(). */
size_t twr_window_bytes(const twr_field_t *field, size_t n);

/* Takes at least one step towards `end`, without crossing the plan's known_steps. */
void twr_take_steps(twr_decoding_t *decoding, size_t end, char *windows);

/* The live row whose locator has the least order. */
const twr_live_row_t *twr_least_locator(const twr_decoding_t *decoding);

/* Assumes that locator is right, and sets the message and codeword. True if they are near enough.
 */
bool twr_try_locator(twr_decoding_t *decoding);

/* agdecoder_decode(), with the outputs in a structure, and with the tally. */
typedef struct {
    uint32_t *message, *codeword;
    size_t *error_positions, *error_count;
    twr_tally_t *tally;
} twr_decoded_t;

towerrr_status_t twr_decode(const twr_decoded_t *out, const agdecoder_t *decoder,
                            const uint32_t *word, size_t length);

#endif
