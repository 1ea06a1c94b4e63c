//! Adjusts the user's references to the runtime for a file in which the derive is gone.

use proc_macro2::Span;
use syn::visit::{self, Visit};
use syn::{Ident, ItemExternCrate, ItemMod, ItemUse, Path, UseTree, Visibility};

use super::attributes::range_of;
use super::edits::Edits;

const UNUSED: &str = "#[allow(unused_imports)]";

pub(super) struct Imports<'a, 'b> {
    pub(super) edits: &'a mut Edits<'b>,
    /// The runtime is a module at the top of the file, not a crate.
    pub(super) is_standalone: bool,
}

fn is_runtime(name: &Ident) -> bool {
    name == "lexgen"
}

impl Imports<'_, '_> {
    /// Turns `::lexgen` into `lexgen`.
    fn make_relative(&mut self, colons: Option<[Span; 2]>) {
        if let Some([first, second]) = colons.filter(|_| self.is_standalone) {
            self.edits
                .replace(first.byte_range().start..second.byte_range().end, "");
        }
    }
}

impl Visit<'_> for Imports<'_, '_> {
    fn visit_item_use(&mut self, item: &ItemUse) {
        if !matches!(&item.tree, UseTree::Path(path) if is_runtime(&path.ident) || path.ident == "logos")
        {
            return;
        }
        // It may have been there only for the derive.
        self.edits.insert_line(range_of(item).start, UNUSED);
        if !self.is_standalone {
            return;
        }
        // A private import would hide the file's own export of that name.
        if matches!(item.vis, Visibility::Inherited) {
            self.edits.insert(range_of(&item.use_token).start, "pub ");
        }
        self.make_relative(item.leading_colon.as_ref().map(|colons| colons.spans));
        self.edits.insert(range_of(&item.tree).start, "self::");
    }

    fn visit_item_extern_crate(&mut self, item: &ItemExternCrate) {
        if self.is_standalone && is_runtime(&item.ident) {
            let import = item
                .rename
                .as_ref()
                .map(|(_, name)| format!("use self::lexgen as {name};"));
            self.edits
                .replace(range_of(item), import.unwrap_or_default());
        }
    }

    fn visit_path(&mut self, path: &Path) {
        if path
            .segments
            .first()
            .is_some_and(|first| is_runtime(&first.ident))
        {
            self.make_relative(path.leading_colon.as_ref().map(|colons| colons.spans));
        }
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        if let Some((braces, _)) = module.content.as_ref().filter(|_| self.is_standalone) {
            let end = braces.span.close().byte_range().start;
            self.edits
                .insert_line(end, &format!("    {UNUSED} use super::lexgen;"));
        }
        visit::visit_item_mod(self, module);
    }
}
