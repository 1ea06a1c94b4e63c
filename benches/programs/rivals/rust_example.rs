// What the Rust example has in common with rustc's lexer: the spans, and which tokens are names.

/// The example's own wrapper joins the parts of a comment or a raw string, as rustc does.
macro_rules! items {
    ($module:ident, $text:expr) => {
        $module::tokens($text)
    };
}

#[unsafe(no_mangle)]
pub fn shared_digest(text: &str) -> u64 {
    let mut digest = Digest::default();
    for (token, span) in on_default::tokens(text) {
        let is_name = matches!(token, Ok(on_default::Token::Ident));
        digest = digest.token(is_name.into(), span);
    }
    digest.0
}
