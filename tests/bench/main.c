/* Runs the sections named, or all but the slow ones. */
#include "bench/bench.h"

static const struct {
    const char *name;
    void (*run)(void);
    bool slow;
} sections[] = {{"codes", bench_codes, false},
                {"levels", bench_levels, false},
                {"basis", bench_basis, false},
                {"products", bench_products, false},
                {"binary-products", bench_binary_products, false},
                {"rowwise", bench_rowwise, false},
                {"cancel", bench_cancelling, false},
                {"encoder", bench_encoder, false},
                {"batches", bench_batches, false},
                {"wild", bench_wild, false},
                {"hermitian", bench_hermitian, false},
                {"choice", bench_choice, false},
                {"command", bench_command, false},
                {"places", bench_places, false},
                {"positions", bench_positions, false},
                {"decoder", bench_decoder, false},
                {"binary-decoder", bench_binary_decoder, false},
                {"hard-patterns", bench_hard_patterns, false},
                {"together", bench_together, false},
                {"elimination", bench_elimination, false},
                {"word-primes", bench_word_primes, true},
                {"high-levels", bench_high_levels, true},
                {"top-levels", bench_top_levels, true},
                {"long-positions", bench_long_positions, true},
                {"long-wild", bench_long_wild, true},
                {"long-decoder", bench_long_decoder, true},
                {"failures", bench_failures, true},
                {"million", bench_million, true},
                {"half-rate-million", bench_half_rate_million, true},
                {"patterns", bench_patterns, true},
                {"small-decoders", bench_small_decoders, true},
                {"longest-words", bench_longest_words, true}};

enum { SECTIONS = sizeof sections / sizeof *sections };

static cost_t run_section(const void *number)
{
    printf("\n== %s\n", sections[*(const int *)number].name);
    sections[*(const int *)number].run();
    return (cost_t){0, 0, 0, 0};
}

int main(int argc, char **argv)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    bool wanted[SECTIONS] = {false};
    for (int i = 1; i < argc; i++) {
        int s = 0;
        while (s < SECTIONS && strcmp(argv[i], sections[s].name) != 0)
            s++;
        if (s == SECTIONS) {
            fprintf(stderr, "no section %s; there are:", argv[i]);
            for (s = 0; s < SECTIONS; s++)
                fprintf(stderr, " %s", sections[s].name);
            fprintf(stderr, "\n");
            return 2;
        }
        wanted[s] = true;
    }
    printf("libtowerrr %s, kernel %s\n", towerrr_version(), towerrr_kernel_name(0));
    for (int s = 0; s < SECTIONS; s++)
        if (argc > 1 ? wanted[s] : !sections[s].slow)
            in_new_process(run_section, &s);
    return 0;
}
