/* A thread's floating-point state: rounding mode, sticky flags, traps and flushing to zero. */
#ifndef TWR_FLOAT_STATE_H
#define TWR_FLOAT_STATE_H

#include <fenv.h>
#include <stdint.h>

#ifdef __x86_64__

/*
 * Here <fenv.h> stores and loads the whole x87 unit, which is slow. That is needed only for a host
 * that has changed the unit's control word.
 */
typedef struct {
    uint32_t sse;
    uint16_t x87_control, x87_status;
    fenv_t whole;
} twr_float_state_t;

enum { TWR_SSE_DEFAULT = 0x1f80, TWR_SSE_FLAGS = 0x3f, TWR_X87_DEFAULT = 0x37f };

static inline void twr_reset_floats(twr_float_state_t *saved)
{
    saved->sse = __builtin_ia32_stmxcsr();
    __asm__ volatile("fnstcw %0; fnstsw %1" : "=m"(saved->x87_control), "=m"(saved->x87_status));
    if (saved->x87_control != TWR_X87_DEFAULT) {
        (void)fegetenv(&saved->whole);
        (void)fesetenv(FE_DFL_ENV);
    }
    if ((saved->sse & ~(uint32_t)TWR_SSE_FLAGS) != TWR_SSE_DEFAULT)
        __builtin_ia32_ldmxcsr(TWR_SSE_DEFAULT);
}

static inline void twr_restore_floats(const twr_float_state_t *saved)
{
    uint16_t x87_status = 0;
    __asm__ volatile("fnstsw %0" : "=a"(x87_status));
    const int raised = x87_status & ~saved->x87_status & FE_ALL_EXCEPT;
    if (saved->x87_control != TWR_X87_DEFAULT)
        (void)fesetenv(&saved->whole);
    else if (raised != 0)
        (void)feclearexcept(raised);
    __builtin_ia32_ldmxcsr(saved->sse);
}

#else

typedef fenv_t twr_float_state_t;

static inline void twr_reset_floats(twr_float_state_t *saved)
{
    (void)fegetenv(saved);
    (void)fesetenv(FE_DFL_ENV);
}

static inline void twr_restore_floats(const twr_float_state_t *saved)
{
    (void)fesetenv(saved);
}

#endif

#endif
