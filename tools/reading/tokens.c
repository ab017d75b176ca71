#include "reading/tokens.h"

#include <inttypes.h>

#include "reading/ascii.h"
#include "reading/names.h"

/* The galois package calls the generator by this Greek letter. */
enum { ALPHA = 0x3b1, MAX_NAME_LENGTH = 24 };

void tokenizer_init(tokenizer_t *tokenizer, bytes_t *bytes, fault_t *fault, size_t word_length)
{
    *tokenizer = (tokenizer_t){.token.kind = TOKEN_LINE_END, .word_length = word_length};
    scanner_init(&tokenizer->scanner, bytes, fault);
}

static token_kind_t kind_of(const tokenizer_t *tokenizer, int32_t code)
{
    switch (code) {
    case ',':
    case ';':
        return TOKEN_SEPARATOR;
    case '[':
    case '(':
        return TOKEN_OPEN;
    case ']':
    case ')':
        return TOKEN_CLOSE;
    case '\n':
    case '#':
        return TOKEN_LINE_END;
    case TEXT_END:
        return TOKEN_END;
    default:
        return code != 0 && code == tokenizer->separator ? TOKEN_SEPARATOR : TOKEN_VALUE;
    }
}

/* Full-width, Arabic, Persian and Devanagari. */
static bool is_foreign_digit(int32_t code)
{
    static const int32_t zeros[] = {0xff10, 0x660, 0x6f0, 0x966};
    for (size_t i = 0; i < sizeof zeros / sizeof *zeros; i++)
        if (code >= zeros[i] && code <= zeros[i] + 9)
            return true;
    return false;
}

static void note_flaw(tokenizer_t *tokenizer, int32_t code, location_t where)
{
    scanner_t *scanner = &tokenizer->scanner;
    fault_t *flaw = &tokenizer->token.flaw;
    if (is_foreign_digit(code))
        tokenizer->token.foreign_digit = true;
    if (code == TEXT_MALFORMED)
        fault_record(flaw, where, "the bytes here are not valid UTF-%zu", 8 * scanner->text.unit);
    else if (code == '\\')
        fault_record(flaw, where, "a backslash may only end a line");
    else
        fault_record(flaw, where, "unexpected character U+%04" PRIX32, (uint32_t)code);
    /* No title has control characters: this is not text at all. */
    if (code >= 0 && code < ' ') {
        fault_merge(scanner->fault, flaw);
        scanner_stop(scanner);
    }
}

/* Moves one character into the token. A run of blanks and line ends becomes one space. */
static void append(tokenizer_t *tokenizer)
{
    token_t *token = &tokenizer->token;
    const location_t where = scanner_location(&tokenizer->scanner);
    int32_t code = scanner_take(&tokenizer->scanner);
    if (is_blank(code) || code == '\n') {
        if (token->length > 0 && token->text[token->length - 1] == ' ')
            return;
        code = ' ';
    } else if (code == ALPHA) {
        code = 'z';
    } else if (code < ' ' || code > '~' || code == '\\') {
        note_flaw(tokenizer, code, where);
        code = '_';
    }
    if (token->length < MAX_VALUE_LENGTH)
        token->text[token->length++] = (char)code;
    else
        fault_record(&token->flaw, token->where, "'%.10s...' is longer than %d characters",
                     token->text, MAX_VALUE_LENGTH);
}

static void append_several(tokenizer_t *tokenizer, size_t count)
{
    while (count-- > 0 && scanner_peek(&tokenizer->scanner, 0) != TEXT_END)
        append(tokenizer);
}

/* A tab is never inside a value. */
static size_t after_spaces(tokenizer_t *tokenizer, size_t offset)
{
    for (;; offset++) {
        const int32_t code = scanner_peek(&tokenizer->scanner, offset);
        if (code == '\t' || !(is_blank(code) || (code == '\n' && tokenizer->in_list)))
            return offset;
    }
}

/* The characters from an opening quote through its partner on this line, or 0. */
static size_t quoted_length(scanner_t *scanner)
{
    const int32_t quote = scanner_peek(scanner, 0);
    if (quote != '"' && quote != '\'')
        return 0;
    /* A doubled quote stands for itself. */
    for (size_t offset = 1; !ends_line(scanner_peek(scanner, offset)); offset++)
        if (scanner_peek(scanner, offset) == quote && scanner_peek(scanner, ++offset) != quote)
            return offset;
    return 0;
}

/* Copies a name that has a '(' after it, and gives its length; or gives 0. */
static size_t function_name(char name[MAX_NAME_LENGTH], scanner_t *scanner, size_t offset)
{
    size_t length = 0;
    for (; length < MAX_NAME_LENGTH && is_in_name(scanner_peek(scanner, offset + length)); length++)
        name[length] = (char)scanner_peek(scanner, offset + length);
    return scanner_peek(scanner, offset + length) == '(' ? length : 0;
}

/* The characters of a wrapper's name and its '(', if a list comes next; or 0. */
static size_t wrapper_length(scanner_t *scanner, size_t offset)
{
    char name[MAX_NAME_LENGTH];
    const size_t length = function_name(name, scanner, offset);
    if (length == 0 || !is_wrapper_name(name, length))
        return 0;
    size_t next = offset + length + 1;
    while (is_blank(scanner_peek(scanner, next)) || scanner_peek(scanner, next) == '\n')
        next++;
    return scanner_peek(scanner, next) == '[' ? length + 1 : 0;
}

bool tokenizer_sees_list(tokenizer_t *tokenizer, size_t offset)
{
    scanner_t *scanner = &tokenizer->scanner;
    return wrapper_length(scanner, offset) > 0 || scanner_matches(scanner, &offset, "[") ||
           scanner_matches(scanner, &offset, "c(");
}

