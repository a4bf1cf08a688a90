//! The named attributes of a [document](super::document)'s edges, and the weights and ids among them.

use kcut_core::{
    Ids, Interner, Setting, Texts, TryGrow, Vertex, Weight, message, try_collect, try_filled,
};

use crate::guess::fields::{Field, Origin};
use crate::guess::names::{self, plain_name};
use crate::{Draft, ReadError, Reader, quoted};

#[derive(Default)]
pub(super) struct EdgeAttributes {
    names: Interner,
    all: Vec<Attribute>,
    texts: Texts,
    /// The ids that are no attributes, as in `<edge id="e1">`.
    pub(super) own_ids: Ids,
}

#[derive(Default)]
struct Attribute {
    default: Option<Value>,
    /// Each after the number of its edge.
    values: Vec<(usize, Value)>,
}

#[derive(Clone)]
pub(super) struct Value {
    /// A place in its owner's texts.
    pub(super) text: usize,
    pub(super) line: u64,
}

/// Each edge's text and its line, if it has one.
pub(super) type Column<'a> = Vec<Option<(&'a str, u64)>>;

impl EdgeAttributes {
    /// Sets an attribute of one edge, or with `None` its default for all.
    pub(super) fn set(
        &mut self,
        edge: Option<usize>,
        name: &str,
        text: &str,
        line: u64,
    ) -> Result<(), ReadError> {
        let number = self.names.intern(name)?.index();
        if number == self.all.len() {
            self.all.try_push(Attribute::default())?;
        }
        let value = Value { text: self.texts.push(text)?, line };
        match edge {
            Some(edge) => self.all[number].values.try_push((edge, value))?,
            None => self.all[number].default = Some(value),
        }
        Ok(())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.names.find(name).is_some()
    }

    /// The values of an attribute that may not be there. Of several for one edge, the last counts.
    pub(super) fn column(&self, name: &str, edges: usize) -> Result<Column<'_>, ReadError> {
        let mut column = try_filled(edges, None)?;
        for (edge, value) in self.names.find(name).iter().flat_map(|&it| &self.all[it].values) {
            column[*edge] = Some((self.texts.get(value.text), value.line));
        }
        Ok(column)
    }

    /// Each edge's id, if it has one. An attribute says more than the serial number that a writer adds.
    pub(super) fn ids(&self, edges: usize) -> Result<Vec<Option<&str>>, ReadError> {
        let plain_names = self.names().map(|name| plain_name(name.as_bytes()));
        let name = names::link_id(plain_names.enumerate()).and_then(|it| self.names().nth(it));
        let named = name.map(|name| self.column(name, edges)).transpose()?.unwrap_or_default();
        let id = |edge: usize| match named.get(edge) {
            Some(&Some((id, _))) => Some(id),
            _ => self.own_ids.get(edge),
        };
        Ok(try_collect((0..edges).map(id))?)
    }

    /// The values of the attribute that was chosen for the groups, if one was.
    pub(super) fn groups(
        &self,
        edges: usize,
        options: &Reader,
    ) -> Result<Vec<Option<&str>>, ReadError> {
        let Attribute { default, values } = match options.group.as_deref().map(|it| self.chosen(it))
        {
            None => return Ok(Vec::new()),
            Some(Err(_)) if options.is_for_additions => return Ok(Vec::new()),
            Some(attribute) => attribute?,
        };
        let mut groups = try_filled(edges, default.as_ref().map(|it| self.texts.get(it.text)))?;
        values.iter().for_each(|(edge, value)| groups[*edge] = Some(self.texts.get(value.text)));
        Ok(groups)
    }

    /// Each edge's weight, if it has one.
    pub(super) fn weights(
        &self,
        edges: usize,
        draft: &mut Draft<'_>,
    ) -> Result<Vec<Option<Weight>>, ReadError> {
        let mut weights = try_filled(edges, None)?;
        if draft.options.unweighted || edges == 0 {
            return Ok(weights);
        }
        let Some(Attribute { default, values }) = self.weight_attribute(draft)? else {
            return Ok(weights);
        };
        let parse = |value: &Value| {
            draft
                .weight(self.texts.get(value.text).as_bytes())
                .map_err(|error| error.at(value.line))
        };
        for (edge, value) in values {
            if weights[*edge].replace(parse(value)?).is_some() {
                let error = ReadError::new("the edge has more than one weight").at(value.line);
                return Err(error.with_help(message!(
                    "save the graph at one moment, or pass {}",
                    Setting::Unweighted.on()
                )));
            }
        }
        if let Some(default) = default {
            for weight in weights.iter_mut().filter(|weight| weight.is_none()) {
                *weight = Some(parse(default)?);
            }
        }
        Ok(weights)
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.names.labels.vertices().map(Vertex::label)
    }

    /// The attribute that an option names.
    fn chosen(&self, wanted: &str) -> Result<&Attribute, ReadError> {
        let place = (self.names().position(|name| name == wanted))
            .or_else(|| self.names().position(|name| name.eq_ignore_ascii_case(wanted)));
        place.map(|place| &self.all[place]).ok_or_else(|| {
            let names: Vec<_> = self.names().take(30).map(quoted).collect();
            let known = if names.is_empty() { "none".into() } else { names.join(", ") };
            fault!("no edge has an attribute {}", quoted(wanted))
                .with_help(format!("they have {known}"))
        })
    }

    fn weight_attribute(&self, draft: &mut Draft<'_>) -> Result<Option<&Attribute>, ReadError> {
        if let Some(wanted) = &draft.options.weight {
            draft.source.field = Some(wanted.clone());
            return self.chosen(wanted).map(Some);
        }
        let group = draft.options.group.as_deref();
        let is_free =
            |&(name, _): &(&str, _)| !group.is_some_and(|it| it.eq_ignore_ascii_case(name));
        let free: Vec<(&str, &Attribute)> = self.names().zip(&self.all).filter(is_free).collect();
        let field = |&(name, attribute): &(&str, &Attribute)| {
            Field::new(name, attribute.values.iter().map(|(_, value)| self.texts.get(value.text)))
        };
        let fields: Vec<Field> = free.iter().map(field).collect();
        let place = draft.choose_weight(&Vec::from_iter(&fields), Origin::Attributes)?;
        Ok(place.map(|place| free[place].1))
    }
}
