// The lexer of cynic-parser needs nothing from the rest of its crate.

mod lexer;

fn tokens(text: &str) -> logos::SpannedIter<'_, lexer::Token<'_>> {
    logos::Lexer::new(text).spanned()
}
