#include "writing/word_writer.h"

#include "base/raw.h"

static size_t padding_length(const uint32_t *word, size_t length)
{
    size_t end = length;
    while (end > 0 && word[end - 1] == 0)
        end--;
    return end > 0 && word[end - 1] == END_MARK ? length - end + 1 : 0;
}

void word_writer_release(word_writer_t *writer)
{
    for (size_t i = 0; i < writer->held; i++)
        output_bytes(writer->output, &(unsigned char){i == 0 ? END_MARK : 0}, 1);
    writer->held = 0;
}

void word_write(word_writer_t *writer, const uint32_t *words, size_t length, size_t count)
{
    if (writer->raw_bytes == 0) {
        output_rows(writer->output, words, length, count);
        return;
    }
    word_writer_release(writer);
    if (writer->padded && count > 0)
        writer->held = padding_length(words + (count - 1) * length, length);
    output_raw(writer->output, words, count * length - writer->held, writer->raw_bytes);
}
