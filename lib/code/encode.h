/* Moving single words between symbols and a workspace. */
#ifndef TWR_CODE_ENCODE_H
#define TWR_CODE_ENCODE_H

#include "code/handle.h"

/* What a caller passed: `count` words of `length` symbols, each of which should have `wanted`. */
typedef struct {
    const char *name;
    const uint32_t *symbols;
    size_t length, count, wanted;
    bool may_be_erased;
} twr_input_t;

towerrr_status_t twr_check_input(const agcode_t *code, const twr_input_t *input);

/* Encodes a message, and leaves the codeword in the workspace as well. */
void twr_encode(uint32_t *codeword, twr_worker_t *worker, const agcode_t *code,
                const twr_workspace_t *space, const uint32_t *message);

/* Leaves the word's coefficients in the workspace, and tells if it is a codeword. Erasures are 0.
 */
bool twr_analyse(twr_worker_t *worker, const agcode_t *code, const twr_workspace_t *space,
                 const uint32_t *word);

/* Writes the first `count` coefficients in the workspace, by rising pole order. */
void twr_read_entries(uint32_t *symbols, const twr_transform_t *transform,
                      const twr_workspace_t *space, size_t count);

#endif
