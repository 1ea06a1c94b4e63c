//! From flex's rules and their actions to lexgen's rules.

use std::ops::Range;

use super::c::action::{Action, Change, Reader, Returned};
use super::c::helpers::Helpers;
use super::c::{comments, has_code};
use super::flex::{self, Pattern, Scanner};
use super::lexer::{Comment, Context, Ending, Lexer, Outcome, Rule};
use super::regex::{Keep, Regex, bytes_of, set_of};
use super::source::Source;

/// A rule that returns `yytext[0]` gets a variant for each of its bytes, if it has no more than this.
const MOST_CHARACTERS: usize = 40;

struct Translation<'a> {
    source: &'a Source,
    scanner: &'a Scanner,
    reader: Reader<'a>,
    lexer: Lexer,
    /// By mode, whether it has a rule that starts with `^`.
    has_anchor: Vec<bool>,
}

pub(super) fn translate(source: &Source, scanner: &Scanner) -> Lexer {
    let all_code = [&scanner.code[..], &scanner.entry_code].concat();
    let mut translation = Translation {
        source,
        scanner,
        reader: Reader {
            text: &source.bytes,
            helpers: Helpers::new(&source.bytes, &all_code),
            conditions: scanner.conditions.iter().map(|it| &it.name[..]).collect(),
        },
        lexer: Lexer::default(),
        has_anchor: vec![false; scanner.conditions.len()],
    };
    for rule in &scanner.rules {
        if rule.pattern.as_ref().is_some_and(|it| it.at_line_start) {
            for mode in translation.modes(rule) {
                translation.has_anchor[mode] = true;
            }
        }
    }
    translation.code_outside_rules();
    translation.rules();
    translation.default_rule();
    translation.lexer
}

