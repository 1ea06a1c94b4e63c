//! A user's function or closure, kept as tokens.
//!
//! syn can parse a closure only with its feature `full`, which would slow every user's first build.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, ExprPath, Lit, Token, Type};

use super::list::{self, Parsed, Refusal};
use crate::syntax::groups;
use crate::syntax::names::collect_words;
use automata_core::CollectVec;
use automata_core::hashed::Interner;
use lexgen_compiler::diagnostic::Diagnostic;

#[derive(Clone)]
pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) form: Form,
}

#[derive(Clone)]
pub(crate) enum Form {
    /// With its name, if it is only one word.
    Path(Option<Ident>),
    Closure {
        parameter: TokenStream,
        body: TokenStream,
    },
    /// Any other expression that gives a function.
    Other,
}

impl Form {
    pub(crate) fn of_path(path: &ExprPath) -> Self {
        Self::Path(path.path.get_ident().cloned())
    }
}

impl Callback {
    /// Reads one expression.
    pub(super) fn parse(input: ParseStream) -> Parsed<Self> {
        let span = input.span();
        let tokens = with_visible_grouping(without_invisible_groups(expression(input)?));
        let refuse = |message, help| Err(list::refuse(span, message, help));
        if syn::parse2::<Lit>(tokens.clone()).is_ok() {
            return refuse(
                "expected a callback or an option, not a literal",
                "a rule has one pattern; repeat the attribute to give a variant another",
            );
        }
        let form = match closure.parse2(tokens.clone()) {
            Ok((mut parameters, body)) if parameters.len() == 1 => Form::Closure {
                parameter: parameters.remove(0),
                body,
            },
            Ok(_) => {
                return refuse(
                    "a callback takes exactly one parameter, the lexer",
                    "write `|lex| ...`, or `|_| ...`",
                );
            }
            Err(_) => syn::parse2(tokens.clone()).map_or(Form::Other, |it| Form::of_path(&it)),
        };
        Ok(Self { tokens, form })
    }

    /// The function called `name`.
    pub(crate) fn named(name: &Ident) -> Self {
        Self {
            tokens: name.to_token_stream(),
            form: Form::Path(Some(name.clone())),
        }
    }
}

impl ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The tokens of the expression that starts `input`.
///
/// Even without `full`, syn finds the end of any expression that is a variant's discriminant.
fn expression(input: ParseStream) -> Parsed<TokenStream> {
    let rest: TokenStream = input.fork().parse()?;
    let available = rest.clone().into_iter().count();
    let after_variant = |input: ParseStream| {
        input.parse::<syn::Variant>()?;
        Ok(input.parse::<TokenStream>()?.into_iter().count())
    };
    match after_variant.parse2(quote!(Variant = #rest)) {
        Ok(left) => {
            let mut tokens = Vec::new();
            for _ in left..available {
                tokens.push(input.parse()?);
            }
            Ok(groups::stream_of(tokens))
        }
        Err(error) => Err(malformed(input.span(), &error)),
    }
}

fn malformed(span: Span, error: &syn::Error) -> Refusal {
    let mut diagnostic = Diagnostic::error(span, "this callback is not a well-formed expression");
    // Without `full`, syn's complaint is that it lacks that feature.
    if cfg!(feature = "build") {
        diagnostic = diagnostic.with_note(error.to_string());
    }
    Refusal::from(
        diagnostic.with_help("write a function's name or a closure, and `,` before an option"),
    )
}

/// What a `macro_rules!` passes on as `$callback` comes in an invisible group.
fn without_invisible_groups(tokens: TokenStream) -> TokenStream {
    let mut trees = tokens.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::None => {
            without_invisible_groups(group.stream())
        }
        _ => tokens,
    }
}

/// rustc ignores invisible groups in a derive's output, so `$sum * 2` needs real parentheses.
fn with_visible_grouping(tokens: TokenStream) -> TokenStream {
    let edited = groups::edit(&tokens, &|_, group| {
        if group.delimiter() != Delimiter::None {
            return None;
        }
        let has_operator = match syn::parse2(group.stream()).ok()? {
            Expr::Binary(_) | Expr::Cast(_) => true,
            // A negative number may be the bound of a range pattern, which allows no parentheses.
            Expr::Unary(unary) => !matches!(*unary.expr, Expr::Lit(_)),
            _ => false,
        };
        has_operator.then(|| (Delimiter::Parenthesis, group.stream()))
    });
    edited.unwrap_or(tokens)
}

/// The patterns of a closure's parameters, and its body.
fn closure(input: ParseStream) -> syn::Result<(Vec<TokenStream>, TokenStream)> {
    input.parse::<Option<Token![move]>>()?;
    input.parse::<Token![|]>()?;
    let mut parameters = Vec::new();
    while input.parse::<Option<Token![|]>>()?.is_none() {
        let mut pattern = TokenStream::new();
        while !(input.peek(Token![:]) || input.peek(Token![,]) || input.peek(Token![|])) {
            TokenTree::parse(input)?.to_tokens(&mut pattern);
        }
        if input.parse::<Option<Token![:]>>()?.is_some() {
            input.parse::<Type>()?;
        }
        input.parse::<Option<Token![,]>>()?;
        parameters.push(pattern);
    }
    Ok((parameters, input.parse()?))
}

/// A closure that only reads the match cannot; any other callback is a closed book.
pub(super) fn may_change_mode(callback: &Callback) -> bool {
    let Form::Closure { parameter, body } = &callback.form else {
        return true;
    };
    let mut names = Interner::default();
    collect_words(parameter.clone(), &mut names);
    passes_lexer_on(body.clone(), &names)
}

fn passes_lexer_on(tokens: TokenStream, lexer: &Interner<String>) -> bool {
    const HARMLESS: [&str; 6] = ["slice", "span", "extras", "remainder", "source", "bump"];
    let tokens: Vec<TokenTree> = tokens.into_iter().collect_vec();
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => passes_lexer_on(group.stream(), lexer),
        TokenTree::Ident(word)
            if word != "_" && word != "mut" && lexer.find(&word.to_string()).is_some() =>
        {
            !matches!(
                tokens.get(at + 2),
                Some(TokenTree::Ident(member)) if HARMLESS.iter().any(|name| member == name)
            )
        }
        _ => false,
    })
}
