// The lexer of taplo needs nothing from the rest of its crate.

mod lexer;

fn tokens(text: &str) -> logos::SpannedIter<'_, lexer::SyntaxKind> {
    logos::Lexer::new(text).spanned()
}
