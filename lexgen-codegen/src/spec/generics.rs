//! Works out the header of the generated `impl` from the enum's generics.

use automata_core::CollectVec;
use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, Type};

use super::options::SourceLifetime;
use lexgen_compiler::diagnostic::Diagnostic;

/// The parts of `impl<parameters> Lex<source> for Name<arguments> where_clause`.
#[derive(Clone)]
pub(crate) struct Header {
    pub(crate) source: Lifetime,
    pub(crate) parameters: Vec<TokenStream>,
    pub(crate) arguments: Vec<TokenStream>,
    pub(crate) where_clause: TokenStream,
    /// The types given by `type T = ...`.
    fixed: Vec<(Ident, TokenStream)>,
    /// `'s` stands for a source lifetime that the enum calls something else.
    has_alias: bool,
}

impl Header {
    pub(super) fn new(
        generics: &Generics,
        lifetime: Option<&SourceLifetime>,
        types: &[(Ident, Type)],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let declared: Vec<&Lifetime> = generics.lifetimes().map_vec(|it| &it.lifetime);
        let source = source_lifetime(&declared, lifetime, diagnostics);
        let mut header = Self {
            has_alias: source.ident != "s" && declared.iter().all(|it| it.ident != "s"),
            parameters: Vec::new(),
            arguments: Vec::new(),
            where_clause: TokenStream::new(),
            fixed: Vec::new(),
            source,
        };
        let is_kept =
            |name: &Ident| name == "static" || declared.iter().any(|it| it.ident == *name);
        for (name, value) in types {
            if !generics.type_params().any(|it| it.ident == *name) {
                let message = format!("the enum has no type parameter `{name}`");
                diagnostics.push(Diagnostic::error(name.span(), message));
            } else if header.fixed_type(name).is_some() {
                let message = format!("`type {name}` is given twice");
                diagnostics.push(Diagnostic::error(name.span(), message));
            } else {
                let value = header.rename_lifetimes(value.to_token_stream(), &|it| !is_kept(it));
                header.fixed.push((name.clone(), header.fill_elided(value)));
            }
        }
        if !declared.iter().any(|it| it.ident == header.source.ident) {
            header.parameters.push(header.source.to_token_stream());
        }
        for parameter in &generics.params {
            header.add(parameter);
        }
        header.where_clause = header.with_fixed_types(generics.where_clause.to_token_stream());
        header
    }

