//! Callbacks on which logos raises no lint. The test is that this builds, under clippy too.

#![forbid(unused_parens, unused_braces)]
#![deny(clippy::double_parens, clippy::redundant_closure)]
#![deny(clippy::redundant_closure_for_method_calls)]

use crate::support::inputs;

on_both! {
    fn end(lex: &logos::Lexer<'_, Token>) -> usize {
        lex.span().end
    }

    fn start(lex: &mut logos::Lexer<'_, Token>) -> usize {
        lex.bump(0);
        lex.span().start
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, extras = usize)]
    #[logos(error(usize, |lex| (lex.span().end)))]
    #[logos(skip(" ", |lex| (lex.extras += 1)))]
    pub(super) enum Token {
        #[token("a", |lex| (lex.span().end))]
        #[token("b", callback = |lex| (lex.span().end + 1))]
        #[token("c", |lex| { lex.span().end })]
        #[token("d", |lex| start(lex))]
        #[token("e", (end))]
        #[token("f", { end })]
        Offset(usize),
        #[token("g", |lex| ((lex.span().end, true)))]
        Pair((usize, bool)),
        #[token("h", |lex| lex.span())]
        Span(logos::Span),
    }
}

#[test]
fn brackets_around_a_callback_change_nothing() {
    for input in inputs("a|b|c|d|e|f|g|h| |?") {
        assert_same_tokens!(Token, &*input);
    }
}
