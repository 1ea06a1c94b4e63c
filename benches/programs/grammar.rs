// The timed loops over a grammar on lexgen. The modules `on_default` and `on_vector` each have its
// enum `Token`, and `items!(module, text)` iterates over one of them.

use std::cell::RefCell;

use lexgen::{Lex, Tokens};

type Buffer = Tokens<on_default::Token, <on_default::Token as Lex<'static>>::Error>;

thread_local! {
    static TOKENS: RefCell<Buffer> = RefCell::new(Tokens::new());
}

/// Pulls each token from the default back end, and hashes it.
#[unsafe(no_mangle)]
pub fn iterate(text: &str) -> u64 {
    hash!(items!(on_default, text))
}

/// The same on the `vector` back end.
#[unsafe(no_mangle)]
pub fn iterate_vector(text: &str) -> u64 {
    hash!(items!(on_vector, text))
}

/// Fills a reused buffer.
#[unsafe(no_mangle)]
pub fn tokenize(text: &str) -> u64 {
    TOKENS.with_borrow_mut(|tokens| {
        on_default::Token::tokenize_into(text, tokens);
        std::hint::black_box(tokens).len() as u64
    })
}

/// Hashes what `tokenize` collects.
#[unsafe(no_mangle)]
pub fn tokenize_digest(text: &str) -> u64 {
    tokenize(text);
    TOKENS.with_borrow(|tokens| hash!(tokens.iter().map(|(token, span)| (token.copied(), span))))
}

/// What `tokenize_digest` must give. It differs from `iterate` only if `items!` has a wrapper.
#[unsafe(no_mangle)]
pub fn lexer_digest(text: &str) -> u64 {
    hash!(on_default::Token::lexer(text).spanned())
}