    fn add(&mut self, parameter: &GenericParam) {
        let (declaration, argument) = match parameter {
            GenericParam::Lifetime(it) => (it.to_token_stream(), it.lifetime.to_token_stream()),
            GenericParam::Const(it) => {
                let (name, ty) = (&it.ident, &it.ty);
                (quote!(const #name: #ty), quote!(#name))
            }
            GenericParam::Type(it) => {
                if let Some(fixed) = self.fixed_type(&it.ident) {
                    return self.arguments.push(fixed.clone());
                }
                let (name, colon, bounds) = (&it.ident, &it.colon_token, &it.bounds);
                (quote!(#name #colon #bounds), quote!(#name))
            }
        };
        self.parameters.push(self.with_fixed_types(declaration));
        self.arguments.push(argument);
    }

    fn fixed_type(&self, name: &Ident) -> Option<&TokenStream> {
        let entry = self.fixed.iter().find(|(fixed, _)| fixed == name);
        entry.map(|(_, value)| value)
    }

    /// The arguments in their brackets, or nothing if there are none.
    pub(crate) fn argument_list(&self) -> TokenStream {
        match self.arguments.as_slice() {
            [] => TokenStream::new(),
            arguments => quote!(<#(#arguments),*>),
        }
    }

    /// The user's `tokens`, with `'s` standing for the source's lifetime.
    pub(crate) fn localize(&self, tokens: &impl ToTokens) -> TokenStream {
        if !self.has_alias {
            return tokens.to_token_stream();
        }
        self.rename_lifetimes(tokens.to_token_stream(), &|name| name == "s")
    }

    /// The same for a type, which may also name a parameter that `type T = ...` fixes.
    pub(crate) fn localize_type(&self, ty: &Type) -> TokenStream {
        self.with_fixed_types(self.localize(ty))
    }

    /// `tokens`, with each parameter that `type T = ...` fixes replaced.
    pub(super) fn with_fixed_types(&self, tokens: TokenStream) -> TokenStream {
        rewrite(tokens, &|before, token, next, output| {
            let fixed = match token {
                TokenTree::Ident(name) if starts_type(before, next) => self.fixed_type(name),
                _ => None,
            };
            match fixed {
                Some(fixed) if is_joint(next, ':') => output.extend(quote!(<#fixed>)),
                Some(fixed) => fixed.to_tokens(output),
                None => token.to_tokens(output),
            }
            1
        })
    }

    /// `tokens`, with `lifetime` in place of the source's.
    pub(crate) fn replace_source(&self, tokens: TokenStream, lifetime: &Lifetime) -> TokenStream {
        replace_lifetimes(tokens, &|name| *name == self.source.ident, lifetime)
    }

    fn rename_lifetimes(
        &self,
        tokens: TokenStream,
        is_source: &dyn Fn(&Ident) -> bool,
    ) -> TokenStream {
        replace_lifetimes(tokens, is_source, &self.source)
    }

    /// Gives each `&` without a lifetime the source's.
    fn fill_elided(&self, tokens: TokenStream) -> TokenStream {
        rewrite(tokens, &|_, token, next, output| {
            token.to_tokens(output);
            if matches!(token, TokenTree::Punct(it) if it.as_char() == '&') && !is_joint(next, '\'')
            {
                self.source.to_tokens(output);
            }
            1
        })
    }
}

fn source_lifetime(
    declared: &[&Lifetime],
    option: Option<&SourceLifetime>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lifetime {
    match (option, declared) {
        (Some(SourceLifetime::Named(named)), _) => {
            if !declared.iter().any(|it| it.ident == named.ident) {
                let message = format!("the enum has no lifetime `{named}`");
                let help = "name one of its lifetime parameters, or write `lifetime = none`";
                diagnostics.push(Diagnostic::error(named.span(), message).with_help(help));
                return source_lifetime(declared, Some(&SourceLifetime::Fresh), diagnostics);
            }
            named.clone()
        }
        (None, [only]) => (*only).clone(),
        (None, [first, second, ..]) => {
            let message = "with several lifetimes, it is not known which is the source's";
            let help = format!("add the option `lifetime = {first}`, or `lifetime = none`");
            diagnostics.push(Diagnostic::error(second.span(), message).with_help(help));
            (*first).clone()
        }
        (None, []) | (Some(SourceLifetime::Fresh), _) => {
            let mut name = "s".to_owned();
            while declared.iter().any(|it| it.ident == name) {
                name.push('_');
            }
            Lifetime::new(&format!("'{name}"), Span::call_site())
        }
    }
}

pub(crate) fn replace_lifetimes(
    tokens: TokenStream,
    is_replaced: &dyn Fn(&Ident) -> bool,
    with: &Lifetime,
) -> TokenStream {
    rewrite(tokens, &|_, token, next, output| match next {
        Some(TokenTree::Ident(name)) if is_joint(Some(token), '\'') && is_replaced(name) => {
            with.to_tokens(output);
            2
        }
        _ => {
            token.to_tokens(output);
            1
        }
    })
}

/// Whether a name between these tokens is a type by itself. It is not in `io::Name`, `'Name`,
/// `Name!()` or `Iterator<Name = u8>`.
fn starts_type(before: &[TokenTree], next: Option<&TokenTree>) -> bool {
    let is_any_of = |marks: &str, token: Option<&TokenTree>| matches!(token, Some(TokenTree::Punct(it)) if marks.contains(it.as_char()));
    let mut before = before.iter().rev();
    let (last, last_but_one) = (before.next(), before.next());
    let is_in_path = is_any_of(":", last) && is_joint(last_but_one, ':');
    !is_in_path && !is_any_of("'", last) && !is_any_of("=!", next)
}

fn is_joint(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == character && it.spacing() == Spacing::Joint)
}

/// Sees the tokens so far, a token and the next, writes their replacement, and says how many of the last two it has used.
type Step<'a> =
    dyn Fn(&[TokenTree], &TokenTree, Option<&TokenTree>, &mut TokenStream) -> usize + 'a;

/// Applies `step` to all tokens, inside groups too.
fn rewrite(tokens: TokenStream, step: &Step) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect_vec();
    let mut output = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        if let TokenTree::Group(group) = token {
            let mut rewritten = Group::new(group.delimiter(), rewrite(group.stream(), step));
            rewritten.set_span(group.span());
            rewritten.to_tokens(&mut output);
            at += 1;
        } else {
            at += step(&tokens[..at], token, tokens.get(at + 1), &mut output);
        }
    }
    output
}
