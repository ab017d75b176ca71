/* Workers leave the host's signals to the host, but its handlers do see their faults. */
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include "suites.h"
#include "support/meeting.h"

static char *pages;
static size_t page_size;
static atomic_size_t faults;

/* As a garbage collector's write barrier does. */
static void unprotect(int number, siginfo_t *info, void *context)
{
    (void)number;
    (void)context;
    const size_t page = (size_t)((char *)info->si_addr - pages) / page_size;
    if (page > 1 || mprotect(pages + page * page_size, page_size, PROT_READ | PROT_WRITE) != 0)
        _exit(EXIT_FAILURE);
    faults++;
}

static void write_to_page(void *context, size_t thread)
{
    (void)context;
    pages[thread * page_size] = 1;
}

START_TEST(the_host_handles_a_fault_in_a_worker)
{
    page_size = (size_t)sysconf(_SC_PAGESIZE);
    pages = mmap(NULL, 2 * page_size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert_ptr_ne(pages, MAP_FAILED);
    const struct sigaction action = {.sa_sigaction = unprotect, .sa_flags = SA_SIGINFO};
    struct sigaction before[2];
    sigaction(SIGSEGV, &action, &before[0]);
    sigaction(SIGBUS, &action, &before[1]);
    OK(hold_meeting(write_to_page, NULL));
    sigaction(SIGSEGV, &before[0], NULL);
    sigaction(SIGBUS, &before[1], NULL);
    ck_assert_uint_eq(faults, twr_usable_threads(2));
    ck_assert_int_eq(pages[0] + pages[page_size], twr_usable_threads(2));
    munmap(pages, 2 * page_size);
}
END_TEST

static void note_mask(void *masks, size_t thread)
{
    pthread_sigmask(SIG_BLOCK, NULL, (sigset_t *)masks + thread);
}

START_TEST(workers_block_all_but_faults)
{
    static const int raised_inside[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    static const int sent[] = {SIGINT, SIGTERM, SIGALRM, SIGCHLD, SIGPROF, SIGUSR1, SIGUSR2};
    sigset_t hosts;
    sigset_t before;
    sigset_t masks[2];
    sigemptyset(&hosts);
    sigaddset(&hosts, SIGUSR1);
    pthread_sigmask(SIG_SETMASK, &hosts, &before);
    OK(hold_meeting(note_mask, masks));
    pthread_sigmask(SIG_SETMASK, &before, &hosts);
    for (size_t thread = 0; thread < twr_usable_threads(2); thread++) {
        for (int i = 0; i < COUNT(raised_inside); i++)
            ck_assert_int_eq(sigismember(&masks[thread], raised_inside[i]), 0);
        for (int i = 0; i < COUNT(sent); i++) {
            ck_assert_int_eq(sigismember(&masks[thread], sent[i]),
                             thread > 0 || sent[i] == SIGUSR1);
            ck_assert_int_eq(sigismember(&hosts, sent[i]), sent[i] == SIGUSR1);
        }
    }
}
END_TEST

void add_signal_tests(TCase *tests)
{
    tcase_add_test(tests, the_host_handles_a_fault_in_a_worker);
    tcase_add_test(tests, workers_block_all_but_faults);
}
