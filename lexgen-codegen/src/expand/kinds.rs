//! The enum of kinds, its conversions, and the way from a token enum to a cursor.

use automata_core::CollectVec;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::context::Context;
use super::errors;
use crate::spec::{Kind, KindEnum, Kinds, Shape};

/// Nothing, unless the enum has `kind = ...`.
pub(super) fn expand(context: &Context) -> Option<TokenStream> {
    let kinds = context.spec.kinds.as_ref()?;
    let (name, definition) = match &kinds.of {
        KindEnum::Named(name) => (name, Some(definition(context, name, kinds))),
        KindEnum::Own(_) => (&context.spec.name, None),
    };
    let private = &context.private;
    let (of_kind, conversions) = (
        of_kind(context, name, kinds),
        conversions(context, name, kinds),
    );
    let (of_token, cursor) = (of_token(context, name, kinds), cursor(context, name));
    // A `let` cannot bind the name of one of the user's constants, but the import hides those.
    let in_block = |items: TokenStream| {
        quote! {
            #[allow(dead_code, unused_imports, unused_lifetimes, clippy::all, clippy::pedantic)]
            const _: () = {
                use #private::kind_variables::*;
                #items
            };
        }
    };
    let (items, cursor) = (
        in_block(quote!(#of_kind #conversions #of_token)),
        in_block(cursor),
    );
    Some(quote! {
        #definition
        #items
        #private::with_alloc! { #cursor }
    })
}

fn definition(context: &Context, name: &Ident, kinds: &Kinds) -> TokenStream {
    let (visibility, token) = (&context.spec.visibility, &context.spec.name);
    let summary = format!(" The variants of `{token}`, without their fields.");
    let variants = kinds.all.iter().map(|kind| {
        // With the user's span, a lint that they allowed on their own enum would fire on this one.
        let mut variant = kind.variant.name.clone();
        variant.set_span(Span::call_site());
        let description = format!(" The kind of `{token}::{variant}`.");
        quote!(#[doc = #description] #variant)
    });
    quote! {
        #[doc = #summary]
        #[allow(non_camel_case_types, clippy::all, clippy::pedantic)]
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::cmp::PartialOrd,
            ::core::cmp::Ord,
            ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants,)* }
    }
}

/// The position of `kind` in its enum, as a constant expression.
fn position(kind: TokenStream, kinds: &Kinds) -> TokenStream {
    if !kinds.has_discriminants {
        return quote!(#kind as ::core::primitive::usize);
    }
    let arms = kinds.all.iter().enumerate().map(|(position, it)| {
        let (variant, position) = (&it.variant.name, Literal::usize_unsuffixed(position));
        quote!(Self::#variant => #position)
    });
    quote!(match #kind { #(#arms,)* })
}

/// The trait `LexKind`, and the same as methods that are `const` and need no import.
fn of_kind(context: &Context, name: &Ident, kinds: &Kinds) -> TokenStream {
    let (runtime, private) = (&context.runtime, &context.private);
    let visibility = &context.spec.visibility;
    let variants = kinds.all.iter().map(|kind| &kind.variant.name);
    let rows = kinds.all.iter().map(|kind| {
        let (name, label) = (kind.variant.name.unraw().to_string(), &kind.label);
        let text = match &kind.text {
            Some(text) => quote!(Some(#text)),
            None => quote!(None),
        };
        quote!(KindRow::new(#name, #text, #label))
    });
    let trivia = kinds.all.chunks(64).map(|word| {
        let bits = (word.iter().rev()).fold(0, |bits, kind| bits << 1 | u64::from(kind.is_trivia));
        Literal::u64_unsuffixed(bits)
    });
    let words = Literal::usize_unsuffixed(trivia.len());
    let (own, of_each) = (
        position(quote!(self), kinds),
        position(quote!(*kind), kinds),
    );
    let (as_kind, text) = (
        quote!(<Self as #runtime::LexKind>),
        quote!(&'static ::core::primitive::str),
    );
    quote! {
        #[automatically_derived]
        impl #runtime::LexKind for #name {
            type Words = [::core::primitive::u64; #words];
            const ALL: &'static [Self] = &[#(Self::#variants),*];
            const ROWS: &'static [#private::KindRow] = {
                use #private::{KindRow, prelude::{None, Some}};
                &[#(#rows),*]
            };
            const TRIVIA: #runtime::KindSet<Self> = #runtime::KindSet::from_words([#(#trivia),*]);

            #[inline]
            fn position(self) -> ::core::primitive::usize {
                #own
            }
        }

        impl #name {
            #[doc = " Every kind, in the enum's order."]
            #visibility const ALL: &'static [Self] = #as_kind::ALL;

            #[doc = " The variant's name."]
            #[must_use]
            #visibility const fn name(self) -> #text {
                #as_kind::ROWS[#own].name
            }

            #[doc = " The token's text, if each rule of the variant is a `token` of that text."]
            #[must_use]
            #visibility const fn text(self) -> ::core::option::Option<#text> {
                #as_kind::ROWS[#own].text
            }

            #[doc = " Whether the variant is marked `trivia`."]
            #[inline]
            #[must_use]
            #visibility const fn is_trivia(self) -> ::core::primitive::bool {
                #as_kind::TRIVIA.has_position(#own)
            }

            #[doc = " The set of these kinds."]
            #[inline]
            #[must_use]
            #visibility const fn set(mut kinds: &[Self]) -> #runtime::KindSet<Self> {
                let mut set = #runtime::KindSet::<Self>::from_words([0; #words]);
                while let [kind, rest @ ..] = kinds {
                    set = set.with_position(#of_each);
                    kinds = rest;
                }
                set
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #name {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                formatter.pad(#as_kind::ROWS[#as_kind::position(*self)].label)
            }
        }
    }
}

fn conversions(context: &Context, name: &Ident, kinds: &Kinds) -> TokenStream {
    let (runtime, private) = (&context.runtime, &context.private);
    let u16 = quote!(::core::primitive::u16);
    let numbered = kinds.all.iter().filter(|_| kinds.has_discriminants);
    let checks = numbered.map(|Kind { variant, .. }| {
        let variant = &variant.name;
        let message = format!("the discriminant of `{variant}` must fit in a `u16`");
        quote! {
            const _: () = ::core::assert!((#name::#variant as ::core::primitive::u128) < 1 << 16, #message);
        }
    });
    quote! {
        #(#checks)*

        #[automatically_derived]
        impl ::core::convert::From<#name> for #u16 {
            #[inline]
            fn from(kind: #name) -> Self {
                kind as Self
            }
        }

        #[automatically_derived]
        impl ::core::convert::TryFrom<#u16> for #name {
            type Error = #runtime::UnknownKind;

            #[inline]
            fn try_from(number: #u16) -> ::core::result::Result<Self, #runtime::UnknownKind> {
                #private::kind_from_number(number)
            }
        }
    }
}

/// `impl<..> #before Token<..> where ..`
fn header(context: &Context, before: TokenStream) -> TokenStream {
    let (name, header) = (&context.spec.name, &context.spec.header);
    let (parameters, where_clause) = (&header.parameters, &header.where_clause);
    let arguments = header.argument_list();
    quote!(impl<#(#parameters),*> #before #name #arguments #where_clause)
}

fn of_token(context: &Context, name: &Ident, kinds: &Kinds) -> TokenStream {
    let (runtime, visibility) = (&context.runtime, &context.spec.visibility);
    let arms = kinds.all.iter().map(|kind| {
        let variant = &kind.variant.name;
        quote!(Self::#variant { .. } => #name::#variant)
    });
    let kind = match kinds.of {
        KindEnum::Named(_) => quote!(match self { #(#arms,)* }),
        KindEnum::Own(_) => quote!(*self),
    };
    let variants = kinds.all.iter().map(|kind| &kind.variant);
    let units = variants.filter(|it| matches!(it.shape, Shape::Unit));
    let units = units.map_vec(|it| &it.name);
    let (option, has_fields) = (
        quote!(::core::option::Option),
        units.len() < kinds.all.len(),
    );
    let otherwise = has_fields.then(|| quote!(_ => #option::None,));
    let without_fields = match kinds.of {
        KindEnum::Named(_) => {
            quote!(match kind { #(#name::#units => #option::Some(Self::#units),)* #otherwise })
        }
        KindEnum::Own(_) => quote!(#option::Some(kind)),
    };
    let (inherent, has_kind) = (
        header(context, quote!()),
        header(context, quote!(#runtime::HasKind for)),
    );
    quote! {
        #inherent {
            #[doc = " The token's kind."]
            #[inline]
            #[must_use]
            #visibility const fn kind(&self) -> #name {
                #kind
            }
        }

        #[automatically_derived]
        #has_kind {
            type Kind = #name;
            const HAS_FIELDS: ::core::primitive::bool = #has_fields;

            #[inline]
            fn kind(&self) -> #name {
                Self::kind(self)
            }

            #[inline]
            fn without_fields(kind: #name) -> #option<Self> {
                #without_fields
            }
        }
    }
}

/// `Token::cursor`. It exists even where it cannot work, so that a call gets an error with the fix.
fn cursor(context: &Context, kind: &Ident) -> TokenStream {
    let Context { spec, runtime, .. } = context;
    let (visibility, lifetime) = (&spec.visibility, &spec.header.source);
    let (lex, cursor_token) = (
        quote!(<Self as #runtime::Lex<#lifetime>>),
        quote!(#runtime::CursorToken<#lifetime>),
    );
    let (implementation, bound) = match (spec.eof_variant(), spec.error_variant()) {
        (Some(eof), Some(error)) => {
            let header = header(context, quote!(#cursor_token for));
            let explained = errors::has_messages(spec).then(|| {
                let option = quote!(::core::option::Option);
                quote!(const LEXGEN_EXPLAINED: #option<#kind> = #option::Some(#kind::#error);)
            });
            let items = quote!(#explained #[inline] fn end_of_input() -> Self { Self::#eof });
            (
                quote!(#[automatically_derived] #header { #items }),
                quote!(),
            )
        }
        _ => (quote!(), quote!(Self: #cursor_token,)),
    };
    let inherent = header(context, quote!());
    quote! {
        #implementation

        #inherent {
            #[doc = " A cursor on the first token of `source`."]
            #[inline]
            #[must_use]
            #visibility fn cursor(source: &#lifetime #lex::Source) -> #runtime::Cursor<#lifetime, Self>
            where
                #bound
                #lex::Extras: ::core::default::Default,
            {
                #runtime::Cursor::new(#runtime::Lexer::new(source))
            }
        }
    }
}
