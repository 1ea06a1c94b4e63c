//! Look-ups for the actions that do no more than switch the mode and give a unit variant.
//!
//! In some lexers nearly every token has such an action, and the processor could not guess a jump to
//! each. The runtime therefore takes the mode from a table, and the token from a `match` of constants.

use automata_core::CollectVec;
use lexgen_compiler::rules::{ModeChange, ModeId};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::context::{Context, dispatch};
use crate::spec::{Action, Shape, Spec};
use crate::syntax::names::fresh_name;

/// With fewer such actions, a jump to each is as quick as the look-ups.
const LEAST: usize = 3;

/// By action, its mode and its variant if it only switches. It is empty if there are too few.
fn all(spec: &Spec) -> Vec<Option<(ModeId, &Ident)>> {
    let switches = spec.actions.iter().map_vec(|action| of(spec, action));
    match switches.iter().filter_vec(|it| it.is_some()).len() {
        LEAST.. => switches,
        _ => Vec::new(),
    }
}

fn of<'a>(spec: &Spec, action: &'a Action) -> Option<(ModeId, &'a Ident)> {
    let rule = &spec.rules[action.rule];
    let (Some(ModeChange::Switch(mode)), None) = (rule.mode_change, &rule.extension) else {
        return None;
    };
    let variant = action.variant.as_ref()?;
    let has_code = action.callback.is_some() || action.then.is_some();
    (matches!(variant.shape, Shape::Unit) && !has_code).then_some((mode, &variant.name))
}

/// The automaton's constant `SWITCHES`, if it needs one.
pub(super) fn modes(spec: &Spec) -> String {
    let entry = |it: Option<(ModeId, _)>| format!("{:?}", it.map(|(mode, _)| mode.0));
    let entries = all(spec).map_vec(entry).join(", ");
    if entries.is_empty() {
        return entries;
    }
    format!(
        "\n// By action, the mode that it switches to, if it does no more than that.
        const SWITCHES: &'static [Option<u16>] = &[{entries}];\n"
    )
}

/// `lexgen_switching`, if it is needed.
pub(super) fn function(context: &Context) -> Option<TokenStream> {
    let arm = |(id, switch): (usize, Option<(_, &Ident)>)| {
        let (_, variant) = switch?;
        Some((id, quote!(Self::#variant)))
    };
    let arms = all(context.spec)
        .into_iter()
        .enumerate()
        .filter_map_vec(arm);
    let action = fresh_name("action", &context.taken);
    let (action, body) = dispatch(&action, quote!(#action), arms)?;
    Some(quote! {
        #[inline(always)]
        #[allow(clippy::match_same_arms)]
        fn lexgen_switching(#action: ::core::primitive::u32) -> Self {
            #body
        }
    })
}
