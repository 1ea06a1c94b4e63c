// What the JavaScript example has in common with oxc: the spans, and which tokens are strings.

#[unsafe(no_mangle)]
pub fn shared_digest(text: &str) -> u64 {
    let mut digest = Digest::default();
    for (token, span) in on_default::Token::lexer(text).spanned() {
        if text[span.clone()].starts_with('>') {
            // oxc leaves it to its parser to join the characters of `>=` and `>>`.
            digest = span.fold(digest, |digest, at| digest.token(0, at..at + 1));
        } else {
            let is_string = matches!(token, Ok(on_default::Token::String));
            digest = digest.token(is_string.into(), span);
        }
    }
    digest.0
}
