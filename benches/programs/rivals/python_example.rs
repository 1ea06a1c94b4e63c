// What the Python example has in common with ruff: the class of each token.

#[unsafe(no_mangle)]
pub fn shared_digest(text: &str) -> u64 {
    use on_default::Token;

    let mut digest = Digest::default();
    for token in Token::lexer(text) {
        let class = match token {
            Ok(Token::Name) => 'a',
            Ok(Token::Number) => '1',
            Ok(Token::String) => '"',
            Ok(Token::Comment) => '#',
            Ok(Token::Newline) => ';',
            Ok(Token::Nl) => '\n',
            Ok(Token::Indent) => '>',
            Ok(Token::Dedent) => '<',
            Ok(Token::EndMarker) => break,
            Ok(_) => '+',
            Err(_) => '?',
        };
        digest = digest.word(class.into());
    }
    digest.0
}
