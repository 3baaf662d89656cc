//! `--record`: writes down a run, and keeps what a person has written in an earlier file.

use std::iter;

use super::cause::Cause;
use super::document::Document;
use super::entry::Entry;
use super::options::Options;
use super::report::{Group, Report};
use super::version::version;

/// The entries of `earlier` keep their order, and new groups follow them.
pub fn record(report: &Report, earlier: Document, options: &Options) -> Document {
    let (mut examples, mut groups): (Vec<_>, Vec<_>) =
        report.groups().into_iter().partition(|group| group.key.is_none());
    let take = |from: &mut Vec<Group>, is_it: &dyn Fn(&Group) -> bool| {
        from.iter().position(is_it).map(|index| entry_of(&from.remove(index), options))
    };
    // An entry is for the group with its key, or else for one that has its example.
    let by_key = |old: &Entry| take(&mut groups, &|group| group.key.as_deref() == old.key());
    let by_key = Vec::from_iter(earlier.entries.iter().map(by_key));
    let (mut entries, mut orphans, mut titles) = (Vec::new(), Vec::new(), Vec::new());
    for (old, by_key) in iter::zip(earlier.entries, by_key) {
        let subject = old.subject().expect("it was checked when it was read");
        let shows = |group: &Group| group.example.difference.name() == subject.name();
        let has =
            |group: &Group| group.cases.iter().any(|it| it.difference.name() == subject.name());
        let new =
            by_key.or_else(|| take(&mut groups, if old.key().is_some() { &has } else { &shows }));
        let is_retitled = old.field("cause") != Some(&old.title);
        if let (None, Some(example)) = (&new, examples.iter().find(|group| shows(group))) {
            titles.push((&example.example.difference.cause, old.title.clone()));
        }
        match new.or_else(|| take(&mut examples, &shows)) {
            Some(new) => {
                let title = if is_retitled { old.title } else { new.title.clone() };
                orphans.extend(old.comments);
                entries.push(Entry { comments: std::mem::take(&mut orphans), title, ..new });
            }
            None if is_retitled || !old.comments.is_empty() => orphans.extend(as_comments(old)),
            None => {}
        }
    }
    // A group that explains a person's example gets that example's title.
    for group in &groups {
        let cause = &group.example.difference.cause;
        let is_explained = |(other, _): &&(&Cause, String)| {
            group.key == Some(cause.title()) && cause.explains(other)
        };
        let mut entry = entry_of(group, options);
        entry.title =
            titles.iter().find(is_explained).map_or(entry.title, |(_, title)| title.clone());
        entries.push(entry);
    }
    Document {
        head: earlier.head,
        tail: [orphans, earlier.tail].concat(),
        options: Some(options.whole()),
        version: Some(version(options.dialect)),
        left_out: report.left_out_lines(),
        entries,
    }
}

/// The entry has only what was compared, so that it is the same on every run.
pub fn entry_of(group: &Group, options: &Options) -> Entry {
    let difference = &group.example.difference;
    let mut entry = Entry { cases: group.lines(), ..Entry::of(&difference.as_compared(options)) };
    if let (Some(cause), None) = (&group.key, &difference.case) {
        entry.fields.insert(0, ("cause", cause.clone()));
    }
    entry
}

/// An entry that this run has not found, so that nothing a person wrote is lost.
fn as_comments(old: Entry) -> Vec<String> {
    let entry = Entry { comments: Vec::new(), cases: Vec::new(), ..old };
    let text = format!("Not found when this file was recorded:\n{entry}");
    old.comments.into_iter().chain(text.lines().map(|line| format!("# {line}"))).collect()
}
