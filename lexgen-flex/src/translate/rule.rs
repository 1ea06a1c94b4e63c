//! One of flex's rules: what the spec cannot say of it, and the rules that it takes to say the rest.

use super::Translation;
use crate::c::Returned;
use crate::c::action::{Action, Change};
use crate::flex::{self, Pattern};
use crate::lexer::{Context, Outcome, Rule};
use crate::regex::{Keep, Regex, bytes_of};

/// A rule that returns `yytext[0]` gets a variant for each of its bytes, if it has no more than this.
const MOST_CHARACTERS: usize = 40;

impl Translation<'_> {
    pub(super) fn rule(
        &self,
        written: &flex::Rule,
        pattern: &Pattern,
        action: &Action,
        outcome: Outcome,
    ) -> Rule {
        // flex goes by the operators, and so takes the length of `a|b` as unknown too.
        let varies = |regex: &Regex| {
            regex.has(&mut |it| matches!(it, Regex::Choice(_) | Regex::Repeat { .. }))
        };
        let both_vary = varies(&pattern.head) && pattern.trailing.as_ref().is_some_and(varies);
        Rule {
            at: written.at,
            comments: Vec::new(),
            // An empty match is never the longest, as flex's default rule takes a byte.
            pattern: pattern.head.clone().without_empty(),
            at_line_start: pattern.at_line_start,
            context: pattern.trailing.clone().map(Context::of),
            guesses_end: both_vary || self.scanner.options.is_lex,
            modes: self.modes(written),
            outcome,
            changes: action.changes.clone(),
            keep: action.keep.filter(|&keep| keep != Keep::AllBut(0)),
        }
    }

    /// Reports where `rule` falls short of flex's, and adds the rules that a spec needs to say it.
    pub(super) fn add(&mut self, mut rule: Rule, pattern: &Pattern) {
        let ends_input = match &rule.outcome {
            Outcome::Token(Returned::End) => true,
            // Bison's `make_YYEOF`.
            Outcome::Token(Returned::Name(name)) => name == "YYEOF",
            _ => false,
        };
        if ends_input {
            let message = "flex ends the input here, and the spec goes on after the token `End`";
            rule.comments.push(self.lexer.lose(rule.at, message));
        }
        if pattern.trailing.is_some() && pattern.head.can_be_empty() && rule.changes.is_empty() {
            let message = "where this rule wins with no text before its context, flex repeats it \
                           forever, and the spec tries the other rules";
            self.lexer.note(rule.at, message);
        }
        self.check_keep(&mut rule);
        // With trailing context it can be, and it then serves to change the mode.
        let empty = (pattern.trailing.clone())
            .filter(|_| pattern.head.can_be_empty() && !rule.changes.is_empty())
            .map(|trailing| Rule {
                comments: Vec::new(),
                pattern: trailing.without_empty(),
                context: None,
                keep: Some(Keep::First(0)),
                ..rule.clone()
            });
        let can_keep_text = rule.pattern.lengths().1 != Some(0) || empty.is_none();
        let parts = if can_keep_text {
            without_callback(rule)
        } else {
            Vec::new()
        };
        for mut part in parts.into_iter().flat_map(by_character).chain(empty) {
            self.check_nul(&mut part);
            let needs_callback = part.keep.is_some() || part.changes.len() > 1;
            if needs_callback && matches!(part.outcome, Outcome::Invalid(_)) {
                let message = "an `invalid` rule has no callback, so it cannot do all that this action does before its `throw`";
                part.comments.push(self.lexer.lose(part.at, message));
            }
            self.lexer.rules.push(part);
        }
    }

    /// `return yytext[0]` gives 0 for a NUL byte. That is meant only where the pattern names the byte.
    fn check_nul(&mut self, rule: &mut Rule) {
        let message = "for a NUL byte this rule returns 0, so flex ends the input there and the spec does not";
        let matches_nul = || bytes_of(&rule.pattern.single_bytes()).next() == Some(0);
        match rule.outcome {
            Outcome::Token(Returned::Character(0)) => {
                rule.comments.push(self.lexer.lose(rule.at, message))
            }
            Outcome::Token(Returned::FirstByte) if matches_nul() => {
                self.lexer.note(rule.at, message)
            }
            _ => {}
        }
    }

    fn check_keep(&mut self, rule: &mut Rule) {
        let Some(keep) = rule.keep else { return };
        let keeps_nothing = match keep {
            Keep::First(count) => count == 0,
            Keep::AllBut(count) => rule.pattern.lengths().0.max(1) <= count,
        };
        if keeps_nothing && rule.changes.is_empty() {
            let message = "`yyless` can give all the text back in the same mode, which is an error in the spec";
            rule.comments.push(self.lexer.lose(rule.at, message));
        }
        let (Keep::First(count) | Keep::AllBut(count)) = keep;
        if count > rule.pattern.lengths().0.max(1) {
            let message = "`yyless` can be given a length outside the match, where flex moves past the match and the spec does not";
            rule.comments.push(self.lexer.lose(rule.at, message));
        }
        if keeps_nothing && rule.outcome == Outcome::Token(Returned::FirstByte) {
            let message = "`yytext[0]` is 0 once `yyless` has given all the text back, and flex then ends the input";
            rule.comments.push(self.lexer.lose(rule.at, message));
        }
        let meets_anchor = match rule.changes.last() {
            Some(&Change::Switch(mode) | &Change::Push(mode)) => self.has_anchor[mode],
            Some(Change::Pop) => self.has_anchor.contains(&true),
            None => rule.modes.iter().any(|&mode| self.has_anchor[mode]),
        };
        let is_line_end = &mut |it: &Regex| {
            it.children().is_empty() && bytes_of(&it.single_bytes()).any(|byte| byte == b'\n')
        };
        if meets_anchor && (keeps_nothing || rule.pattern.has(is_line_end)) {
            let message = "after `yyless`, flex's `^` goes by the text that was given back, and the spec's by the text before it";
            rule.comments.push(self.lexer.lose(rule.at, message));
        }
    }
}

