#include "writing/script.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* The field's numbers as text. */
typedef struct spelling {
    char p[24];
    char modulus[64]; /* The list of its coefficients. */
    int degree;
    bool binary;
} spelling_t;

static spelling_t spell(const field_t *field)
{
    spelling_t text = {.degree = field->degree, .binary = field->prime == 2};
    (void)snprintf(text.p, sizeof text.p, "%" PRIu64, field->prime);
    for (int i = 0; i <= field->degree; i++) {
        const size_t used = strlen(text.modulus);
        (void)snprintf(text.modulus + used, sizeof text.modulus - used, "%s%" PRIu64 "%s",
                       i > 0 ? ", " : "[", field->modulus[i], i < field->degree ? "" : "]");
    }
    return text;
}

static void begin_sage(output_t *output, const spelling_t *field, const char *title)
{
    const char *p = field->p;
    output_format(output,
                  "# %s\nF = GF(%s**%d, 'z', modulus=%s)\nz = F.gen()\n"
                  "symbol = cached_function(lambda a, z=z: ",
                  title, p, field->degree, field->modulus);
    if (field->binary)
        output_format(output, "sum((int(a) >> i & 1) * z**i for i in range(%d)))\n", field->degree);
    else
        output_format(output, "int(a) %% %s + int(a) // %s * z)\n", p, p);
    output_format(output, "symbol_number = lambda e, F=F: F(e).polynomial().change_ring(ZZ)(%s)\n",
                  p);
}

/* GAP defines Z(p, d) as a root of the Conway polynomial. */
static void begin_gap(output_t *output, const spelling_t *field, const char *title)
{
    const char *p = field->p;
    output_format(output, "# %s\nF := GF(%s, %d);;\nz := Z(%s, %d);;\n", title, p, field->degree, p,
                  field->degree);
    if (field->binary)
        output_text(output, "symbol_table := List([0 .. Size(F) - 1], a -> "
                            "ValuePol(CoefficientsQadic(a, 2), z));;\n"
                            "symbol := a -> symbol_table[a + 1];;\n"
                            "symbol_number := e -> ValuePol(List(Coefficients(CanonicalBasis(F), "
                            "e), IntFFE), 2);;\n");
    else
        output_format(output,
                      "symbol := a -> RemInt(a, %s) + QuoInt(a, %s) * z;;\n"
                      "symbol_number := function(e)\n"
                      "    local b;\n"
                      "    b := (e - e^%s) / (z - z^%s);\n"
                      "    return IntFFE(e - b * z) + %s * IntFFE(b);\n"
                      "end;;\n",
                      p, p, p, p, p);
}

static void begin_magma(output_t *output, const spelling_t *field, const char *title)
{
    const char *p = field->p;
    output_format(output, "// %s\nF<z> := ext<GF(%s) | Polynomial(GF(%s), %s)>;\n", title, p, p,
                  field->modulus);
    if (field->binary)
        output_format(output,
                      "symbol := func<a | &+[((a div 2^i) mod 2) * z^i : i in [0 .. %d]]>;\n",
                      field->degree - 1);
    else
        output_format(output, "symbol := func<a | (a mod %s) + (a div %s) * z>;\n", p, p);
    output_format(output,
                  "symbol_number := func<e | Seqint([Integers() ! c : c in Eltseq(F ! e)], %s)>;\n",
                  p);
}

static void begin_gp(output_t *output, const spelling_t *field, const char *title)
{
    const char *p = field->p;
    output_format(output, "\\\\ %s\nz = ffgen(Mod(1, %s) * Polrev(%s), 'z);\n", title, p,
                  field->modulus);
    if (field->binary)
        output_text(output, "symbol = (a -> subst(Pol(binary(a), 'z), 'z, z) + 0 * z);\n");
    else
        output_format(output, "symbol = (a -> a %% %s + a \\ %s * z);\n", p, p);
    output_format(output, "symbol_number = (e -> subst((e + 0 * z).pol, 'z, %s));\n", p);
}

void script_begin(output_t *output, const field_t *field, format_t format, const char *title)
{
    const spelling_t spelling = spell(field);
    if (format == FORMAT_SAGE)
        begin_sage(output, &spelling, title);
    else if (format == FORMAT_GAP)
        begin_gap(output, &spelling, title);
    else if (format == FORMAT_MAGMA)
        begin_magma(output, &spelling, title);
    else
        begin_gp(output, &spelling, title);
}
