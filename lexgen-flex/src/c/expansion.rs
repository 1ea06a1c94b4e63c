//! Writes macros out.
//!
//! Unlike C's preprocessor, this does not expand an argument before it puts it in place. The result
//! is the same, except where the name of a macro is pasted to another word.

use super::macros::{Macro, Macros};
use super::tokens::{Kind, Token, text_at};

/// How much one expansion may write, in bytes. Macros can double a text again and again.
const SIZE_LIMIT: usize = 200_000;
/// What a token counts for, beside its text.
const TOKEN_SIZE: usize = 8;
const DEPTH_LIMIT: usize = 64;

/// A token that is still to be expanded.
#[derive(Clone)]
struct Pending {
    token: Token,
    /// The index of the use of a macro whose body it comes from.
    origin: Option<usize>,
}

struct Use<'m> {
    name: &'m str,
    origin: Option<usize>,
}

impl Macros<'_> {
    /// Expands the macros that are certain and that `is_wanted` accepts. `None` if that passes a limit.
    pub(super) fn expand(
        &self,
        tokens: &[Token],
        mut is_wanted: impl FnMut(&str) -> bool,
    ) -> Option<Vec<Token>> {
        let pending = |token: &Token| Pending {
            token: token.clone(),
            origin: None,
        };
        // The next token is the last.
        let mut input = Vec::from_iter(tokens.iter().rev().map(pending));
        let mut output = Vec::new();
        let mut uses = Vec::<Use<'_>>::new();
        let mut room = SIZE_LIMIT;
        while let Some(Pending { token, origin }) = input.pop() {
            let is_call = input.last().is_some_and(|next| next.token.text == "(");
            let enclosing = || std::iter::successors(origin, |&it| uses[it].origin);
            // A macro is not expanded inside itself.
            let definition = self
                .definition(&token.text)
                .filter(|it| it.parameters.is_none() || is_call)
                .filter(|it| enclosing().all(|outer| uses[outer].name != it.name))
                .filter(|it| is_wanted(&it.name));
            let Some(definition) = definition else {
                output.push(token);
                continue;
            };
            if enclosing().count() == DEPTH_LIMIT {
                return None;
            }
            let arguments = take_arguments(definition, &mut input)?;
            let mut spend = |size: usize| {
                room = room.checked_sub(size)?;
                self.fuel.set(self.fuel.get().checked_sub(size)?);
                Some(())
            };
            let body = substitute(definition, &arguments, uses.len(), &mut spend)?;
            input.extend(body.into_iter().rev());
            let name = &definition.name;
            uses.push(Use { name, origin });
        }
        Some(output)
    }
}

/// `None` if the `)` is missing.
fn take_arguments(definition: &Macro, input: &mut Vec<Pending>) -> Option<Vec<Vec<Pending>>> {
    let mut arguments = Vec::new();
    let Some(parameters) = &definition.parameters else {
        return Some(arguments);
    };
    input.pop();
    let mut argument = Vec::new();
    let mut depth = 0;
    loop {
        let next = input.pop()?;
        let takes_the_rest = definition.is_variadic && arguments.len() + 1 >= parameters.len();
        match next.token.text.as_str() {
            ")" if depth == 0 => break,
            "," if depth == 0 && !takes_the_rest => {
                arguments.push(std::mem::take(&mut argument));
                continue;
            }
            "(" => depth += 1,
            ")" => depth -= 1,
            _ => {}
        }
        argument.push(next);
    }
    arguments.push(argument);
    Some(arguments)
}

/// The body with the arguments in it. `None` as soon as `spend` refuses.
fn substitute(
    definition: &Macro,
    arguments: &[Vec<Pending>],
    origin: usize,
    spend: &mut impl FnMut(usize) -> Option<()>,
) -> Option<Vec<Pending>> {
    let parameters = definition.parameters.as_deref().unwrap_or_default();
    let mut output = Vec::<Pending>::new();
    // Where the operand before a `##` starts in the output. It may be empty.
    let mut operand_start = 0;
    let mut previous = "";
    for (index, token) in definition.body.iter().enumerate() {
        spend(TOKEN_SIZE + parameters.len())?;
        let before = std::mem::replace(&mut previous, text_at(&definition.body, index));
        let mut own = Pending {
            token: token.clone(),
            origin: Some(origin),
        };
        let operand = match parameters.iter().position(|it| *it == token.text) {
            _ if token.text == "#" || token.text == "##" => continue,
            Some(_) if before == "#" => {
                own.token.kind = Kind::String;
                own.token.text = "\"\"".to_owned();
                vec![own]
            }
            Some(place) => arguments.get(place).cloned().unwrap_or_default(),
            None => vec![own],
        };
        let sizes = operand.iter().map(|it| TOKEN_SIZE + it.token.text.len());
        spend(sizes.sum())?;
        let mut operand = operand.into_iter();
        if before != "##" {
            operand_start = output.len();
        } else if let Some(last) = output[operand_start..].last_mut()
            // GCC writes `, ## __VA_ARGS__` for a comma that may be left out.
            && last.token.text != ","
            && let Some(first) = operand.next()
        {
            last.token.text += &first.token.text;
        }
        output.extend(operand);
    }
    Some(output)
}
