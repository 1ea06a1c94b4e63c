// oxc's lexer, through the calls that it has for its own benchmark.

use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use oxc_span::SourceType;

thread_local! {
    static ARENA: std::cell::RefCell<Allocator> = std::cell::RefCell::default();
}

#[inline(always)]
fn each_token(text: &str, mut visit: impl FnMut(u8, std::ops::Range<usize>)) {
    ARENA.with_borrow_mut(|arena| {
        arena.reset();
        let source_type = SourceType::cjs();
        let mut lexer = Lexer::new_for_benchmarks(arena, text, source_type, NoTokensLexerConfig);
        let mut token = lexer.first_token();
        while token.kind() != Kind::Eof {
            let span = token.start() as usize..token.end() as usize;
            visit(token.kind() as u8, span);
            token = lexer.next_token_for_benchmarks();
        }
        assert!(lexer.errors().is_empty(), "oxc finds an error in the input");
    });
}

/// The spans, and which tokens are strings.
#[unsafe(no_mangle)]
pub fn shared_digest(text: &str) -> u64 {
    let mut digest = Digest::default();
    each_token(text, |kind, span| {
        digest = digest.token((kind == Kind::Str as u8).into(), span);
    });
    digest.0
}
