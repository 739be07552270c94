//! `check` and `convert`.

use std::io::IsTerminal;
use std::path::PathBuf;

use nanwire_preferred::__private::Keys;
use nanwire_profile::{Changes, NanPolicy, Profile, Rule, Rules, Violation};
use nanwire_walk::Document;

use super::context::{Context, NO_NAN_TAG, flag_for_cbor};
use super::files;
use crate::args::{FloatOptions, Input, RuleOptions, To};
use crate::failure::{Failure, Result, counted, list_counts, note};
use crate::items::Items;
use crate::output::Output;

fn rules(profile: Option<Profile>, options: &RuleOptions, context: &Context) -> Result<Rules> {
    if let (
        Some(
            policy @ (NanPolicy::Tag
            | NanPolicy::TagAll
            | NanPolicy::TagShortest
            | NanPolicy::Untag),
        ),
        None,
    ) = (options.nan, context.nan_tag)
    {
        return Err(Failure::Usage(format!("--nan {policy} needs a tag, and --nan-tag is none")));
    }
    let rules = profile.map_or(Rules::nans_only(NanPolicy::Keep), Rules::new);
    let rules = options
        .nan
        .map_or(rules, |policy| rules.with_nan_policy(policy))
        .with_nan_tag(context.nan_tag);
    let Some(order) = options.key_order else { return Ok(rules) };
    match profile.filter(|profile| profile.requires_sorted_keys()) {
        None => note("--key-order has no effect without a profile that sorts keys, such as cde"),
        // Every order sorts text alike.
        Some(profile) if profile.row().keys == Keys::Text => {}
        Some(profile) if rules.with_key_order(order) != rules => {
            let name = if profile == Profile::Dcbor { "dCBOR" } else { profile.name() };
            note(format_args!(
                "warning: keys in {} order are not {name}, which has an order of its own",
                order.name()
            ));
        }
        Some(_) => {}
    }
    Ok(rules.with_key_order(order))
}

fn with_float_options(rules: Rules, options: &FloatOptions) -> Result<Rules> {
    let rules = options.nonfinite.map_or(rules, |way| rules.with_nonfinite(way));
    let Some(width) = options.float_width else { return Ok(rules) };
    let conflict =
        "--float-width cannot go with a profile that fixes widths, as all but valid and ctap2 do";
    let rules = rules.with_float_width(width).ok_or_else(|| Failure::Usage(conflict.into()))?;
    Ok(rules.with_rounding(options.round))
}

fn flag_for(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::Cbor(kind) => flag_for_cbor(kind),
        Rule::NanTag(_) => Some(NO_NAN_TAG),
        Rule::NanNotAllowed => {
            Some("--nan tag keeps its bits unless --nan-tag is none; --nan canonical drops them")
        }
        Rule::Reference(_) => {
            Some("references are not followed; have the encoder write the document without them")
        }
        Rule::NotFinite => Some("`convert --nonfinite` replaces them"),
        Rule::InexactFloat(_) => Some("--round takes the nearest value"),
        Rule::NanTooWide(_) => Some("--nan tag keeps its bits; --nan canonical drops them"),
        _ => None,
    }
}

/// The rule that there is exactly one item. The library cannot see to it, since it gets them one by one.
struct OneItem {
    is_demanded: bool,
    count: u64,
}

impl OneItem {
    const fn new(is_demanded: bool) -> Self {
        Self { is_demanded, count: 0 }
    }

    fn violation_by(&mut self, item: Document<'_>) -> Option<String> {
        self.count += 1;
        (self.is_demanded && self.count == 2)
            .then(|| format!("at $, offset {}: {}", item.offset_of(0), Rule::SecondItem))
    }

    fn violation_at_end(&self) -> Option<String> {
        (self.is_demanded && self.count == 0).then(|| format!("at $, offset 0: {}", Rule::NoItem))
    }
}

pub(super) fn refusal(violation: Violation) -> Failure {
    Failure::data(&violation).with_hint(flag_for(violation.rule()))
}

fn in_words(violation: Violation) -> String {
    match flag_for(violation.rule()) {
        Some(flag) => format!("{violation}; {flag}"),
        None => violation.to_string(),
    }
}

