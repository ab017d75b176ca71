/* Sends a text through a channel that spoils as many symbols as the code is sure to repair. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <towerrr.h>

enum { P = 7, Q = P * P, LEVEL = 8, S = 1800, LENGTH = 2 * (P - 1) << LEVEL, ERASURES = 71 };

static const char TEXT[] = "This code beats the Gilbert-Varshamov bound.";

static void check(towerrr_status_t status)
{
    if (status != TOWERRR_OK) {
        (void)fprintf(stderr, "%s\n", towerrr_last_error());
        exit(EXIT_FAILURE);
    }
}

static uint32_t random_below(uint32_t bound)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 33) % bound;
}

static void transmit(uint32_t *received, const tower_t *tower, const uint32_t *sent, size_t errors)
{
    uint32_t noise[LENGTH] = {0};
    for (size_t spoilt = 0; spoilt < errors;) {
        const uint32_t i = random_below(LENGTH);
        spoilt += noise[i] == 0;
        noise[i] = 1 + random_below(Q - 1);
    }
    check(tower_symbols_add(received, tower, sent, noise, LENGTH));
    for (size_t erased = 0; erased < ERASURES;) {
        const uint32_t i = random_below(LENGTH);
        if (received[i] == sent[i]) {
            received[i] = TOWERRR_ERASED;
            erased++;
        }
    }
}

int main(void)
{
    tower_t *tower = NULL;
    divisor_t *divisor = NULL;
    agcode_t *code = NULL;
    agdecoder_t *decoder = NULL;
    agcode_parameters_t parameters;
    check(tower_new(&tower, P));
    check(divisor_new(&divisor, tower, LEVEL, S));
    check(agcode_new(&code, divisor));
    check(agdecoder_new(&decoder, code));
    check(agcode_parameters(&parameters, code));
    printf("code:     [%" PRId64 ", %" PRId64 ", >= %" PRId64 "] over F_%d, where Varshamov's "
           "bound is %" PRId64 "\n",
           parameters.length, parameters.dimension, parameters.order_bound, Q,
           parameters.varshamov_bound);

    /* Two symbols to a character. */
    static uint32_t message[LENGTH], sent[LENGTH], received[LENGTH], decoded[LENGTH];
    for (size_t i = 0; i < sizeof TEXT; i++) {
        message[2 * i] = (uint32_t)TEXT[i] / Q;
        message[2 * i + 1] = (uint32_t)TEXT[i] % Q;
    }
    check(agcode_encode(sent, code, message, agcode_dimension(code)));
    printf("sent:     %s\n", TEXT);

    const size_t errors = (size_t)(parameters.order_bound - 1 - ERASURES) / 2;
    transmit(received, tower, sent, errors);
    printf("channel:  %zu errors and %d erasures\n", errors, ERASURES);

    size_t corrected = 0;
    char text[sizeof TEXT] = "";
    check(agdecoder_decode(decoded, NULL, NULL, &corrected, decoder, received, LENGTH));
    for (size_t i = 0; i + 1 < sizeof TEXT; i++)
        text[i] = (char)(decoded[2 * i] * Q + decoded[2 * i + 1]);
    printf("decoder:  %zu errors corrected\nreceived: %s\n", corrected, text);

    agdecoder_free(decoder);
    agcode_free(code);
    divisor_free(divisor);
    tower_free(tower);
    return memcmp(decoded, message, sizeof message) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
