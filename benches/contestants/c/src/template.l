%option noyywrap nounput noinput never-interactive 8bit prefix="PREFIX_"
%{
#include <stdint.h>

enum { END = -1, ERROR = 255 };
#define EMIT(kind) return kind
#define SKIP
#define yyterminate() return END
#define YY_DECL static int scan(void)
%}
%%
RULES
.|\n EMIT(ERROR);
%%
struct lexer {
    YY_BUFFER_STATE buffer;
};

static void begin(struct lexer *lexer, char *text, size_t length) {
    lexer->buffer = yy_scan_buffer(text, length + 2);
}
static void finish(struct lexer *lexer) { yy_delete_buffer(lexer->buffer); }
static const char *token_start(struct lexer *lexer) { return yytext; }
static const char *token_end(struct lexer *lexer) { return yytext + yyleng; }
static int next(struct lexer *lexer) { return scan(); }

LOOPS
