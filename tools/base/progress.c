#include "base/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/signals.h"

enum { QUIET_MILLISECONDS = 500, REDRAW_MILLISECONDS = 100, BAR_CELLS = 30, MAX_COLUMNS = 80 };

/* A shorter sample says too little of the pace. */
enum { SAMPLE_MILLISECONDS = 1000, MAX_HOURS = 9999 };

static struct {
    bool enabled;
    bool in_loop;
    int64_t next_draw; /* In milliseconds. */
    int drawn;         /* The columns that the bar now covers. */
} bar;

/* The stage in hand, and the first report on it. */
static struct {
    char name[32];
    double fraction, first_fraction;
    int64_t first_time, latest_time; /* The latest is when the fraction last rose. */
} stage;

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

static void note(const char *name, double fraction)
{
    if (!bar.enabled)
        return;
    if (strncmp(name, stage.name, sizeof stage.name - 1) != 0 || fraction < stage.fraction) {
        (void)snprintf(stage.name, sizeof stage.name, "%s", name);
        stage.first_fraction = fraction;
        stage.first_time = stage.latest_time = milliseconds();
    } else if (fraction > stage.fraction) {
        stage.latest_time = milliseconds();
    }
    stage.fraction = fraction;
}

/* Writes ", 1:05 left" for the stage, at its pace so far; or nothing while that is unknown. */
static void describe_time_left(char *text, size_t size)
{
    const int64_t sample = stage.latest_time - stage.first_time;
    if (sample < SAMPLE_MILLISECONDS)
        return;
    const double pace = (double)sample / (stage.fraction - stage.first_fraction);
    const double left =
        (pace * (1 - stage.fraction) - (double)(milliseconds() - stage.latest_time)) / 1000;
    if (left >= MAX_HOURS * 3600.0) {
        (void)snprintf(text, size, ", over a year left");
        return;
    }
    const int seconds = left > 0 ? (int)left + 1 : 0;
    if (seconds >= 3600)
        (void)snprintf(text, size, ", %d:%02d:%02d left", seconds / 3600, seconds / 60 % 60,
                       seconds % 60);
    else
        (void)snprintf(text, size, ", %d:%02d left", seconds / 60, seconds % 60);
}

static void draw(void)
{
    if (!bar.enabled || milliseconds() < bar.next_draw)
        return;
    bar.next_draw = milliseconds() + REDRAW_MILLISECONDS;

    char cells[BAR_CELLS + 1] = "";
    for (int i = 0; i < BAR_CELLS; i++)
        cells[i] = i + 1 <= stage.fraction * BAR_CELLS ? '#' : '.';
    char time_left[32] = "";
    describe_time_left(time_left, sizeof time_left);
    char line[2 * MAX_COLUMNS];
    (void)snprintf(line, sizeof line, "%3d%% [%s] %s%s", (int)(100 * stage.fraction), cells,
                   stage.name, time_left);
    bar.drawn = usable_columns();
    (void)fprintf(stderr, "\r%-*.*s", bar.drawn, bar.drawn, line);
}

void progress_start(void)
{
    bar.enabled = isatty(STDERR_FILENO) == 1;
    bar.next_draw = milliseconds() + QUIET_MILLISECONDS;
}

int progress_from_library(void *data, const char *name, double fraction)
{
    (void)data;
    if (!bar.in_loop)
        note(name, fraction);
    draw();
    return signals_stop_requested();
}

void progress_of_loop(const char *name, uint64_t done, uint64_t total)
{
    bar.in_loop = true;
    note(name, (double)done / (double)total);
    draw();
}

void progress_clear(void)
{
    if (bar.drawn > 0)
        (void)fprintf(stderr, "\r%*s\r", bar.drawn, "");
    bar.drawn = 0;
    bar.next_draw = milliseconds() + QUIET_MILLISECONDS;
}
