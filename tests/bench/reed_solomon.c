/* The Reed-Solomon decoder of libfec, which is loaded only here. */
#include <dlfcn.h>

#include "bench/bench.h"

typedef struct {
    void *codec;
    int (*decode)(void *codec, unsigned *word, int *erasures, int count);
    size_t length, count;
    unsigned *sent, *words, *copy;
} peer_t;

static void decode_words(void *context)
{
    const peer_t *peer = context;
    const size_t bytes = peer->length * sizeof *peer->copy;
    for (size_t i = 0; i < peer->count; i++) {
        memcpy(peer->copy, peer->words + i * peer->length, bytes);
        expect(peer->decode(peer->codec, peer->copy, NULL, 0) == (int)peer->length / 4 &&
                   memcmp(peer->copy, peer->sent, bytes) == 0,
               "libfec gave a wrong codeword");
    }
}

double reed_solomon_time(size_t length, size_t count)
{
    static const int polynomials[] = {0x11d, 0x409, 0x1053, 0x4443, 0x1100b};
    void *library = dlopen("libfec.so.0", RTLD_NOW);
    if (library == NULL)
        return 0;
    int bits = 8;
    while ((size_t)1 << bits <= length)
        bits += 2;
    void *(*init)(int, int, int, int, int, int) = NULL;
    void (*encode)(void *, unsigned *, unsigned *) = NULL;
    void (*release)(void *) = NULL;
    peer_t peer = {.length = length, .count = count};
    LOAD(init, library, "init_rs_int");
    LOAD(encode, library, "encode_rs_int");
    LOAD(release, library, "free_rs_int");
    LOAD(peer.decode, library, "decode_rs_int");
    peer.codec =
        init(bits, polynomials[bits / 2 - 4], 1, 1, (int)length / 2, (1 << bits) - 1 - (int)length);
    expect(peer.codec != NULL, "libfec has no such code");
    peer.sent = allocate((count + 2) * length, sizeof *peer.sent);
    peer.copy = peer.sent + length;
    peer.words = peer.copy + length;
    uint64_t seed = 1;
    for (size_t i = 0; i < length / 2; i++)
        peer.sent[i] = (unsigned)random_below(&seed, 1U << bits);
    encode(peer.codec, peer.sent, peer.sent + length / 2);
    for (unsigned *word = peer.words; word < peer.words + count * length; word += length) {
        memcpy(word, peer.sent, length * sizeof *word);
        for (size_t errors = 0; errors < length / 4;) {
            const size_t place = random_below(&seed, length);
            if (word[place] != peer.sent[place])
                continue;
            word[place] ^= 1 + (unsigned)random_below(&seed, (1U << bits) - 1);
            errors++;
        }
    }
    const double seconds = best_cpu_time(decode_words, &peer, 0.5) / (double)count;
    release(peer.codec);
    free(peer.sent);
    return seconds;
}
