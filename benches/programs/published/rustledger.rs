// The lexer of rustledger-parser needs nothing from the rest of its crate. Its wrapper returns a
// whole `Vec` and cannot be walked, so the tokens are taken below that.

mod lexer;

fn tokens(text: &str) -> logos::SpannedIter<'_, lexer::Token<'_>> {
    logos::Lexer::new(text).spanned()
}
