//! The house of docs/architecture.md: a module uses only floors below its own, and no files import each other in a ring.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::Visit;

/// A path from the crate's root, like `search::paper::greedy`. Each file is named by that of its module.
type Name = Vec<String>;

fn floor(module: &str) -> u8 {
    match module {
        "cancel" | "parallel" => 0,
        "geometry" | "host" => 1,
        "freespace" | "input" => 2,
        "search" => 3,
        "audit" | "compare" | "picture" => 4,
        "explain" => 5,
        "store" => 6,
        "export" => 7,
        "tui" => 8,
        "cli" => 9,
        "app" | "internal" => 10,
        _ => panic!("give the module {module} a floor"),
    }
}

#[derive(Default)]
struct File {
    /// Every path that the file names, as written.
    mentions: Vec<Name>,
    /// What each name that it imports stands for, as written.
    imports: BTreeMap<String, Name>,
}

impl File {
    fn import(&mut self, mut path: Name, tree: &syn::UseTree, is_re_export: bool) {
        let (last, alias) = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree, is_re_export);
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(path.clone(), tree, is_re_export));
            }
            syn::UseTree::Glob(_) => return self.mentions.push(path),
            syn::UseTree::Name(name) => (&name.ident, &name.ident),
            syn::UseTree::Rename(rename) => (&rename.ident, &rename.rename),
        };
        path.extend((last != "self").then(|| last.to_string()));
        let alias = if alias == "self" { path[path.len() - 1].clone() } else { alias.to_string() };
        if !is_re_export {
            self.mentions.push(path.clone());
        }
        self.imports.insert(alias, path);
    }
}

impl Visit<'_> for File {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(Vec::new(), &item.tree, !matches!(item.vis, syn::Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mentions.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }

    /// Tests may reach anywhere.
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" && module.ident != "avx2" {
            syn::visit::visit_item_mod(self, module);
        }
    }

    /// `pub(in …)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn read(folder: &Path, module: &Name, files: &mut BTreeMap<Name, File>) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut name = module.clone();
        name.extend((stem != "mod" && stem != "lib").then(|| stem.to_owned()));
        if ["unix", "windows", "machine", "browser"].contains(&stem) {
            name = [&module[..], &["system".to_owned()]].concat();
        }
        if ["tests", "testing", "main"].contains(&stem) {
            continue;
        } else if path.is_dir() {
            read(&path, &name, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files
                .entry(name)
                .or_default()
                .visit_file(&syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap());
        }
    }
}

/// The file that defines what `path` names in the file `from`, through any re-exports. `None` for another crate's.
fn resolve(files: &BTreeMap<Name, File>, from: &Name, path: &[String]) -> Option<Name> {
    let mut at = from.clone();
    for (index, step) in path.iter().enumerate() {
        let child = [&at[..], std::slice::from_ref(step)].concat();
        match step.as_str() {
            "crate" => at.clear(),
            "super" => _ = at.pop(),
            _ if files.contains_key(&child) => at = child,
            _ => match files[&at].imports.get(step).filter(|target| target[0] != *step) {
                Some(target) => return resolve(files, &at, &[target, &path[index + 1..]].concat()),
                None => return (index > 0).then_some(at),
            },
        }
    }
    Some(at)
}

/// For each file, the files that it uses.
fn uses() -> BTreeMap<Name, BTreeSet<Name>> {
    let mut files = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut files);
    let used_by = |name: &Name, file: &File| {
        file.mentions.iter().filter_map(|path| resolve(&files, name, path)).filter(|used| used != name).collect()
    };
    files.iter().map(|(name, file)| (name.clone(), used_by(name, file))).collect()
}

#[test]
fn a_module_uses_only_the_floors_below_it_and_the_paper_nothing_of_fast() {
    let uses = uses();
    assert!(uses.values().map(BTreeSet::len).sum::<usize>() > 500, "the imports were not found");
    for (user, used) in uses.iter().flat_map(|(user, all)| all.iter().map(move |used| (user, used))) {
        assert!(user[0] == used[0] || floor(&used[0]) < floor(&user[0]), "{user:?} uses {used:?}");
        let is_in = |name: &Name, folder: &str| name.get(1).is_some_and(|own| name[0] == "search" && own == folder);
        assert!(!is_in(user, "paper") || !is_in(used, "fast") && !is_in(used, "witness"), "{user:?} uses {used:?}");
    }
}

/// Peels off those that use none of the rest, or that none of the rest uses. What stays is in a ring.
fn rings(mut rest: BTreeMap<Name, BTreeSet<Name>>) -> String {
    loop {
        let is_in_the_middle = |name: &Name| {
            rest[name].iter().any(|used| rest.contains_key(used)) && rest.values().any(|used| used.contains(name))
        };
        let Some(outer) = rest.keys().find(|name| !is_in_the_middle(name)).cloned() else { break };
        rest.remove(&outer);
    }
    let edges = |(name, used): (&Name, &BTreeSet<Name>)| {
        let used: Vec<_> = used.iter().filter(|used| rest.contains_key(*used)).map(|used| used.join("::")).collect();
        format!("{} uses {}\n", name.join("::"), used.join(", "))
    };
    rest.iter().map(edges).collect()
}

#[test]
fn no_files_import_each_other_in_a_ring() {
    assert_eq!(rings(uses()), "");
}

/// A folder's `mod.rs` may pass on a name from any file in it, so from outside the folder counts as one.
#[test]
fn no_file_and_folder_import_each_other_in_a_ring() {
    let mut siblings: BTreeMap<Name, BTreeSet<Name>> = BTreeMap::new();
    for (user, all) in uses() {
        for used in all {
            if let Some(depth) = user.iter().zip(&used).position(|(own, other)| own != other) {
                siblings.entry(user[..=depth].to_vec()).or_default().insert(used[..=depth].to_vec());
            }
        }
    }
    assert_eq!(rings(siblings), "");
}
