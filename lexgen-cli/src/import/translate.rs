//! From flex's rules and their actions to lexgen's rules.

use std::ops::Range;
use std::slice;

use super::c::action::{Action, Change, Reader};
use super::c::{Moment, Returned, comments};
use super::flex::{self, Pattern, Scanner};
use super::lexer::{Comment, Context, Ending, Lexer, Outcome, Rule};
use super::outside;
use super::regex::{Keep, Regex, bytes_of, set_of};
use super::source::Source;

/// A rule that returns `yytext[0]` gets a variant for each of its bytes, if it has no more than this.
const MOST_CHARACTERS: usize = 40;

const FALLS_THROUGH: &str =
    "`YY_BREAK` does not break, so flex runs on into the next rule's action";

struct Translation<'a> {
    source: &'a Source,
    scanner: &'a Scanner,
    reader: Reader<'a>,
    lexer: Lexer,
    /// By mode, whether it has a rule that starts with `^`.
    has_anchor: Vec<bool>,
    /// Whether `YY_BREAK` lets an action run on into the next.
    falls_through: bool,
}

/// The rules that `|` joins, and the action that they share.
struct Group<'a> {
    rules: &'a [flex::Rule],
    range: Range<usize>,
    action: Action,
}

pub(super) fn translate(source: &Source, scanner: &Scanner) -> Lexer {
    let reader = outside::reader(source, scanner);
    let mut lexer = Lexer::default();
    outside::report(source, scanner, &reader, &mut lexer);
    let mut translation = Translation {
        source,
        scanner,
        falls_through: (reader.hook("YY_BREAK", Moment::Match)).is_some_and(|it| it.reaches_end),
        reader,
        lexer,
        has_anchor: vec![false; scanner.conditions.len()],
    };
    for rule in &scanner.rules {
        if rule.pattern.as_ref().is_some_and(|it| it.at_line_start) {
            for mode in translation.modes(rule) {
                translation.has_anchor[mode] = true;
            }
        }
    }
    translation.rules();
    translation.default_rule();
    outside::report_functions(source, &translation.reader, &mut translation.lexer);
    translation.lexer
}

impl<'a> Translation<'a> {
    fn modes(&self, rule: &flex::Rule) -> Vec<usize> {
        let all = self.scanner.conditions.iter().enumerate();
        let inclusive = all
            .filter(|(_, it)| it.is_inclusive)
            .map(|(index, _)| index);
        rule.conditions
            .clone()
            .unwrap_or_else(|| inclusive.collect())
    }

