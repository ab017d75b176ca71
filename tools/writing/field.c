#include "writing/field.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/numbers.h"

outcome_t field_describe(field_t *field, const tower_t *tower)
{
    const uint64_t p = tower_characteristic(tower);
    field->prime = p;
    const outcome_t outcome = checked(tower_field_modulus(field->modulus, tower));
    if (outcome != DONE)
        return outcome;
    (void)snprintf(field->polynomial, sizeof field->polynomial, "z^2+%" PRIu64 "*z+%" PRIu64,
                   field->modulus[1], field->modulus[0]);
    (void)snprintf(field->name, sizeof field->name, "F_%s = F_%" PRIu64 "[z]/(%s)",
                   wide_product(p, p).digits, p, field->polynomial);
    return DONE;
}

void field_begin_script(output_t *output, const field_t *field, format_t format, const char *title)
{
    char p[24];
    (void)snprintf(p, sizeof p, "%" PRIu64, field->prime);
    char modulus[56];
    (void)snprintf(modulus, sizeof modulus, "[%" PRIu64 ", %" PRIu64 ", 1]", field->modulus[0],
                   field->modulus[1]);
    switch (format) {
    case FORMAT_SAGE:
        output_format(output,
                      "# %s\nF = GF(%s**2, 'z', modulus=%s)\nz = F.gen()\n"
                      "symbol = cached_function(lambda a, z=z: int(a) %% %s + int(a) // %s * z)\n"
                      "symbol_number = lambda e, F=F: F(e).polynomial().change_ring(ZZ)(%s)\n",
                      title, p, modulus, p, p, p);
        break;
    case FORMAT_GAP:
        /* GAP defines Z(p, 2) as a root of the Conway polynomial. */
        output_format(output,
                      "# %s\nF := GF(%s, 2);;\nz := Z(%s, 2);;\n"
                      "symbol := a -> RemInt(a, %s) + QuoInt(a, %s) * z;;\n"
                      "symbol_number := function(e)\n"
                      "    local b;\n"
                      "    b := (e - e^%s) / (z - z^%s);\n"
                      "    return IntFFE(e - b * z) + %s * IntFFE(b);\n"
                      "end;;\n",
                      title, p, p, p, p, p, p, p);
        break;
    case FORMAT_MAGMA:
        output_format(
            output,
            "// %s\nF<z> := ext<GF(%s) | Polynomial(GF(%s), %s)>;\n"
            "symbol := func<a | (a mod %s) + (a div %s) * z>;\n"
            "symbol_number := func<e | Seqint([Integers() ! c : c in Eltseq(F ! e)], %s)>;\n",
            title, p, p, modulus, p, p, p);
        break;
    default:
        output_format(output,
                      "\\\\ %s\nz = ffgen(Mod(1, %s) * Polrev(%s), 'z);\n"
                      "symbol = (a -> a %% %s + a \\ %s * z);\n"
                      "symbol_number = (e -> subst((e + 0 * z).pol, 'z, %s));\n",
                      title, p, modulus, p, p, p);
        break;
    }
}
