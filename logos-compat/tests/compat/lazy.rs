//! A lazy quantifier with nothing required after it is greedy, as every quantifier is in logos.

use crate::support::inputs;

on_both! {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    #[logos(subpattern rest = "[a ]*?")]
    #[logos(skip "-(?&rest)")]
    pub(super) enum Token {
        #[regex(r"//[^\n]*?\n?")]
        Comment,
        #[regex("a+?")]
        Run,
        #[regex("<(a??|b{1,3}?)(>|)")]
        Nested,
        #[regex("(?U)b[ab]*")]
        Swapped,
        // It has no choice to make, and so must not make the rule prefer its first alternative.
        #[regex(">{2}?(a|ab)")]
        Counted,
    }
}

#[test]
fn a_line_comment_runs_to_its_end() {
    let tokens = Vec::from_iter(logos::Lexer::new("// hi").spanned());
    assert_eq!(tokens, [(Ok(ours::Token::Comment), 0..5)]);
    for input in inputs("//|a|b| |\n|-|<|>|>>") {
        assert_same_tokens!(Token, &*input);
    }
}

#[test]
fn only_the_quantifier_that_has_something_to_stop_at_stays_lazy() {
    #[derive(logos::Logos, Debug, PartialEq)]
    enum Token {
        #[regex("<.*?>a*?")]
        Tag,
    }

    crate::support::check(
        "<b>aa<b>",
        &[(Ok(Token::Tag), 0..5), (Ok(Token::Tag), 5..8)],
    );
}

#[test]
fn trailing_text_is_something_to_stop_at() {
    #[derive(logos::Logos)]
    enum Token {
        #[regex("#.*?", trailing = "#")]
        Section,
    }

    let mut lexer = <Token as logos::Logos>::lexer("#ab#cd#");
    assert!(matches!(lexer.next(), Some(Ok(Token::Section))));
    assert_eq!(lexer.span(), 0..3);
}
