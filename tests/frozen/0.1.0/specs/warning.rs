#[derive(Lex)]
enum Token {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    If,
}
