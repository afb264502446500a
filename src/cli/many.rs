//! All the curves of several files and folders, for `matrix` and `nearest`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{Failure, progress, tell, tell_a_person};
use crate::explain::numbers::counted;
use crate::geometry::{Both, Side};
use crate::input::{Choice, Document, Source, printable};
use crate::store::Found;
use crate::{Collection, Comparison, Curve, Precision, ReadOptions, Variant, VariantError, store};

/// Of more files than this, only the first are told of by how they were read, or why they could not be.
const MOST_TOLD: usize = 5;

/// Which curve of which file, however the file was named.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Identity {
    file: File,
    index: usize,
}

#[derive(Clone, Default)]
pub(super) struct Many {
    pub choices: Vec<Choice>,
    pub identities: Vec<Identity>,
    pub files: Vec<PathBuf>,
}

/// The files under a folder, by name, without hidden ones. Links to folders are not followed.
fn gather(folder: &Path, sources: &mut Vec<Source>) -> Result<(), Failure> {
    let unreadable = |why: std::io::Error| Failure::Usage(format!("{}: {why}", printable(&folder.to_string_lossy())));
    let mut entries = folder.read_dir().and_then(Iterator::collect::<Result<Vec<_>, _>>).map_err(unreadable)?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
        if entry.file_type().map_err(unreadable)?.is_dir() {
            gather(&entry.path(), sources)?;
        } else if entry.path().is_file() {
            sources.push(Source { path: entry.path(), pick: None });
        }
    }
    Ok(())
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct File {
    path: PathBuf,
    /// Whether it is read with the options of Q, and those are not the ones of P.
    is_as_q: bool,
}

struct Wanted {
    file: File,
    pick: Option<String>,
}

