//! What a run has to report, beside the record that `--accept` names.
//!
//! Each part of the run that repeats the recorded one is held to its tallies. The differences of any
//! other part are all reported, with those of a known cause last.

use std::collections::BTreeSet;

use super::difference::Difference;
use super::document::{Document, GONE};
use super::entry::Entry;
use super::options::Options;
use super::record::entry_of;
use super::report::{Found, Group, Report};
use super::tally::Line;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    New,
    Changed,
    Gone,
    /// In a part that is not checked, of a cause that the record does not have, or has.
    Unknown,
    Known,
}

pub struct Item<'a> {
    pub standing: Standing,
    pub entry: Entry,
    pub difference: Option<&'a Difference>,
}

#[derive(Default)]
pub struct Review<'a> {
    pub items: Vec<Item<'a>>,
    /// How many differences are just as they were recorded.
    pub accepted: u64,
}

impl<'a> Review<'a> {
    /// `is_checked` says whether a part repeats the recorded run.
    pub fn new(
        report: &'a Report,
        record: &Document,
        is_checked: &dyn Fn(&str) -> bool,
        options: &Options,
    ) -> Self {
        let groups = report.groups();
        let now = Vec::from_iter(groups.iter().flat_map(Group::lines));
        let before = Vec::from_iter(record.entries.iter().flat_map(|entry| entry.cases.clone()));
        // Grouping is a guess that depends on the whole run, so the totals of a part decide.
        let changed = changed_parts(&now, &before, is_checked);
        let is_changed = |part: &str| changed.contains(part);

        let mut review = Self::default();
        let mut unmatched = Vec::from_iter(&record.entries);
        for group in &groups {
            let old =
                unmatched.iter().position(|old| is_for(old, group)).map(|at| unmatched.remove(at));
            let (lines, old_lines) = (group.lines(), old.map_or(&[][..], |old| &old.cases));
            let parts = changed_parts(&lines, old_lines, &is_changed);
            let is_same = |it: &&&Found| is_checked(it.part) && !parts.contains(it.part);
            review.accepted += group.cases.iter().filter(is_same).count() as u64;
            let is_whole = lines.iter().chain(old_lines).all(|line| is_checked(&line.part));
            match (parts.first(), old) {
                (Some(part), Some(old)) => {
                    let [now, before] = [&lines[..], old_lines].map(|it| Line::total(it, part));
                    let is_it = |it: &&Found| {
                        it.part == *part && now.differs_by(before, it.difference.name())
                    };
                    let (found, which) = match report.all().find(is_it) {
                        Some(found) => (found, "this is the case that has changed"),
                        None => (
                            shortest(group, &|it| it == *part).unwrap_or(group.example),
                            "this is an example",
                        ),
                    };
                    let change =
                        format!("{} in {part}, and {} recorded; {which}", now.count, before.count);
                    review.add(Standing::Changed, found, Some(old), Some(change));
                }
                (Some(_), None) => {
                    let found = shortest(group, &is_changed).expect("a part has changed");
                    review.add(Standing::New, found, None, None);
                }
                (None, Some(old)) if is_whole && !has_same_example(old, report, options) => {
                    let change = "the recorded example has other answers".into();
                    review.add(Standing::Changed, group.example, Some(old), Some(change));
                }
                (None, _) => {}
            }
            if let Some(found) = shortest(group, &|part| !is_checked(part)) {
                review.add(
                    if old.is_some() { Standing::Known } else { Standing::Unknown },
                    found,
                    old,
                    None,
                );
            }
        }
        let is_gone = |old: &&Entry| old.cases.iter().any(|line| is_changed(&line.part));
        for old in unmatched.into_iter().filter(is_gone) {
            let mut fields = old.fields.clone();
            fields.retain(|(name, _)| ["case", "program"].contains(name));
            let entry =
                Entry { title: format!("{}{}", GONE[0], old.title), fields, ..Entry::default() };
            review.items.push(Item { standing: Standing::Gone, entry, difference: None });
        }
        review.add_left_out(report, record, is_checked);
        review.items.sort_by_key(|item| item.standing);
        review
    }

    fn add(
        &mut self,
        standing: Standing,
        found: &'a Found,
        old: Option<&Entry>,
        change: Option<String>,
    ) {
        let mut entry = Entry::of(&found.difference);
        let label = match standing {
            Standing::New => "new: ",
            Standing::Changed => "changed: ",
            Standing::Known => "known: ",
            Standing::Gone | Standing::Unknown => "",
        };
        entry.title = format!("{label}{}", old.map_or(&entry.title, |old| &old.title));
        entry.fields.extend(change.map(|change| ("change", change)));
        self.items.push(Item { standing, entry, difference: Some(&found.difference) });
    }

    fn add_left_out(
        &mut self,
        report: &Report,
        record: &Document,
        is_checked: &dyn Fn(&str) -> bool,
    ) {
        let lines = report.left_out_lines();
        for part in changed_parts(&lines, &record.left_out, is_checked) {
            let [now, before] = [&lines, &record.left_out].map(|it| Line::total(it, part).count);
            let title = format!("changed: {now} left out in {part}, and {before} recorded");
            let entry = Entry { title, ..Entry::default() };
            self.items.push(Item { standing: Standing::Changed, entry, difference: None });
        }
    }
}

/// Those of the `wanted` parts whose totals differ.
fn changed_parts<'l>(
    now: &'l [Line],
    before: &'l [Line],
    wanted: &dyn Fn(&str) -> bool,
) -> BTreeSet<&'l str> {
    let parts = BTreeSet::from_iter(now.iter().chain(before).map(|line| &line.part[..]));
    let differs = |part: &&str| wanted(part) && Line::total(now, part) != Line::total(before, part);
    parts.into_iter().filter(differs).collect()
}

fn is_for(old: &Entry, group: &Group) -> bool {
    let shows_it = || old.subject().is_ok_and(|it| it.name() == group.example.difference.name());
    old.key() == group.key.as_deref() && (group.key.is_some() || shows_it())
}

/// The group's example if it is in one of these parts, or else the shortest case that is.
fn shortest<'a>(group: &Group<'a>, wanted: &dyn Fn(&str) -> bool) -> Option<&'a Found> {
    let cases = group.cases.iter().copied().filter(|found| wanted(found.part));
    cases.min_by_key(|&found| (!std::ptr::eq(found, group.example), found.size()))
}

/// Whether the run has found the entry's example, with the answers that the entry shows.
fn has_same_example(old: &Entry, report: &Report, options: &Options) -> bool {
    let subject = old.subject().expect("it was checked when it was read");
    report.all().filter(|found| found.difference.name() == subject.name()).any(|example| {
        let new = entry_of(&Group { key: None, example, cases: Vec::new() }, options);
        ["dc9", "other"].iter().all(|name| new.field(name) == old.field(name))
    })
}
