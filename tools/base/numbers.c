#include "base/numbers.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static size_t count_digits(const char *text, size_t length)
{
    size_t count = 0;
    while (count < length && text[count] >= '0' && text[count] <= '9')
        count++;
    return count;
}

static size_t sign_length(const char *text, size_t length)
{
    return length > 0 && (text[0] == '+' || text[0] == '-') ? 1 : 0;
}

static bool append_digit(uint64_t *value, char digit)
{
    return !__builtin_mul_overflow(*value, 10U, value) &&
           !__builtin_add_overflow(*value, (uint64_t)(digit - '0'), value);
}

static number_status_t parse_magnitude(uint64_t *magnitude, const char *text, size_t length)
{
    const size_t sign = sign_length(text, length);
    if (sign == length || sign + count_digits(text + sign, length - sign) != length)
        return NUMBER_MALFORMED;
    *magnitude = 0;
    for (size_t i = sign; i < length; i++)
        if (!append_digit(magnitude, text[i]))
            return NUMBER_OUT_OF_RANGE;
    return NUMBER_OK;
}

number_status_t parse_unsigned(uint64_t *value, const char *text, size_t length)
{
    const number_status_t status = parse_magnitude(value, text, length);
    return status == NUMBER_OK && text[0] == '-' && *value != 0 ? NUMBER_OUT_OF_RANGE : status;
}

number_status_t parse_signed(int64_t *value, const char *text, size_t length)
{
    uint64_t magnitude = 0;
    const number_status_t status = parse_magnitude(&magnitude, text, length);
    if (status != NUMBER_OK)
        return status;
    const bool overflow = text[0] == '-' ? __builtin_sub_overflow(UINT64_C(0), magnitude, value)
                                         : __builtin_add_overflow(UINT64_C(0), magnitude, value);
    return overflow ? NUMBER_OUT_OF_RANGE : NUMBER_OK;
}

number_status_t parse_place(uint64_t *place, const char *text, size_t length)
{
    const number_status_t status = parse_unsigned(place, text, length);
    return status == NUMBER_OK && *place == UINT64_MAX ? NUMBER_OUT_OF_RANGE : status;
}

number_status_t parse_size(uint64_t *bytes, const char *text, size_t length)
{
    static const char suffixes[] = "KkMmGgTt";
    const char *suffix =
        length > 0 ? memchr(suffixes, text[length - 1], sizeof suffixes - 1) : NULL;
    if (suffix == NULL)
        return parse_unsigned(bytes, text, length);
    const number_status_t status = parse_unsigned(bytes, text, length - 1);
    const uint64_t unit = UINT64_C(1024) << (10 * ((suffix - suffixes) / 2));
    if (status == NUMBER_OK && __builtin_mul_overflow(*bytes, unit, bytes))
        return NUMBER_OUT_OF_RANGE;
    return status;
}

number_status_t parse_power(uint64_t *value, const char *text, size_t length)
{
    const char *caret = memchr(text, '^', length);
    if (caret == NULL)
        return parse_unsigned(value, text, length);
    const size_t before = (size_t)(caret - text);
    uint64_t base = 0;
    uint64_t exponent = 0;
    number_status_t status = parse_unsigned(&base, text, before);
    if (status == NUMBER_OK)
        status = parse_unsigned(&exponent, caret + 1, length - before - 1);
    *value = 1;
    for (uint64_t i = 0; i < exponent && status == NUMBER_OK; i++)
        if (i == 64 || __builtin_mul_overflow(*value, base, value))
            status = NUMBER_OUT_OF_RANGE;
    return status;
}

/* Reads "" or "e-12". The result is clamped to +-bound. */
static bool parse_exponent(int64_t *exponent, const char *text, size_t length, int64_t bound)
{
    *exponent = 0;
    if (length == 0)
        return true;
    if (text[0] != 'e' && text[0] != 'E')
        return false;
    const number_status_t status = parse_signed(exponent, text + 1, length - 1);
    if (status == NUMBER_MALFORMED)
        return false;
    if (status != NUMBER_OK || *exponent > bound || *exponent < -bound)
        *exponent = text[1] == '-' ? -bound : bound;
    return true;
}

/* The value of a run of digits, of which the first `places` are whole. A point is passed over. */
static number_status_t evaluate(uint64_t *value, const char *digits, size_t length, int64_t places)
{
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        if (digits[i] == '.')
            continue;
        if (places <= 0 && digits[i] != '0')
            return NUMBER_FRACTIONAL;
        if (places > 0 && !append_digit(value, digits[i]))
            return NUMBER_OUT_OF_RANGE;
        places--;
    }
    for (; places > 0; places--)
        if (!append_digit(value, '0'))
            return NUMBER_OUT_OF_RANGE;
    return NUMBER_OK;
}

/* strtod() would round 3.00000000000000000001 to a whole number, and takes "nan" and "0x3". */
number_status_t parse_decimal(uint64_t *value, const char *text, size_t length)
{
    const size_t sign = sign_length(text, length);
    const size_t whole = count_digits(text + sign, length - sign);
    size_t end = sign + whole;
    size_t fraction = 0;
    if (end < length && text[end] == '.') {
        fraction = count_digits(text + end + 1, length - end - 1);
        end += 1 + fraction;
    }
    /* Beyond this bound every number but 0 is fractional or exceeds 20 digits. */
    const int64_t bound = (int64_t)length + 20;
    int64_t exponent = 0;
    if (whole + fraction == 0 || !parse_exponent(&exponent, text + end, length - end, bound))
        return NUMBER_MALFORMED;
    const number_status_t status =
        evaluate(value, text + sign, end - sign, (int64_t)whole + exponent);
    return status == NUMBER_OK && text[0] == '-' && *value != 0 ? NUMBER_OUT_OF_RANGE : status;
}

wide_number_t wide_product(uint64_t a, uint64_t b)
{
    /* In base 10^9 a column's three products and its carry stay below 2^64. */
    const uint64_t base = 1000000000;
    const uint64_t left[3] = {a % base, a / base % base, a / base / base};
    const uint64_t right[3] = {b % base, b / base % base, b / base / base};
    uint64_t columns[5] = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            columns[i + j] += left[i] * right[j];
    for (int i = 0; i < 4; i++) {
        columns[i + 1] += columns[i] / base;
        columns[i] %= base;
    }

    wide_number_t product = {""};
    for (int i = 4; i >= 0; i--) {
        const size_t used = strlen(product.digits);
        if (used > 0 || columns[i] != 0 || i == 0)
            (void)snprintf(product.digits + used, sizeof product.digits - used, "%0*" PRIu64,
                           used > 0 ? 9 : 1, columns[i]);
    }
    return product;
}
