/* The forms in which results are written. */
#ifndef TOOLS_WRITING_FORMAT_H
#define TOOLS_WRITING_FORMAT_H

typedef enum format {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_DOT,
    FORMAT_SAGE,
    FORMAT_GAP,
    FORMAT_MAGMA,
    FORMAT_GP,
    FORMAT_NPY,
    FORMAT_COUNT
} format_t;

#endif
