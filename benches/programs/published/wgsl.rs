// What the lexer of wgsl-parse needs from the rest of its crate, and from wgsl-types.

extern crate self as wgsl_types;

mod idents;
mod lexer;

mod error {
    /// As large as the crate's own, whose other variants only the parser makes.
    #[derive(Clone, Debug, Default, PartialEq)]
    pub enum ParseError {
        #[default]
        Lexer,
        Owned(String),
        Borrowed(&'static str, &'static str),
    }
}

mod parser {
    /// The crate's wrapper calls its parser to find templates, so the tokens are taken below that.
    pub fn recognize_template_list<T>(_: T) -> Result<(), ()> {
        unreachable!("the benchmark does not use the wrapper")
    }
}

fn tokens(text: &str) -> logos::SpannedIter<'_, lexer::Token> {
    logos::Lexer::new(text).spanned()
}