    fn actions(&self) -> Vec<Group<'a>> {
        let groups = self.scanner.rules.split_inclusive(|it| it.action.is_some());
        let read = |group: &'a [flex::Rule]| {
            let range = group.last().and_then(|it| it.action.clone());
            let range = range.unwrap_or_default();
            let moment = match group.iter().any(|it| it.pattern.is_some()) {
                true => Moment::Match,
                false => Moment::EndOfInput,
            };
            let mut action = self.reader.action(slice::from_ref(&range), moment);
            if self.falls_through && action.reaches_end {
                action.may_return_unseen = true;
                action.losses.push((range.start, FALLS_THROUGH.to_owned()));
            }
            Group {
                rules: group,
                range,
                action,
            }
        };
        groups.map(read).collect()
    }

    /// A scanner that prints or counts has no tokens, and a spec with none would be of no use. So
    /// each of its rules that runs C becomes a token; and if there is no C, each rule does.
    /// Returns the test for those rules' actions.
    fn invent_tokens(&mut self, groups: &[Group<'_>]) -> fn(&Action) -> bool {
        let may_give_token = |Group { action, .. }: &Group<'_>| {
            let returned = action.returned.as_ref();
            action.may_return_unseen || returned.is_some_and(|it| *it != Returned::End)
        };
        let skips = |Group { rules, action, .. }: &&Group<'_>| {
            rules[0].pattern.is_some() && action.returned.is_none() && action.thrown.is_none()
        };
        let mut skipping = groups.iter().filter(skips).peekable();
        let first = skipping.peek().map(|group| group.rules[0].at);
        let Some(at) = first.filter(|_| !groups.iter().any(may_give_token)) else {
            return |_| false;
        };
        let (which, test): (_, fn(&Action) -> bool) = match skipping.any(|it| it.action.has_other_c)
        {
            true => ("each rule that runs C", |action| action.has_other_c),
            false => ("each rule", |_| true),
        };
        let message =
            format!("no rule returns a token, so {which} has a variant named after its line");
        self.lexer.note(at, message);
        test
    }

    fn rules(&mut self) {
        let mut ending_of_mode = vec![None; self.scanner.conditions.len()];
        let mut moves = Vec::new();
        let actions = self.actions();
        let is_token = self.invent_tokens(&actions);
        for Group {
            rules: group,
            range,
            action,
        } in actions
        {
            let mut about_action = self.describe(&action, range);
            for rule in group {
                let mut comments =
                    Vec::from_iter(rule.comments.iter().cloned().map(Comment::Original));
                comments.append(&mut about_action);
                if let Some(pattern) = &rule.pattern {
                    let outcome = match (&action.returned, &action.thrown) {
                        (Some(token), _) => Outcome::Token(token.clone()),
                        (None, Some(message)) => Outcome::Invalid(message.clone()),
                        (None, None) if is_token(&action) => {
                            let name = format!("Line{}", self.source.line(rule.at));
                            Outcome::Token(Returned::Name(name))
                        }
                        (None, None) => Outcome::Skip,
                    };
                    let mut translated = self.rule(rule, pattern, &action, outcome);
                    translated.comments = comments;
                    // flex has no other way to trim the match before an action that others share.
                    translated.guesses_end |= rule.at != group[0].at;
                    self.add(translated, pattern);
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
        if let Some(action) = self.reader.hook("yyterminate()", Moment::EndOfInput) {
            let modes = (0..ending_of_mode.len()).filter(|&it| ending_of_mode[it].is_none());
            let modes = Vec::from_iter(modes);
            for &mode in &modes {
                ending_of_mode[mode] = Some(self.lexer.endings.len());
            }
            let mut comments = Vec::new();
            let at = outside::first_use(self.source, "yyterminate");
            if !modes.is_empty() {
                comments.extend(action.losses.iter().map(|it| self.lexer.lose(at, &it.1)));
            }
            self.end(at, modes, &action, comments);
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

    fn end(&mut self, at: usize, modes: Vec<usize>, action: &Action, mut comments: Vec<Comment>) {
        if action.thrown.is_some() && !modes.is_empty() {
            let message = "flex throws when the input ends here, and the spec gives no error";
            comments.push(self.lexer.lose(at, message));
        }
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
    fn add(&mut self, mut rule: Rule, pattern: &Pattern) {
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
            true => (
                Outcome::Invalid("no rule matches".to_owned()),
                "flex stops at a byte that no rule matches.",
            ),
            false => (
                Outcome::Skip,
                "flex copies a byte that no rule matches to its output, and gives no token.",
            ),
        };
        let mut comments = vec![Comment::Remark(remark)];
        if outcome == Outcome::Skip && !modes.is_empty() {
            let echo = self.reader.hook("ECHO", Moment::Match);
            if echo.is_some_and(|it| it.acts()) {
                let message =
                    "`ECHO` can change the tokens where no rule matches, and is not carried over";
                comments.push(
                    self.lexer
                        .lose(outside::first_use(self.source, "ECHO"), message),
                );
            } else if self.falls_through {
                let at = outside::first_use(self.source, "YY_BREAK");
                comments.push(self.lexer.lose(at, FALLS_THROUGH));
            }
        }
        self.lexer.rules.extend((!modes.is_empty()).then(|| Rule {
            at: self.source.bytes.len(),
            comments,
            pattern: Regex::Set(all),
            at_line_start: false,
            context: None,
            guesses_end: false,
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
