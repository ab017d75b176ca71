/* The slowest answer of agchoice_list(), over lengths, rates and the three kinds of request. */
#include "bench/bench.h"

static void run(void *request)
{
    agchoice_t *choices = NULL;
    size_t count = 0;
    const towerrr_status_t status = agchoice_list(&choices, &count, request);
    must(status == TOWERRR_ERROR_LIMIT ? TOWERRR_OK : status);
    agchoice_free(choices);
}

static void find_slowest(const char *name, agchoice_request_t fields)
{
    agchoice_request_t slowest = fields;
    double longest = 0;
    for (size_t length = 700; length <= TOWERRR_MAX_CODE_LENGTH; length = length * 9 / 2) {
        for (size_t kind = 0; kind < 3; kind++) {
            agchoice_request_t request = fields;
            request.length = kind == 0 ? 0 : length;
            request.dimension = kind == 1 ? 0 : length - length / 16;
            request.distance = kind == 2 ? 0 : length / 64;
            const double time = best_cpu_time(run, &request, 0);
            slowest = time > longest ? request : slowest;
            longest = time > longest ? time : longest;
        }
    }
    printf("%-18s at most %.2f s, for length %zu, dimension %zu and distance %zu\n", name, longest,
           slowest.length, slowest.dimension, slowest.distance);
}

void bench_choice(void)
{
    find_slowest("fields up to 1024:", (agchoice_request_t){0});
    find_slowest("all fields:", (agchoice_request_t){.largest_field = UINT64_MAX});
    static const uint64_t roots[] = {2, 7, 16, 251, 256, 1021};
    for (size_t i = 0; i < sizeof roots / sizeof *roots; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "q = %d:", (int)(roots[i] * roots[i]));
        find_slowest(name, (agchoice_request_t){.field_size = roots[i] * roots[i]});
    }
}
