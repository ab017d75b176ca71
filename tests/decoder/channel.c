#include "decoder/channel.h"

#include "code/random_code.h"

channel_t open_channel(code_case_t description, const char *kernel, int threads)
{
    return channel_of_code(make_code(description, kernel, threads), field_of(description.p),
                           (uint64_t)description.s);
}

static agcode_t *mixed_code(divisor_t *divisor, curve_case_t description, size_t all, uint64_t seed)
{
    const size_t length = all - all / 16;
    size_t *shuffled = random_positions(&seed, all, length);
    uint64_t *places = array(length, sizeof *places);
    uint32_t *multipliers = random_symbols(&seed, description.root, length);
    for (size_t i = 0; i < length; i++) {
        places[i] = shuffled[i];
        multipliers[i] += multipliers[i] == 0;
    }
    OK(divisor_set_place_coefficient(divisor, places[0], 2));
    OK(divisor_set_place_coefficient(divisor, places[1], -1));
    agcode_t *plain = NULL, *code = NULL;
    OK(agcode_new_of_dimension_at(&plain, divisor, places, length, description.dimension));
    OK(agcode_with_multipliers(&code, plain, multipliers, length));
    agcode_free(plain);
    free(shuffled);
    free(places);
    free(multipliers);
    return code;
}

channel_t open_on_curve(curve_case_t description, int threads)
{
    tower_t *tower = NULL;
    OK(tower_new_of_size(&tower, (uint64_t)description.root * description.root, description.curve));
    OK(tower_set_threads(tower, threads));
    divisor_t *divisor = make_divisor(tower, description.level, 0, "-");
    agcode_t *code = NULL;
    if (description.kind == MIXED)
        code =
            mixed_code(divisor, description, tower->curve->point_count(tower) << description.level,
                       description.dimension);
    else
        OK(agcode_new_of_dimension(&code, divisor, description.dimension));
    divisor_free(divisor);
    tower_free(tower);
    return channel_of_code(code, field_of(description.root), description.dimension);
}

channel_t channel_of_code(agcode_t *code, field_t field, uint64_t seed)
{
    channel_t c = {.code = code, .field = field, .seed = seed};
    agcode_parameters_t parameters;
    OK(agcode_parameters(&parameters, c.code));
    OK(agdecoder_new(&c.decoder, c.code));
    c.length = (size_t)parameters.length;
    c.dimension = (size_t)parameters.dimension;
    c.distance = (size_t)parameters.order_bound;
    c.radius = agdecoder_radius(c.decoder);
    ck_assert_int_eq(c.radius, parameters.decoding_radius);
    c.message = array(c.dimension, sizeof *c.message);
    c.sent = array(c.length, sizeof *c.sent);
    c.word = array(c.length, sizeof *c.word);
    return c;
}

void close_channel(channel_t *c)
{
    agcode_free(c->code);
    agdecoder_free(c->decoder);
    free(c->message);
    free(c->sent);
    free(c->word);
}

static uint32_t random_symbol(channel_t *c, uint32_t least)
{
    return least + (uint32_t)random_below(&c->seed, c->field.p * c->field.p - least);
}

void send_word(channel_t *c)
{
    for (size_t i = 0; i < c->dimension; i++)
        c->message[i] = random_symbol(c, 0);
    OK(agcode_encode(c->sent, c->code, c->message, c->dimension));
    memcpy(c->word, c->sent, c->length * sizeof *c->word);
}

void corrupt(channel_t *c, size_t place)
{
    c->word[place] = symbol_add(&c->field, c->sent[place], random_symbol(c, 1));
}

void add_noise(channel_t *c, size_t errors, size_t erasures)
{
    while (errors + erasures > 0) {
        const size_t place = random_below(&c->seed, c->length);
        if (c->word[place] != c->sent[place])
            continue;
        if (errors > 0) {
            corrupt(c, place);
            errors--;
        } else {
            c->word[place] = TOWERRR_ERASED;
            erasures--;
        }
    }
}

twr_tally_t correct_by(channel_t *c, twr_route_t route)
{
    uint32_t *message = array(c->dimension, sizeof *message);
    uint32_t *codeword = array(c->length, sizeof *codeword);
    size_t *positions = array(c->radius, sizeof *positions);
    size_t count = SIZE_MAX;
    twr_tally_t tally;
    OK(twr_decode(&(twr_decoded_t){message, codeword, positions, &count, &tally}, c->decoder,
                  c->word, route));
    HOLDS(memcmp(message, c->message, c->dimension * sizeof *message) == 0);
    HOLDS(memcmp(codeword, c->sent, c->length * sizeof *codeword) == 0);
    size_t errors = 0;
    for (size_t i = 0; i < c->length; i++)
        HOLDS(c->word[i] == c->sent[i] || c->word[i] == TOWERRR_ERASED || positions[errors++] == i);
    HOLDS(count == errors);
    free(message);
    free(codeword);
    free(positions);
    return tally;
}

void expect_correction(channel_t *c)
{
    const size_t turn = c->words++;
    correct_by(c, (twr_route_t){0});
    if (c->radius < 1000)
        correct_by(c, (twr_route_t){TWR_SKETCH + turn % 4, .finish = TWR_BY_DIVISION + turn % 2});
    const twr_tally_t tally = correct_by(c, (twr_route_t){.first = TWR_VOTES});
    c->voted += tally.votes > 0;
    c->contested += tally.contested_votes > 0;
}
