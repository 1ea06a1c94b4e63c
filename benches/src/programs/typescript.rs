//! The TypeScript compiler, as JavaScript that oxc can lex without its parser.

use anyhow::{Context, Result};
use example_javascript::Token;

use super::download::Package;
use crate::inputs::read;

/// `typescript.js`, with a string of the same length in place of each regex and each template.
pub fn input() -> Result<&'static str> {
    let folder = Package::Npm("typescript", "5.6.3").folder()?;
    let source = read(&folder.join("lib/typescript.js"))?;
    let mut text = source.clone();
    let mut open_templates = Vec::new();
    for (token, span) in lexgen::Lexer::<Token>::new(&source).spanned() {
        let start = match token.context("cannot lex typescript.js")? {
            Token::Regex => span.start,
            Token::OpenTemplate => {
                open_templates.push(span.start);
                continue;
            }
            Token::CloseTemplate => open_templates.pop().context("a template ends twice")?,
            _ => continue,
        };
        let string = format!("\"{}\"", "x".repeat(span.end - start - 2));
        if open_templates.is_empty() {
            text.replace_range(start..span.end, &string);
        }
    }
    Ok(text.leak())
}
