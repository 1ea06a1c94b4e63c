#[derive(Lex)]
enum Token {
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("[a-z]+")]
    Word,
}
