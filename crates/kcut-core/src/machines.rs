//! Named parts with capacities of their own.

use hashbrown::HashSet;

use crate::{Error, Message, Resource, message};

/// The parts as machines: a name for each, and its capacity in one resource or more.
///
/// Capacities are matched to the vertices' resources by name, whatever its
/// case. If either have no names, they are matched in order. In a partition, a machine may stay idle.
///
/// ```
/// use kcut::{Graph, Machines, Partitioner, Request, Resource};
///
/// let calls = Graph::from_edges([("web", "cache", 9), ("cache", "db", 2)])?;
/// let needs = vec![Resource::new("cpu", [2_u8, 1, 2]), Resource::new("memory", [1_u8, 4, 30])];
/// let offers = vec![Resource::new("cpu", [4_u8, 4]), Resource::new("memory", [32_u8, 8])];
/// let machines = Machines::new(["large", "small"], offers)?;
///
/// let mut request = Request::default();
/// request.sizes = Some(needs);
/// request.machines = Some(machines);
/// let cut = Partitioner::new().request(request).partition(&calls, 2)?;
/// assert_eq!(format!("{:?}", cut.partition()), r#"[["db"], ["web", "cache"]]"#);
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Machines {
    names: Vec<String>,
    capacities: Vec<Resource>,
}

impl Machines {
    /// The machines with these names. Each of the `capacities` has an amount for each.
    ///
    /// # Errors
    /// If there is no machine or no capacity, a name is repeated, or an amount is missing or infinite.
    pub fn new(
        names: impl IntoIterator<Item: Into<String>>,
        capacities: Vec<Resource>,
    ) -> Result<Self, Error> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let named = capacities.iter().filter(|it| !it.name.is_empty());
        if names.is_empty() || capacities.is_empty() {
            let what = if names.is_empty() { "machines" } else { "their capacities" };
            return Err(Error::invalid(format!("the number of {what}"), 0, "1 or more"));
        }
        check_distinct("machines", names.iter().cloned())?;
        check_distinct("capacities", named.map(|it| it.name.to_lowercase()))?;
        for Resource { amounts, .. } in &capacities {
            Error::check_length((amounts.len(), "capacities"), (names.len(), "machines"))?;
            Error::check_finite("a capacity", amounts.iter().copied())?;
        }
        Ok(Self { names, capacities })
    }

    /// Each machine's name, in order of the parts' numbers.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// What the machines hold of each resource.
    pub fn capacities(&self) -> &[Resource] {
        &self.capacities
    }

    /// The capacity for each of the sizes with these names, and a note on each guess.
    #[doc(hidden)]
    pub fn matched_to(&self, sizes: &[&str]) -> Result<(Vec<&Resource>, Vec<Message>), Error> {
        let called = |name: &str| {
            let is_so_called = |it: &&Resource| it.name.to_lowercase() == name.to_lowercase();
            self.capacities.iter().find(is_so_called).filter(|_| !name.is_empty())
        };
        let offered = Vec::from_iter(self.capacities.iter().map(|it| &*it.name));
        let is_unnamed = |names: &[&str]| names.iter().all(|name| name.is_empty());
        let goes_by_order = sizes.len() == offered.len()
            && (sizes.len() == 1 || is_unnamed(sizes) || is_unnamed(&offered));

        let mut notes = Vec::new();
        let matched: Vec<_> = if let Some(by_name) = sizes.iter().map(|it| called(it)).collect() {
            by_name
        } else if goes_by_order {
            let is_guess = match sizes.len() {
                1 => !is_unnamed(sizes) && !is_unnamed(&offered),
                _ => !is_unnamed(sizes) || !is_unnamed(&offered),
            };
            let (sizes, offered) = (listed(sizes), listed(&offered));
            notes.extend(is_guess.then(|| {
                message!("the sizes ({sizes}) were matched to the capacities ({offered}) in order")
            }));
            self.capacities.iter().collect()
        } else if let ([_], Some(only)) = (sizes, called("capacity")) {
            vec![only]
        } else {
            let (sizes, offered) = (listed(sizes), listed(&offered));
            return Err(Error::Ambiguous(message!(
                "each size needs a capacity of its name, but the vertices have sizes ({sizes}) \
                 and the machines capacities ({offered})"
            )));
        };
        for idle in offered.iter().filter(|&&name| matched.iter().all(|it| it.name != name)) {
            notes.push(message!("the capacity {idle:?} binds nothing: no size has that name"));
        }
        Ok((matched, notes))
    }
}

fn check_distinct(
    kind: &'static str,
    mut names: impl Iterator<Item = String>,
) -> Result<(), Error> {
    let mut seen = HashSet::new();
    let repeated = names.find(|name| !seen.insert(name.clone()));
    repeated.map_or(Ok(()), |name| Err(Error::RepeatedName { kind, name }))
}

fn listed(names: &[&str]) -> String {
    match names.iter().all(|name| name.is_empty()) {
        true => match names.len() {
            1 => "one column with no name".into(),
            count => format!("{count} columns with no names"),
        },
        false => names.join(", "),
    }
}
