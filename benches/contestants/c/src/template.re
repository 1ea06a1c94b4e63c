#include <stddef.h>
#include <stdint.h>

enum { END = -1, ERROR = 255 };
#define EMIT(kind) lexer->cursor = YYCURSOR; return kind
#define SKIP continue

struct lexer {
    const unsigned char *start, *cursor;
};

static void begin(struct lexer *lexer, char *text, size_t length) {
    lexer->cursor = (const unsigned char *)text;
}
static void finish(struct lexer *lexer) {}
static const char *token_start(struct lexer *lexer) { return (const char *)lexer->start; }
static const char *token_end(struct lexer *lexer) { return (const char *)lexer->cursor; }

static inline __attribute__((always_inline)) int next(struct lexer *lexer) {
    const unsigned char *YYCURSOR = lexer->cursor, *YYMARKER;
    for (;;) {
        lexer->start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
RULES
[\x00] { return END; }
* { EMIT(ERROR); }
*/
    }
}

LOOPS