/// Says a `yyless` as trailing context where that is possible, so that the command can run the rule.
fn without_callback(rule: Rule) -> Vec<Rule> {
    let (Some(keep), None) = (rule.keep, &rule.context) else {
        return vec![rule];
    };
    let branches = match &rule.pattern {
        Regex::Choice(branches) => &branches[..],
        other => std::slice::from_ref(other),
    };
    let is_usable = |(kept, _): &(Regex, Regex)| !kept.can_be_empty();
    let cuts = branches
        .iter()
        .map(|branch| branch.cut(keep).filter(is_usable));
    match cuts
        .collect::<Option<Vec<_>>>()
        .filter(|cuts| cuts.len() <= MOST_CHARACTERS)
    {
        None => vec![rule],
        Some(cuts) => copies(&rule, cuts, |copy, (kept, rest)| {
            let has_rest = rest.lengths().1 != Some(0);
            (copy.pattern, copy.keep) = (kept, None);
            copy.guesses_end = false;
            copy.context = has_rest.then(|| Context::of(rest));
        }),
    }
}

/// Gives `[+-] return yytext[0];` the variants that `return '+'` and `return '-'` have.
fn by_character(rule: Rule) -> Vec<Rule> {
    if rule.outcome != Outcome::Token(Returned::FirstByte) || rule.pattern.fixed_length() != Some(1)
    {
        return vec![rule];
    }
    let bytes = Vec::from_iter(bytes_of(&rule.pattern.single_bytes()));
    if bytes.is_empty() || bytes.len() > MOST_CHARACTERS {
        return vec![rule];
    }
    copies(&rule, bytes, |copy, byte| {
        copy.pattern = Regex::byte(byte);
        copy.outcome = Outcome::Token(Returned::Character(byte));
    })
}

/// A changed copy of `rule` for each item. The first has the comments.
fn copies<T>(rule: &Rule, items: Vec<T>, change: impl Fn(&mut Rule, T)) -> Vec<Rule> {
    let mut original = rule.clone();
    let mut comments = std::mem::take(&mut original.comments);
    let copy = |item| {
        let mut copy = original.clone();
        copy.comments = std::mem::take(&mut comments);
        change(&mut copy, item);
        copy
    };
    items.into_iter().map(copy).collect()
}
