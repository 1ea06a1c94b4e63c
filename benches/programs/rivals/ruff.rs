// ruff's lexer. It keeps each token's span to itself, so only kinds are hashed and collected.

use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer};

#[inline(always)]
fn each_kind(text: &str, mut visit: impl FnMut(TokenKind)) {
    let mut lexer = lexer::lex(text, Mode::Module);
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => break,
            kind => visit(kind),
        }
    }
}

#[inline(always)]
fn each_token(text: &str, mut visit: impl FnMut(u8, std::ops::Range<usize>)) {
    each_kind(text, |kind| visit(kind as u8, 0..0));
}

/// The class of each token in Python 3.11, where an f-string is one token.
#[unsafe(no_mangle)]
pub fn shared_digest(text: &str) -> u64 {
    let mut digest = Digest::default();
    let mut open_strings = 0;
    each_kind(text, |kind| {
        match kind {
            TokenKind::FStringStart => open_strings += 1,
            TokenKind::FStringEnd => open_strings -= 1,
            _ => {}
        }
        if open_strings > 0 {
            return;
        }
        let class = match kind {
            TokenKind::Name => 'a',
            _ if kind.is_keyword() => 'a',
            TokenKind::Int | TokenKind::Float | TokenKind::Complex => '1',
            TokenKind::String | TokenKind::FStringEnd => '"',
            TokenKind::Comment => '#',
            TokenKind::Newline => ';',
            TokenKind::NonLogicalNewline => '\n',
            TokenKind::Indent => '>',
            TokenKind::Dedent => '<',
            _ => '+',
        };
        digest = digest.word(class.into());
    });
    digest.0
}
