/* Independent chains of multiply-adds on registers alone, which no real product can beat. */
#include <pthread.h>

#include "bench/bench.h"

enum { ROUNDS = 20000000, GFNI_ROUNDS = 200000, CHAINS = 12, MOST_THREADS = 8 };

typedef struct {
    void *(*loop)(void *);
    int threads;
} team_t;

static void run_team(void *context)
{
    const team_t *team = context;
    pthread_t threads[MOST_THREADS];
    for (int i = 0; i < team->threads; i++)
        expect(pthread_create(&threads[i], NULL, team->loop, NULL) == 0, "no thread");
    for (int i = 0; i < team->threads; i++)
        pthread_join(threads[i], NULL);
}

#ifdef __x86_64__
#define EACH_CHAIN(step)                                                                           \
    step(0) step(1) step(2) step(3) step(4) step(5) step(6) step(7) step(8) step(9) step(10)       \
        step(11)
#define VNNI_STEP(i) "vpdpbusd %%zmm14, %%zmm15, %%zmm" #i "\n"
#define AVX2_STEP(i)                                                                               \
    "vpmaddubsw %%ymm14, %%ymm15, %%ymm13\n vpaddw %%ymm13, %%ymm" #i ", %%ymm" #i "\n"
#define REGISTER(i) "xmm" #i,

static void *vnni_loop(void *unused)
{
    for (long i = 0; i < ROUNDS; i++)
        __asm__ volatile(EACH_CHAIN(VNNI_STEP)::: EACH_CHAIN(REGISTER) "xmm13");
    return unused;
}

static void *avx2_loop(void *unused)
{
    for (long i = 0; i < ROUNDS; i++)
        __asm__ volatile(EACH_CHAIN(AVX2_STEP)::: EACH_CHAIN(REGISTER) "xmm13");
    return unused;
}

#define GFNI_512_STEP(i) "vgf2p8affineqb $0, %%zmm15, %%zmm" #i ", %%zmm" #i "\n"
#define GFNI_256_STEP(i) "vgf2p8affineqb $0, %%ymm15, %%ymm" #i ", %%ymm" #i "\n"

static void gfni_loop(void *is_wide)
{
    if (*(const bool *)is_wide)
        for (long i = 0; i < GFNI_ROUNDS; i++)
            __asm__ volatile(EACH_CHAIN(GFNI_512_STEP)::: EACH_CHAIN(REGISTER) "xmm13");
    else
        for (long i = 0; i < GFNI_ROUNDS; i++)
            __asm__ volatile(EACH_CHAIN(GFNI_256_STEP)::: EACH_CHAIN(REGISTER) "xmm13");
    __asm__ volatile("vzeroupper"); /* or the older instructions of the peers would be slowed */
}
#else
#define gfni_loop NULL
#define vnni_loop NULL
#define avx2_loop NULL
#endif

double ceiling(const char *kernel, int threads)
{
    const bool is_vnni = strcmp(kernel, "avx512-vnni") == 0;
    if (!is_vnni && strcmp(kernel, "avx2") != 0)
        return 0;
    team_t team = {is_vnni ? vnni_loop : avx2_loop, threads};
    return (double)threads * ROUNDS * CHAINS * (is_vnni ? 64 : 32) / best_time(run_team, &team, 1);
}

double gfni_ceiling(const char *kernel)
{
    bool is_wide = strcmp(kernel, "avx512-gfni") == 0;
    if (!is_wide && strcmp(kernel, "avx2-gfni") != 0)
        return 0;
    return (double)GFNI_ROUNDS * CHAINS * (is_wide ? 64 : 32) /
           best_cpu_time(gfni_loop, &is_wide, 0.02);
}
