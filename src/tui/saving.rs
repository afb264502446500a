//! The form that saves: an exploration, a pair, a figure or a lesson's stop.

use std::path::{Path, PathBuf};

use super::app::App;
use super::dialog::{Dialog, Intent};
use super::explorer::Explorer;
use super::files::{Output, Task, Writing};
use super::form::paths::expand_home;
use super::form::{Field, Form, Purpose, Refusal, Saving, Typing, Value};
use super::look::name_of;
use crate::explain::ByAddress;
use crate::explain::tour::Stop;
use crate::export::{Content, Format};
use crate::host;
use crate::picture::CameraMode;
use crate::store::{self, LessonStop, Texts};

const LESSON_FILE: Field = Field::File(Saving::Stop);
const LESSON_TEXTS: [Field; 5] = [Field::LessonTitle, Field::Title, Field::Words, Field::Question, Field::Answer];

/// What the names of its files start with.
fn stem(explorer: &Explorer) -> String {
    let stem =
        String::from_iter(explorer.title().chars().take_while(|c| c.is_alphanumeric() || "-_".contains(*c)).take(40));
    if stem.is_empty() { "pair".into() } else { stem }
}

/// The file of the lesson that is on screen.
fn open_lesson(app: &App) -> Option<&PathBuf> {
    app.lesson_file.as_ref().filter(|_| app.touring().is_some_and(|tour| tour.lesson_stop().is_some()))
}

/// With `None`, what to save is still to be chosen.
pub(super) fn form(app: &App, explorer: &Explorer, saving: Option<Saving>) -> Form {
    let mut form = Form::new(Purpose::Save, saving.map_or(Field::What, Field::File));
    form.choose(Field::What, Value::Save(saving.unwrap_or(Saving::Exploration)));
    form.suggest(Field::File(Saving::Exploration), format!("{}.leash.json", stem(explorer)));
    form.suggest(Field::File(Saving::Pair), format!("{}-pair.json", stem(explorer)));
    form.suggest(Field::File(Saving::Figure), "");
    let name = open_lesson(app).and_then(|path| Some(path.file_stem()?.to_str()?.to_owned()));
    form.suggest(Field::File(Saving::Page), format!("{}.html", name.unwrap_or_else(|| stem(explorer))));
    form.suggest(LESSON_FILE, app.draft.as_ref().map_or("lesson.toml", |draft| draft.text(LESSON_FILE)));
    for field in LESSON_TEXTS {
        *form.typing_mut(field) = Typing::of(app.draft.as_ref().map_or("", |draft| draft.text(field)).into());
    }
    if saving == Some(Saving::Figure) && app.staged().is_none() {
        form.focus = Field::Figure;
    }
    follow(app, &mut form);
    form
}

/// Lets the form follow its own answers: the name of a figure, and whether the lesson is new.
pub(super) fn follow(app: &App, form: &mut Form) {
    let (file, stop) = (Field::File(Saving::Figure), app.staged().and_then(|tour| tour.visited()));
    if let Some(explorer) = app.explorer.as_ref().filter(|_| form.typing(file).is_some_and(|own| own.is_suggestion)) {
        let name = match (&stop, content(form)) {
            (Some(stop), _) => format!("stop-{}.svg", Stop::number(stop.index)),
            (_, Content::Walk) => format!("{}-walk.gif", stem(explorer)),
            (_, content) => format!("{}-{}.svg", stem(explorer), name_of(content)),
        };
        form.suggest(file, name);
    }
    let is_new = form.saving() == Saving::Stop && !host::is_a_file(&expand_home(form.text(LESSON_FILE)));
    form.left_out =
        Vec::from_iter(stop.map(|_| Field::Figure).into_iter().chain((!is_new).then_some(Field::LessonTitle)));
}

/// What has been typed for a lesson is kept until it is written, whatever goes wrong.
pub(super) fn keep_the_draft(app: &mut App, form: &Form) {
    if form.purpose == Purpose::Save {
        app.draft = Some(form.clone());
    }
}

/// Only the name of its file stays.
pub(super) fn clear_the_draft(app: &mut App) {
    if let Some(draft) = &mut app.draft {
        LESSON_TEXTS.into_iter().for_each(|field| *draft.typing_mut(field) = Typing::default());
    }
}

fn content(form: &Form) -> Content {
    if let Value::Figure(content) = form.value(Field::Figure) { content } else { Content::Screen }
}

pub(super) fn take(app: &mut App, form: &Form) -> Result<(), Refusal> {
    let Some(explorer) = &app.explorer else { return Ok(()) };
    let file = Field::File(form.saving());
    let (path, mut exploration) = (expand_home(form.text(file)), explorer.snapshot());
    let refusal = |why: &str| Refusal { field: file, why: why.into() };
    if form.text(file).is_empty() || path.is_dir() {
        return Err(refusal("Name a file."));
    } else if exploration.inputs.iter().chain(&app.open_curves.inputs()).any(|input| store::overwrites(&path, input)) {
        return Err(refusal("That is an input file, and leash never changes those. Choose another name."));
    }
    let visit = app.staged().and_then(|tour| tour.visited());
    let output = match form.saving() {
        Saving::Exploration => Output::Exploration,
        Saving::Pair => Output::Pair,
        Saving::Page => Output::Page { lesson: open_lesson(app).cloned() },
        Saving::Figure => {
            let format = Format::of(Path::new(form.text(file))).map_err(|why| refusal(&format!("Refused: {why}.")))?;
            // A step has a close-up of its own, which a held camera would leave out.
            if !matches!(format, Format::Gif | Format::Html) && exploration.moment.inside.is_none() {
                exploration.view.camera = CameraMode::Held;
            }
            Output::Figure(content(form), format)
        }
        Saving::Stop => {
            let stop = LessonStop { texts: texts(form)?, exploration, visit };
            let task =
                Task::AddStop { path, title: form.text(Field::LessonTitle).into(), stop: ByAddress(stop.into()) };
            return app.start(task).map_err(refusal);
        }
    };
    let writing = Writing { exploration: ByAddress(exploration.into()), visit, path, output };
    if writing.path.exists() {
        app.dialog = Some(Dialog::Confirm(Intent::Overwrite(writing)));
        return Ok(());
    }
    app.start(Task::Write(writing)).map_err(refusal)
}

fn texts(form: &Form) -> Result<Texts, Refusal> {
    let [title, words, question] =
        [Field::Title, Field::Words, Field::Question].map(|field| form.text(field).to_owned());
    if title.is_empty() {
        return Err(Refusal { field: Field::Title, why: "A stop needs a title.".into() });
    }
    let answer = if question.is_empty() { "" } else { form.text(Field::Answer) }.into();
    Ok(Texts { title, words, question, answer })
}
