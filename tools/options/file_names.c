#include "options/file_names.h"

#include <ctype.h>

#include "base/notice.h"
#include "options/values.h"
#include "reading/ascii.h"

enum { FOREIGN = FORMAT_COUNT, LONGEST_EXTENSION = 7 };

static const char foreign_extensions[] =
    " npz mtx mm alist mat sobj pkl pickle h5 hdf5 nc rds rda rdata jld2 pt bin"
    " csv xls xlsx ods parquet feather arrow xml yaml yml html pdf png svg"
    " gz bz2 xz zst zip 7z tar tgz ";

/* Any format may stand under a name for text, or under one that is not known here. */
static const char *const extensions[] = {
    [FORMAT_TEXT] = " ",      [FORMAT_JSON] = " json ", [FORMAT_DOT] = " dot gv ",
    [FORMAT_SAGE] = " sage ", [FORMAT_GAP] = " g gap ", [FORMAT_MAGMA] = " m mag magma mgm ",
    [FORMAT_GP] = " gp ",     [FORMAT_NPY] = " npy ",   [FOREIGN] = foreign_extensions};

static int format_of_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    const size_t length = dot != NULL ? strlen(dot + 1) : 0;
    if (length == 0 || length > LONGEST_EXTENSION)
        return FORMAT_TEXT;
    char extension[LONGEST_EXTENSION];
    for (size_t i = 0; i < length; i++)
        extension[i] = (char)tolower((unsigned char)dot[1 + i]);
    int format = FOREIGN;
    while (format != FORMAT_TEXT && !is_listed(extension, length, extensions[format]))
        format--;
    return format;
}

void warn_of_misleading_name(const options_t *options)
{
    const int named = options->output != NULL ? format_of_name(options->output) : FORMAT_TEXT;
    /* Decoded bytes may be a file of any kind. */
    if (option_given(options, OPTION_RAW) || named == FORMAT_TEXT || named == (int)options->format)
        return;
    const set_t formats = options->command->formats;
    const bool can_write = (formats & BIT(named)) != 0;
    notice("warning: %s will hold %s, whatever its name; %s %s", options->output,
           format_list(BIT(options->format)).text,
           can_write ? "give --format" : "this command writes only",
           format_list(can_write ? BIT(named) : formats).text);
}