/// Reads each file once, and gives the curves of each group of paths. A curve that a group names twice counts once. The
/// first path is read with the `options` of P.
pub(super) fn read<const N: usize>(groups: [&[PathBuf]; N], options: &Both<ReadOptions>) -> Result<[Many; N], Failure> {
    let (mut sources, mut side) = (groups.map(|_| Vec::new()), Side::P);
    for (sources, paths) in sources.iter_mut().zip(groups) {
        for path in paths {
            let mut own = Vec::new();
            if path.is_dir() {
                gather(path, &mut own)?
            } else {
                own.push(Source::parse(path))
            }
            if own.is_empty() {
                return Err(Failure::Usage(format!("{}: the folder holds no files", path.display())));
            }
            let is_as_q = side == Side::Q && options.p != options.q;
            sources.extend(own.into_iter().map(|Source { path, pick }| Wanted { file: File { path, is_as_q }, pick }));
            side = Side::Q;
        }
    }
    let mut files: Vec<File> = sources.iter().flatten().map(|source| source.file.clone()).collect();
    files.sort();
    files.dedup();
    let named: HashSet<PathBuf> = groups.iter().copied().flatten().map(|path| Source::parse(path).path).collect();
    let read = |File { path, is_as_q }: &File| {
        let (source, options) =
            (Source { path: path.clone(), pick: None }, if *is_as_q { &options.q } else { &options.p });
        if named.contains(path) {
            Ok(Found::Curves(store::read_curves(&source, options)?.into()))
        } else {
            store::read_in_a_folder(&source, options)
        }
    };
    let results: Vec<_> = progress::during("reading", |_| files.par_iter().map(read).collect());
    let faults: Vec<String> = results.iter().filter_map(|read| Some(read.as_ref().err()?.to_string())).collect();
    if let Some((first, others)) = faults.split_first() {
        others.iter().take(MOST_TOLD).for_each(|fault| tell("error", fault));
        let more = Some(faults.len())
            .filter(|&count| count > 1)
            .map(|count| format!(" ({count} files in all cannot be read)"));
        return Err(Failure::Usage(format!("{first}{}", more.unwrap_or_default())));
    }
    // An account's export has tables of all kinds beside its tracks.
    let space = |document: &Document| (document.tracks[0].frame, document.tracks[0].curve.dimension());
    let of_sure_curves = results.iter().flatten().find_map(|found| match found {
        Found::Curves(document) if !document.is_guessed() => Some(space(document)),
        _ => None,
    });
    let is_stray =
        |document: &Document| document.is_guessed() && of_sure_curves.is_some_and(|sure| sure != space(document));
    let mut documents = Vec::new();
    for (file, found) in std::mem::take(&mut files).into_iter().zip(results.into_iter().flatten()) {
        match found {
            Found::Curves(document) if is_stray(&document) && !named.contains(&file.path) => {
                tell("warning", &format!("skipped {}: it names no coordinates, and other files do", document.label));
            }
            Found::Curves(document) => {
                files.push(file);
                documents.push(document);
            }
            Found::Nothing(why) => tell("warning", &format!("skipped {why}")),
        }
    }
    documents.iter().take(MOST_TOLD).for_each(|document| tell_a_person("read", &document.summary()));
    for document in &documents {
        document.warnings_and_refusal().for_each(|warning| tell("warning", &warning));
    }

    let mut all =
        groups.map(|_| Many { files: files.iter().map(|file| file.path.clone()).collect(), ..Many::default() });
    for (many, sources) in all.iter_mut().zip(&sources) {
        let mut seen = HashSet::new();
        for source in sources {
            let Ok(document) = files.binary_search(&source.file).map(|at| &documents[at]) else { continue };
            source.pick.as_ref().and_then(|pick| document.doubt_about(pick)).inspect(|doubt| tell("warning", doubt));
            let picked = source.pick.as_ref().map(|pick| document.find(pick)).transpose()?;
            let path = &source.file.path;
            let file = File { path: path.canonicalize().unwrap_or(path.clone()), ..source.file };
            for (index, choice) in
                Choice::all_of(document).enumerate().filter(|&(index, _)| picked.is_none_or(|picked| picked == index))
            {
                let identity = Identity { file: file.clone(), index };
                if seen.insert(identity.clone()) {
                    many.identities.push(identity);
                    many.choices.push(choice);
                }
            }
        }
    }
    if let Some((paths, _)) = groups.iter().zip(&all).find(|(_, many)| many.choices.is_empty()) {
        return Err(Failure::Usage(format!("{}: the folder holds no curves", paths[0].display())));
    }
    Comparison::check_all(all.iter().flat_map(|many| &many.choices))?
        .iter()
        .for_each(|warning| tell("warning", warning));
    Ok(all)
}

impl Many {
    pub(super) fn measured(&self, variant: &Variant) -> Result<Vec<Curve>, Failure> {
        let measured = |choice: &Choice| match choice.track.measured_for(variant) {
            Err(why @ VariantError::TooLong) => Err(Failure::Usage(format!("{}: {why}", choice.label))),
            measured => Ok(measured?),
        };
        let curves: Vec<_> = progress::during("preparing", |_| self.choices.par_iter().map(measured).collect());
        curves.into_iter().collect()
    }

    pub(super) fn collection(&self, variant: &Variant) -> Result<Collection, Failure> {
        Collection::new(self.measured(variant)?).map_err(|why| Failure::Usage(why.to_string()))
    }

    pub(super) fn unit(&self) -> Option<&'static str> {
        self.choices.first()?.track.frame.unit()
    }

    /// Warns if the longest of the distances is far shorter than it is along the surface of the Earth.
    pub(super) fn warn_of_long_leashes(&self, distances: impl Iterator<Item = f64>, eps: f64) {
        let caveat =
            self.unit().and_then(|_| crate::explain::caveats::on_a_long_leash(distances.fold(0.0, f64::max), eps));
        caveat.inspect(|caveat| tell("warning", caveat));
    }
}

/// Says so if `count` distances were left as bounds, although no ε was given.
pub(super) fn note_the_inexact(count: usize, precision: Precision) {
    if count > 0 && precision == Precision::ExactIfCheap {
        let some = counted(count, "distance is an upper bound", "distances are upper bounds");
        tell("note", &format!("{some} within 0.1%, where more would take over twice as long; --exact goes on"));
    }
}
