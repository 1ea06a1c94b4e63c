%option noyywrap stack
%x COMMENT
DIGIT [0-9]
%%
"let"           return LET;
[a-z]+/"("      return CALL;
[a-z]+          return NAME;
{DIGIT}+        { yylval = atoi(yytext); return NUMBER; }
"+"             return '+';
[()]            return yytext[0];
"/*"            yy_push_state(COMMENT);
<COMMENT>{
"*/"            yy_pop_state();
.|\n            ;
}
[ \t\n]+        ;
%%
