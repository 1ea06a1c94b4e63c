%%
ab      { return classify(yytext); }
[a-z]   return LETTER;