impl Translation<'_> {
    fn modes(&self, rule: &flex::Rule) -> Vec<usize> {
        let all = self.scanner.conditions.iter().enumerate();
        let inclusive = all
            .filter(|(_, it)| it.is_inclusive)
            .map(|(index, _)| index);
        rule.conditions
            .clone()
            .unwrap_or_else(|| inclusive.collect())
    }

    fn code_outside_rules(&mut self) {
        let (text, scanner) = (&self.source.bytes, self.scanner);
        for range in scanner.code.iter().chain(&scanner.entry_code) {
            if has_code(text, range.clone()) {
                let blanks = range.len() - text[range.clone()].trim_ascii_start().len();
                self.lexer
                    .note(range.start + blanks, "C outside the rules is not copied");
            }
        }
        let mut actions = Vec::new();
        for range in &scanner.entry_code {
            actions.push((range.start, "this C", self.reader.action(range.clone())));
        }
        for hook in ["YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"] {
            let at = text
                .windows(hook.len())
                .position(|it| it == hook.as_bytes());
            actions.extend(
                at.zip(self.reader.hook(hook))
                    .map(|(at, it)| (at, hook, it)),
            );
        }
        for (at, name, action) in actions {
            let acts =
                action.returned.is_some() || action.keep.is_some() || !action.changes.is_empty();
            if acts || !action.losses.is_empty() {
                let line = self.source.line(at);
                let message = format!("{name} can change the tokens, and is not carried over");
                self.lexer.lose(at, &message);
                self.lexer
                    .comments
                    .push(Comment::Loss(format!("line {line}: {message}")));
            }
        }
    }

    fn rules(&mut self) {
        let mut ending_of_mode = vec![None; self.scanner.conditions.len()];
        let mut moves = Vec::new();
        // The rules that `|` joins have one action.
        for group in self
            .scanner
            .rules
            .split_inclusive(|rule| rule.action.is_some())
        {
            let range = group
                .last()
                .and_then(|it| it.action.clone())
                .unwrap_or_default();
            let action = self.reader.action(range.clone());
            let mut about_action = self.describe(&action, range);
            for rule in group {
                let mut comments =
                    Vec::from_iter(rule.comments.iter().cloned().map(Comment::Original));
                comments.append(&mut about_action);
                if let Some(pattern) = &rule.pattern {
                    self.rule(rule, pattern, &action, comments);
                    continue;
                }
                let all = || (0..ending_of_mode.len()).collect();
                let mut modes: Vec<usize> = rule.conditions.clone().unwrap_or_else(all);
                modes.retain(|&mode| ending_of_mode[mode].is_none());
                for &mode in &modes {
                    ending_of_mode[mode] = Some(self.lexer.endings.len());
                }
                moves.push(action.changes.last().copied());
                self.end(rule.at, modes, &action, comments);
            }
        }
        // Without a rule, flex calls this macro at the end, and C++ scanners make it give a token.
        if let Some(action) = self.reader.hook("yyterminate()") {
            let modes = (0..ending_of_mode.len()).filter(|&it| ending_of_mode[it].is_none());
            let modes = Vec::from_iter(modes);
            for &mode in &modes {
                ending_of_mode[mode] = Some(self.lexer.endings.len());
            }
            self.end(0, modes, &action, Vec::new());
        }
        let gives_token = Vec::from_iter(ending_of_mode.iter().map(|ending| {
            ending.is_some_and(|ending: usize| self.lexer.endings[ending].token.is_some())
        }));
        for (index, change) in moves.into_iter().enumerate() {
            let may_give_more = match change {
                Some(Change::Switch(mode) | Change::Push(mode)) => {
                    gives_token[mode] && ending_of_mode[mode] != Some(index)
                }
                Some(Change::Pop) => gives_token.contains(&true),
                None => false,
            };
            if may_give_more {
                let message =
                    "flex goes on to another `<<EOF>>` rule after this one, and the spec does not";
                let loss = self.lexer.lose(self.lexer.endings[index].at, message);
                self.lexer.endings[index].comments.push(loss);
            }
        }
    }

    /// Reports what is not carried over, and returns the comments for the action.
    fn describe(&mut self, action: &Action, range: Range<usize>) -> Vec<Comment> {
        if !action.has_other_c && action.losses.is_empty() {
            let comments = comments(&self.source.bytes, range).into_iter();
            return comments.map(Comment::Original).collect();
        }
        let text = self.source.text(range.clone());
        let words = Vec::from_iter(text.split_whitespace()).join(" ");
        let mut excerpt: String = words.chars().take(60).collect();
        if excerpt.len() < words.len() {
            excerpt += "...";
        }
        self.lexer
            .note(range.start, format!("C is kept as a comment: {excerpt}"));
        let losses = action
            .losses
            .iter()
            .map(|(at, it)| self.lexer.lose(*at, it));
        [Comment::Code(range)].into_iter().chain(losses).collect()
    }

    fn end(&mut self, at: usize, modes: Vec<usize>, action: &Action, comments: Vec<Comment>) {
        let is_token = |it: &Returned| !matches!(it, Returned::End | Returned::FirstByte);
        let token = action.returned.clone().filter(is_token);
        self.lexer.endings.push(Ending {
            at,
            comments,
            token: token.filter(|_| !modes.is_empty()),
            modes,
        });
    }

    fn rule(
        &mut self,
        written: &flex::Rule,
        pattern: &Pattern,
        action: &Action,
        comments: Vec<Comment>,
    ) {
        let context = pattern.trailing.clone().map(Context::of);
        let mut rule = Rule {
            at: written.at,
            comments,
            // An empty match is never the longest, as flex's default rule takes a byte.
            pattern: pattern.head.clone().without_empty(),
            at_line_start: pattern.at_line_start,
            context,
            modes: self.modes(written),
            outcome: action
                .returned
                .clone()
                .map_or(Outcome::Skip, Outcome::Token),
            changes: action.changes.clone(),
            keep: action.keep.filter(|&keep| keep != Keep::AllBut(0)),
        };
        if action.returned == Some(Returned::End) {
            let message = "flex ends the input here, and the spec goes on after the token `End`";
            rule.comments.push(self.lexer.lose(rule.at, message));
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
        self.lexer
            .rules
            .extend(parts.into_iter().flat_map(by_character).chain(empty));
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

    /// flex takes one byte where no rule matches. An error of lexgen's may take more.
    fn default_rule(&mut self) {
        let mut covered = vec![set_of([]); self.scanner.conditions.len()];
        for rule in self
            .lexer
            .rules
            .iter()
            .filter(|it| !it.at_line_start && it.context.is_none())
        {
            let bytes = rule.pattern.single_bytes();
            rule.modes
                .iter()
                .for_each(|&mode| covered[mode].union(&bytes));
        }
        let all = set_of([(0, u8::MAX)]);
        let modes = Vec::from_iter((0..covered.len()).filter(|&mode| covered[mode] != all));
        let (outcome, remark) = match self.scanner.options.jams {
            true => (Outcome::Jam, "flex stops at a byte that no rule matches."),
            false => (
                Outcome::Skip,
                "flex copies a byte that no rule matches to its output, and gives no token.",
            ),
        };
        self.lexer.rules.extend((!modes.is_empty()).then(|| Rule {
            at: self.source.bytes.len(),
            comments: vec![Comment::Remark(remark)],
            pattern: Regex::Set(all),
            at_line_start: false,
            context: None,
            modes,
            outcome,
            changes: Vec::new(),
            keep: None,
        }));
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