pub(super) fn check(
    input: &Input,
    options: &RuleOptions,
    one: bool,
    embedded: bool,
    context: &mut Context,
) -> Result {
    let profile = options.profile.unwrap_or(Profile::Valid);
    let rules = rules(Some(profile), options, context)?.with_embedded(embedded);
    let mut count = 0;
    let result = files::despite_failures(input, &mut context.output, |items, name, output| {
        let prefix = name.prefix();
        let mut report = |output: &mut Output, violation: String| {
            count += 1;
            output.line(format_args!("{prefix}{violation}"))
        };
        let mut one_item = OneItem::new(one || profile.requires_one_item());
        items.for_each(context.max_depth, output, |item, output| {
            let mut violations =
                one_item.violation_by(item).into_iter().chain(rules.violations(item).map(in_words));
            violations.try_for_each(|violation| report(output, violation))
        })?;
        one_item.violation_at_end().map_or(Ok(()), |violation| report(output, violation))
    });
    // The list of violations is this command's result, so it is saved although the exit code is 1.
    match (result.and_then(|()| context.output.commit()), count) {
        (Ok(()), 0) if std::io::stderr().is_terminal() => {
            note(format_args!("no violation of {profile}"))
        }
        (Ok(()), 0) => {}
        // Only violations are ever written.
        (Err(Failure::ClosedPipe(_)), _) => return Err(Failure::ClosedPipe(1)),
        (Ok(()), _) => {
            return Err(Failure::data(format_args!(
                "{} of the profile {profile}{}",
                counted(count, "violation"),
                if one { " or of --one" } else { "" }
            )));
        }
        (Err(failure), _) => return Err(failure),
    }
    Ok(())
}

pub(super) fn convert(
    input: &Input,
    options: &RuleOptions,
    floats: &FloatOptions,
    to: To,
    context: &mut Context,
) -> Result {
    let rules = with_float_options(rules(options.profile, options, context)?, floats)?;
    let items = Items::open(input, input.files.first().map(PathBuf::as_path), &context.output)?;
    let as_hex = context.writes_hex(to, items.is_paste());
    let mut changes = Changes::default();
    let mut wide_nans = 0;
    let mut bundle = None;
    let mut one_item = OneItem::new(options.profile.is_some_and(Profile::requires_one_item));
    let result = items.for_each(context.max_depth, &mut context.output, |item, output| {
        if let Some(violation) = one_item.violation_by(item) {
            return Err(Failure::Data(violation));
        }
        let converted = rules.convert_next(item, &mut bundle).map_err(refusal)?;
        changes += converted.changes();
        wide_nans += converted.wide_nans();
        output.cbor(&converted, as_hex)
    });
    let result = result
        .and_then(|()| one_item.violation_at_end().map(Failure::Data).map_or(Ok(()), Err))
        .and_then(|()| context.output.commit());
    if changes != Changes::default() && matches!(result, Ok(()) | Err(Failure::Data(_))) {
        context.output.progress.finish_and_clear();
        note(describe(changes));
        if wide_nans > 0 && tags_at_own_width_in_shortest_form(options) {
            note(format_args!(
                "{} would fit a shorter width; with --nan tag-shortest, equal data has equal bytes",
                counted(wide_nans, "tagged NaN")
            ));
        }
    }
    result
}

/// Whether the profile shortens all floats, while the policy lets a NaN's width show in the output.
fn tags_at_own_width_in_shortest_form(options: &RuleOptions) -> bool {
    matches!(options.nan, None | Some(NanPolicy::Tag))
        && options.profile.is_some_and(Profile::requires_shortest)
}

fn describe(changes: Changes) -> String {
    list_counts(&[
        (changes.reduced_floats, "float", "reduced to integer form"),
        (changes.rounded_floats, "float", "rounded"),
        (changes.normalized_texts, "text string", "normalised to NFC"),
        (changes.replaced_nans, "NaN", "replaced"),
        (changes.replaced_infinities, "infinite value", "replaced"),
        (changes.tagged_nans, "NaN", "tagged"),
        (changes.untagged_nans, "NaN", "untagged"),
        (changes.flattened_nans, "NaN", "flattened, losing a sign, quiet bit or payload"),
    ])
    .join("; ")
}
