#include <flint/fmpz.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "curve/tame/places/split.h"
#include "suites.h"
#include "support/primes.h"

START_TEST(primality_agrees_with_flint)
{
    uint64_t seed = 2;
    for (uint64_t n = 0; n < 20000; n++) {
        const uint64_t large = random_below(&seed, UINT64_MAX) >> n % 40;
        HOLDS(twr_is_prime(n) == n_is_prime(n));
        HOLDS(twr_is_prime(large) == n_is_prime(large));
    }
    ck_assert(
        !twr_is_prime(3825123056546413051)); /* a strong probable prime to the bases up to 23 */
}
END_TEST

START_TEST(modulus_is_in_flints_conway_table)
{
    for (uint64_t p = 3; p < 65536; p = n_nextprime(p < 1000 ? p : p + 700, 1)) {
        fmpz_t characteristic;
        fq_nmod_ctx_t conway;
        fmpz_init_set_ui(characteristic, p);
        fq_nmod_ctx_init_conway(conway, characteristic, 2, "z");
        const field_t field = field_of(p);
        for (int i = 0; i < 2; i++)
            HOLDS(field.modulus[i] == nmod_poly_get_coeff_ui(fq_nmod_ctx_modulus(conway), i));
        fq_nmod_ctx_clear(conway);
        fmpz_clear(characteristic);
    }
}
END_TEST

START_TEST(modulus_of_a_huge_prime_is_irreducible)
{
    const uint64_t p = UINT64_MAX - 58;
    const field_t field = field_of(p);
    const ulong inverse = n_preinvert_limb(p);
    const uint64_t discriminant =
        n_submod(n_mulmod2_preinv(field.modulus[1], field.modulus[1], p, inverse),
                 n_mulmod2_preinv(4, field.modulus[0], p, inverse), p);
    ck_assert_uint_eq(n_powmod2_ui_preinv(discriminant, p / 2, p, inverse), p - 1);
}
END_TEST

START_TEST(roots_and_inverses_of_all_elements)
{
    static const uint64_t primes[] = {3, 5, 7, 17, 43};
    const uint32_t q = (uint32_t)(primes[_i] * primes[_i]);
    tower_t *tower = make_tower(primes[_i]);
    const field_t plain = field_of(primes[_i]);
    const twr_split_t *split = NULL;
    OK(twr_tower_split(&split, tower));
    const twr_field_t *field = &split->field;
    uint32_t squares = 0;
    for (uint32_t symbol = 1; symbol < q; symbol++) {
        const twr_fq_t x = twr_fq_of_symbol(field, symbol);
        twr_fq_t root = 0;
        HOLDS(symbol_multiply(&plain, symbol, twr_fq_symbol(field, twr_fq_invert(field, x))) == 1);
        if (twr_fq_square_root(&root, field, x)) {
            squares++;
            HOLDS(symbol_multiply(&plain, twr_fq_symbol(field, root), twr_fq_symbol(field, root)) ==
                  symbol);
        }
    }
    ck_assert_uint_eq(squares, (q - 1) / 2);
    tower_free(tower);
}
END_TEST

void add_field_tests(TCase *tests)
{
    tcase_add_test(tests, primality_agrees_with_flint);
    tcase_add_test(tests, modulus_is_in_flints_conway_table);
    tcase_add_test(tests, modulus_of_a_huge_prime_is_irreducible);
    tcase_add_loop_test(tests, roots_and_inverses_of_all_elements, 0, 5);
}
