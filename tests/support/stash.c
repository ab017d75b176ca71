#include "support/stash.h"
#include "suites.h"

START_TEST(the_smallest_block_that_fits_is_lent_again)
{
    static twr_stash_t stash;
    char *large = twr_borrow(&stash, 5000);
    char *small = twr_borrow(&stash, 100);
    twr_give_back(&stash, small);
    twr_give_back(&stash, large);
    fail_allocation(0);
    ck_assert_ptr_eq(twr_borrow(&stash, 90), small);
    ck_assert_ptr_null(twr_borrow(&stash, 90)); /* the other is far too large */
    ck_assert_ptr_eq(twr_borrow(&stash, 2000), large);
    fail_allocation(0);
    ck_assert_ptr_null(twr_borrow(&stash, 2000));

    fail_allocation(-1);
    twr_give_back(&stash, large);
    twr_give_back(&stash, small);
    twr_stash_clear(&stash);
    ck_assert_uint_eq(bytes_in_use(), 0);
}
END_TEST

START_TEST(idle_blocks_are_bounded_and_make_way)
{
    enum { BLOCK = TWR_STASH_BYTES / 3 };
    static twr_stash_t stash;
    void *blocks[5];
    for (int i = 0; i < COUNT(blocks); i++)
        blocks[i] = twr_borrow(&stash, BLOCK);
    for (int i = 0; i < COUNT(blocks); i++)
        twr_give_back(&stash, blocks[i]);
    ck_assert_uint_eq(bytes_in_use() / BLOCK, 3);
    blocks[0] = twr_borrow(&stash, (size_t)4 * BLOCK);
    ck_assert_uint_eq(bytes_in_use() / BLOCK, 4);
    twr_give_back(&stash, blocks[0]);
    ck_assert_uint_eq(bytes_in_use(), 0);
    ck_assert_ptr_null(twr_borrow(&stash, SIZE_MAX));
}
END_TEST

START_TEST(a_repeated_call_allocates_nothing)
{
    uint64_t seed = 1;
    agcode_t *code = make_code((code_case_t){7, 6, 450, "-"}, NULL, 1);
    uint32_t *message = random_symbols(&seed, 7, agcode_dimension(code));
    uint32_t word[12 << 6];
    uint32_t syndrome[12 << 6];
    for (int round = 0; round < 4; round++) {
        fail_allocation(round == 3 ? 0 : -1);
        OK(agcode_encode(word, code, message, agcode_dimension(code)));
        OK(agcode_syndrome(syndrome, code, word, agcode_length(code)));
    }
    fail_allocation(-1);
    free(message);
    agcode_free(code);
    ck_assert_uint_eq(bytes_in_use(), 0);
}
END_TEST

void add_stash_tests(TCase *tests)
{
    tcase_add_test(tests, the_smallest_block_that_fits_is_lent_again);
    tcase_add_test(tests, idle_blocks_are_bounded_and_make_way);
    tcase_add_test(tests, a_repeated_call_allocates_nothing);
}
