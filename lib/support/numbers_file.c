#include "support/numbers_file.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

size_t twr_read_numbers(uint64_t *numbers, size_t count, const char *path)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    char text[256];
    const ssize_t length = read(file, text, sizeof text - 1);
    (void)close(file);
    text[length > 0 ? length : 0] = '\0';
    size_t found = 0;
    for (char *at = text; found < count && *at >= '0' && *at <= '9'; at += *at == ' ')
        numbers[found++] = strtoull(at, &at, 10);
    return found;
}