static bool ends_in_function_name(const token_t *token)
{
    size_t start = token->length;
    while (start > 0 && is_in_name(token->text[start - 1]))
        start--;
    return is_wrapper_name(token->text + start, token->length - start) ||
           is_constructor_name(token->text + start, token->length - start);
}

static void append_arguments(tokenizer_t *tokenizer)
{
    size_t depth = 0;
    do {
        const int32_t code = scanner_peek(&tokenizer->scanner, 0);
        if (code == TEXT_END || (code == '\n' && !tokenizer->in_list))
            return;
        depth = depth + (code == '(') - (code == ')');
        append(tokenizer);
    } while (depth > 0);
}

/* Whether a term with a name in it, such as z or 2*z, starts at this offset. */
static bool sees_named_term(tokenizer_t *tokenizer, size_t offset)
{
    scanner_t *scanner = &tokenizer->scanner;
    while (is_digit(scanner_peek(scanner, offset)))
        offset++;
    if (scanner_peek(scanner, after_spaces(tokenizer, offset)) == '*')
        return true;
    const int32_t code = scanner_peek(scanner, offset);
    return code == ALPHA || code == '$' || (is_letter(code) && code != 'e' && code != 'E');
}

/*
 * The blanks ahead that are inside the value, as those of "z + 3" are; or 0. Between plain numbers
 * they never are, for "1 +20" is two symbols.
 */
static size_t inner_blanks(tokenizer_t *tokenizer)
{
    const token_t *token = &tokenizer->token;
    const size_t gap = after_spaces(tokenizer, 0);
    const int32_t next = scanner_peek(&tokenizer->scanner, gap);
    if (gap == 0 || next == '*' || next == '^')
        return gap;
    const char last = token->text[token->length - 1];
    const bool sign_before = last == '+' || last == '-';
    if (last == '*' || last == '^')
        return kind_of(tokenizer, next) == TOKEN_VALUE ? gap : 0;
    if ((!sign_before && next != '+' && next != '-') || kind_of(tokenizer, next) != TOKEN_VALUE)
        return 0;
    for (size_t i = 0; i < token->length; i++)
        if (is_letter(token->text[i]) ? !is_one_of(token->text[i], "eE") : token->text[i] == '$')
            return gap;
    if (token->length > 1 && token->text[1] == '-')
        return 0;
    return sees_named_term(tokenizer, sign_before ? gap : after_spaces(tokenizer, gap + 1)) ? gap
                                                                                            : 0;
}

/* Where semicolons are the declared separator, a comma between digits is a decimal point. */
static bool sees_decimal_comma(tokenizer_t *tokenizer)
{
    const token_t *token = &tokenizer->token;
    return tokenizer->separator == ';' && !tokenizer->in_list &&
           is_digit(token->text[token->length - 1]) &&
           is_digit(scanner_peek(&tokenizer->scanner, 1));
}

static void read_value(tokenizer_t *tokenizer)
{
    scanner_t *scanner = &tokenizer->scanner;
    const size_t quoted = quoted_length(scanner);
    append_several(tokenizer, quoted > 0 ? quoted : 1);
    for (;;) {
        const int32_t code = scanner_peek(scanner, 0);
        if (is_blank(code) || code == '\n') {
            const size_t blanks = quoted > 0 ? 0 : inner_blanks(tokenizer);
            if (blanks == 0)
                return;
            append_several(tokenizer, blanks);
        } else if (code == '(' && ends_in_function_name(&tokenizer->token)) {
            append_arguments(tokenizer);
        } else if (kind_of(tokenizer, code) == TOKEN_VALUE ||
                   (code == ',' && sees_decimal_comma(tokenizer))) {
            append(tokenizer);
        } else {
            return;
        }
    }
}

static void read_token(tokenizer_t *tokenizer, bool after_list)
{
    scanner_t *scanner = &tokenizer->scanner;
    token_t *token = &tokenizer->token;
    const int32_t code = scanner_peek(scanner, 0);
    const size_t wrapper = is_letter(code) ? wrapper_length(scanner, 0) : 0;
    token->kind = kind_of(tokenizer, code);
    if (wrapper > 0) {
        token->kind = TOKEN_WRAPPER;
        append_several(tokenizer, wrapper);
    } else if (code == 'c' && scanner_peek(scanner, 1) == '(') {
        /* A vector of R. */
        token->kind = TOKEN_OPEN;
        scanner_take(scanner);
        append(tokenizer);
    } else if (after_list && (code == '~' || code == '\'')) {
        token->kind = TOKEN_TRANSPOSE;
        append(tokenizer);
    } else if (token->kind == TOKEN_VALUE) {
        read_value(tokenizer);
    } else if (code == '#') {
        token->text[token->length++] = '#';
        comment_read(&token->comment, scanner, tokenizer->word_length);
    } else if (ends_line(code)) {
        scanner_take(scanner);
    } else {
        append(tokenizer);
    }
}

void tokenizer_advance(tokenizer_t *tokenizer)
{
    scanner_t *scanner = &tokenizer->scanner;
    token_t *token = &tokenizer->token;
    token->blanks = token->tabs = token->length = 0;
    token->flaw.where.line = 0;
    token->foreign_digit = false;
    token->comment.kind = COMMENT_PLAIN;
    for (; is_blank(scanner_peek(scanner, 0)); token->blanks++)
        token->tabs += scanner_take(scanner) == '\t';
    token->where = scanner_location(scanner);
    read_token(tokenizer, token->kind == TOKEN_CLOSE);
    token->text[token->length] = '\0';
    if (scanner->stopped)
        fault_merge(scanner->fault, &token->flaw);
    if (token->kind != TOKEN_SEPARATOR)
        scanner->filler = 0;
}
