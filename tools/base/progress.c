#include "base/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/signals.h"

enum { QUIET_MILLISECONDS = 500, REDRAW_MILLISECONDS = 100, BAR_CELLS = 30, MAX_COLUMNS = 80 };

static struct {
    bool enabled;
    bool in_loop;
    int64_t next_draw; /* In milliseconds. */
    int drawn;         /* The columns that the bar now covers. */
} bar;

static int64_t milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* A line that reaches the last column may wrap, and a carriage return cannot erase it then. */
static int usable_columns(void)
{
    struct winsize size;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 &&
        size.ws_col < MAX_COLUMNS)
        return size.ws_col - 1;
    return MAX_COLUMNS - 1;
}

static void draw(const char *stage, double fraction)
{
    if (!bar.enabled || milliseconds() < bar.next_draw)
        return;
    bar.next_draw = milliseconds() + REDRAW_MILLISECONDS;

    char cells[BAR_CELLS + 1] = "";
    for (int i = 0; i < BAR_CELLS; i++)
        cells[i] = i + 1 <= fraction * BAR_CELLS ? '#' : '.';
    char line[MAX_COLUMNS];
    (void)snprintf(line, sizeof line, "%3d%% [%s] %s", (int)(100 * fraction), cells, stage);
    bar.drawn = usable_columns();
    (void)fprintf(stderr, "\r%-*.*s", bar.drawn, bar.drawn, line);
}

void progress_start(void)
{
    bar.enabled = isatty(STDERR_FILENO) == 1;
    bar.next_draw = milliseconds() + QUIET_MILLISECONDS;
}

int progress_from_library(void *data, const char *stage, double fraction)
{
    (void)data;
    if (!bar.in_loop)
        draw(stage, fraction);
    return signals_stop_requested();
}

void progress_of_loop(const char *stage, uint64_t done, uint64_t total)
{
    bar.in_loop = true;
    draw(stage, (double)done / (double)total);
}

void progress_clear(void)
{
    if (bar.drawn > 0)
        (void)fprintf(stderr, "\r%*s\r", bar.drawn, "");
    bar.drawn = 0;
    bar.next_draw = milliseconds() + QUIET_MILLISECONDS;
}
