// What the lexer of protox-parse needs from the rest of its crate.

mod lexer;

mod error {
    use logos::Span;

    pub enum ParseErrorKind {
        FloatSuffixOutsideTextFormat { span: Span },
        HashCommentOutsideTextFormat { span: Span },
        IntegerOutOfRange { span: Span },
        InvalidStringCharacters { span: Span },
        InvalidStringEscape { span: Span },
        NestedBlockComment { span: Span },
        NoSpaceBetweenIntAndIdent { span: Span },
        UnexpectedEof { expected: String },
        UnterminatedString { span: Span },
    }
}

fn tokens(text: &str) -> logos::SpannedIter<'_, lexer::Token<'_>> {
    logos::Lexer::new(text).spanned()
}
