//! Finds the mode or the rule that an argument names.

use lexgen_compiler::rules::{ModeId, RuleSet};

use crate::error::Error;

pub(crate) fn mode(rules: &RuleSet, name: &str) -> Result<ModeId, Error> {
    find("mode", name, &rules.modes).map(ModeId)
}

/// The mode that a text starts in, given the value of `--mode`.
pub(crate) fn first_mode(rules: &RuleSet, name: Option<&str>) -> Result<ModeId, Error> {
    name.map_or(Ok(ModeId::INITIAL), |name| mode(rules, name))
}

/// The index of `name`. The error lists the `names`, or the nearest of them if they are many.
pub(crate) fn find(kind: &str, name: &str, names: &[String]) -> Result<usize, Error> {
    const MOST_LISTED: usize = 20;
    names.iter().position(|known| known == name).ok_or_else(|| {
        let mut listed: Vec<&str> = names.iter().map(String::as_str).collect();
        if names.len() > MOST_LISTED {
            let distance =
                |known: &str| strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase());
            listed.sort_by_cached_key(|known| distance(known));
            listed.splice(5.., ["…"]);
        }
        Error::Usage(format!(
            "there is no {kind} named `{name}`; there are {}",
            listed.join(", ")
        ))
    })
}
