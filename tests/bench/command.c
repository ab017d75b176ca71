/* The command on a file of bytes, against the library's call that it is built on. */
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/bench.h"

enum { FILE_BYTES = 100000000, LENGTH = 4096, DIMENSION = 2048, WORDS = 64, ROUNDS = 5 };

typedef struct {
    agcode_t *code;
    uint32_t *messages, *codewords;
} job_t;

static void encode_batch(void *context)
{
    const job_t *job = context;
    must(agcode_encode_batch(job->codewords, job->code, job->messages, DIMENSION, WORDS));
}

static FILE *random_file(uint64_t *seed)
{
    FILE *file = tmpfile();
    expect(file != NULL, "no temporary file");
    for (size_t i = 0; i < FILE_BYTES; i++)
        putc_unlocked((int)random_below(seed, 256), file);
    expect(fflush(file) == 0, "no room for the temporary file");
    return file;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

/* The processor time of the whole process, with its start and what the system does for it. */
static double run_command(const char *program, int input, int output)
{
    expect(lseek(input, 0, SEEK_SET) == 0 && lseek(output, 0, SEEK_SET) == 0, "cannot rewind");
    const pid_t child = fork();
    expect(child >= 0, "no process");
    if (child == 0) {
        if (dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0)
            execl(program, program, "encode", "-q256", "-n4096", "-k2048", "-t1", "--raw", "--pad",
                  (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    struct rusage usage;
    expect(wait4(child, &status, 0, &usage) == child && status == 0,
           "the command failed; TOWERRR_COMMAND gives its path");
    return seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
}

static void compare(job_t *job, FILE *input, int output, const char *where)
{
    const char *program = getenv("TOWERRR_COMMAND");
    double call = 1e300;
    double command = 1e300;
    for (int round = 0; round < ROUNDS; round++) {
        const double batch = best_cpu_time(encode_batch, job, 0.05);
        const double run =
            run_command(program != NULL ? program : "build/towerrr", fileno(input), output);
        call = batch < call ? batch : call;
        command = run < command ? run : command;
    }
    const double call_rate = WORDS * DIMENSION / call;
    printf("encode --raw, 100 MB into %-9s: %4.0f MB/s, %.2f of the %.0f MB/s of batches of %d\n",
           where, FILE_BYTES / command / 1e6, FILE_BYTES / command / call_rate, call_rate / 1e6,
           WORDS);
}

void bench_command(void)
{
    uint64_t seed = 1;
    tower_t *tower = NULL;
    job_t job = {.messages = random_word(&seed, 16, (size_t)WORDS * DIMENSION),
                 .codewords = allocate((size_t)WORDS * LENGTH, sizeof(uint32_t))};
    must(tower_new_of_size(&tower, 256, NULL));
    must(agcode_new_of_length(&job.code, tower, LENGTH, DIMENSION));
    FILE *input = random_file(&seed);
    FILE *output = tmpfile();
    const int nowhere = open("/dev/null", O_WRONLY);
    expect(output != NULL && nowhere >= 0, "no file for the output");
    printf("q = 256, length %d, dimension %d, one thread\n", LENGTH, DIMENSION);
    compare(&job, input, nowhere, "/dev/null");
    compare(&job, input, fileno(output), "a file");
    close(nowhere);
    fclose(output);
    fclose(input);
    free(job.messages);
    free(job.codewords);
    agcode_free(job.code);
    tower_free(tower);
}
