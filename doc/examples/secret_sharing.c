/*
 * Shares two vectors of secrets over F_49, multiplies them share by share, and recovers the
 * products though some parties lie. doc/sharing.md proves the thresholds.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <towerrr.h>

/* A sharing is a codeword: first the secrets, and then one share for each party. */
enum { P = 7, Q = P * P, SECRETS = 16, PARTIES = 368, LENGTH = SECRETS + PARTIES, DIMENSION = 100 };

static void check(towerrr_status_t status)
{
    if (status != TOWERRR_OK) {
        (void)fprintf(stderr, "%s\n", towerrr_last_error());
        exit(EXIT_FAILURE);
    }
}

/* Anyone can predict these numbers. Real secrets need those of the operating system. */
static uint32_t random_below(uint32_t bound)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 33) % bound;
}

static void fill_randomly(uint32_t *symbols, size_t length)
{
    for (size_t i = 0; i < length; i++)
        symbols[i] = random_below(Q);
}

/* Lists all positions: the secrets', and then the parties' in a random order. */
static void list_positions(size_t *positions)
{
    for (size_t i = 0; i < LENGTH; i++)
        positions[i] = i;
    for (size_t i = SECRETS; i < LENGTH; i++) {
        const size_t other = i + random_below((uint32_t)(LENGTH - i));
        const size_t position = positions[other];
        positions[other] = positions[i];
        positions[i] = position;
    }
}

static int distance_bound(const agcode_t *code)
{
    agcode_parameters_t parameters;
    check(agcode_parameters(&parameters, code));
    return (int)parameters.order_bound;
}

/* Draws one of the codewords with these symbols at these positions, each with the same chance. */
static void draw_codeword(uint32_t *codeword, const agcode_t *code, const size_t *positions,
                          const uint32_t *symbols, size_t count)
{
    aginterpolator_t *interpolator = NULL;
    uint32_t chosen[LENGTH];
    check(aginterpolator_new(&interpolator, code, positions, count));
    const size_t freedom = aginterpolator_freedom(interpolator);
    fill_randomly(chosen, freedom);
    check(aginterpolator_complete(codeword, interpolator, symbols, count, chosen, freedom));
    aginterpolator_free(interpolator);
}

/* Whether the shares of a random coalition fit other secrets just as well. */
static bool is_hidden(const agcode_t *code, const uint32_t *sharing, size_t coalition)
{
    size_t positions[LENGTH];
    uint32_t seen[LENGTH], other[LENGTH];
    list_positions(positions);
    fill_randomly(seen, SECRETS);
    for (size_t i = SECRETS; i < SECRETS + coalition; i++)
        seen[i] = sharing[positions[i]];
    draw_codeword(other, code, positions, seen, SECRETS + coalition);
    bool fits = memcmp(other, sharing, SECRETS * sizeof *other) != 0;
    for (size_t i = SECRETS; i < SECRETS + coalition; i++)
        fits = fits && other[positions[i]] == sharing[positions[i]];
    return fits;
}

static void lie(uint32_t *sharing, const tower_t *tower, size_t liars)
{
    size_t positions[LENGTH];
    uint32_t lies[LENGTH] = {0};
    list_positions(positions);
    for (size_t i = SECRETS; i < SECRETS + liars; i++)
        lies[positions[i]] = 1 + random_below(Q - 1);
    check(tower_symbols_add(sharing, tower, sharing, lies, LENGTH));
}

/* Writes the whole sharing from the parties' shares alone, and returns the number of lies. */
static size_t recover(uint32_t *sharing, const agcode_t *code, const agcode_t *of_shares,
                      const uint32_t *shares)
{
    agdecoder_t *decoder = NULL;
    uint32_t corrected[PARTIES];
    size_t parties[PARTIES], lies = 0;
    check(agdecoder_new(&decoder, of_shares));
    check(agdecoder_decode(NULL, corrected, NULL, &lies, decoder, shares, PARTIES));
    agdecoder_free(decoder);
    for (size_t i = 0; i < PARTIES; i++)
        parties[i] = SECRETS + i;
    draw_codeword(sharing, code, parties, corrected, PARTIES);
    return lies;
}

int main(void)
{
    tower_t *tower = NULL;
    agcode_t *code = NULL, *dual = NULL, *square = NULL, *opened = NULL;
    size_t positions[LENGTH];
    list_positions(positions);
    check(tower_new(&tower, P));
    check(agcode_new_of_length(&code, tower, LENGTH, DIMENSION));
    check(agcode_dual(&dual, code));
    check(agcode_product(&square, code, code));
    check(agcode_puncture(&opened, square, positions, SECRETS));

    const int privacy = distance_bound(dual) - 1 - SECRETS;
    const int distance = distance_bound(opened);
    const int liars = (distance - 1) / 2;
    if (privacy < 0 || agcode_dimension(opened) < agcode_dimension(square)) {
        (void)fputs("these parameters give no scheme\n", stderr);
        exit(EXIT_FAILURE);
    }
    printf("scheme:   %d secrets in F_%d, and one symbol for each of %d parties\n", SECRETS, Q,
           PARTIES);
    printf("privacy:  any %d parties learn nothing\n", privacy);
    printf("recovery: any %d honest parties get the products, or all %d if up to %d lie\n",
           PARTIES - distance + 1, PARTIES, liars);
    puts("warning:  these random numbers are not for real secrets");

    const uint32_t zeros[SECRETS] = {0};
    uint32_t secrets[2][SECRETS], sharings[2][LENGTH], mask[LENGTH];
    for (size_t i = 0; i < 2; i++) {
        fill_randomly(secrets[i], SECRETS);
        draw_codeword(sharings[i], code, positions, secrets[i], SECRETS);
    }
    draw_codeword(mask, square, positions, zeros, SECRETS);
    const bool hidden = is_hidden(code, sharings[0], (size_t)privacy);

    /* Each party works on its own symbols. With the mask, the result tells only the products. */
    uint32_t announced[LENGTH], recovered[LENGTH], products[SECRETS];
    check(tower_symbols_multiply(announced, tower, sharings[0], sharings[1], LENGTH));
    check(tower_symbols_add(announced, tower, announced, mask, LENGTH));
    lie(announced, tower, (size_t)liars);
    const size_t caught = recover(recovered, square, opened, announced + SECRETS);

    check(tower_symbols_multiply(products, tower, secrets[0], secrets[1], SECRETS));
    const bool right = memcmp(recovered, products, sizeof products) == 0;
    printf("result:   the secrets are %s, %zu liars are caught, and the products are %s\n",
           hidden ? "hidden" : "exposed", caught, right ? "right" : "wrong");

    agcode_free(opened);
    agcode_free(square);
    agcode_free(dual);
    agcode_free(code);
    tower_free(tower);
    return hidden && right && caught == (size_t)liars ? EXIT_SUCCESS : EXIT_FAILURE;
}
