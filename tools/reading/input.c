#include "reading/input.h"

#include <unistd.h>

#include "base/notice.h"

outcome_t input_open(input_t *input, const tower_t *tower, word_shape_t shape,
                     outcome_t (*before_waiting)(void *context), void *context)
{
    *input = (input_t){.source = {STDIN_FILENO, "standard input", before_waiting, context}};
    const outcome_t outcome = field_describe(&shape.field, tower);
    return outcome == DONE
               ? word_reader_init(&input->reader, shape, source_read, &input->source, notice)
               : outcome;
}

void input_close(input_t *input)
{
    word_reader_release(&input->reader);
}
