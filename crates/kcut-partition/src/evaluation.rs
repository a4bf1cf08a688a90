//! The figures of a partition, whoever made it.

use kcut_core::{
    Assignment, Buckets, Error, ExactWeight, Input, Message, Node, Objective, Resource, Setting,
    Value, Weight, Weights, message,
};

use crate::cost::Pricing;
use crate::request::Request;
use crate::request::demand::{Demand, Demands};

/// What [`evaluate`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// The weight of the edges between different parts, which METIS calls the edge cut. For a netlist,
    /// that of the cut nets, or their connectivity if that is the request's objective.
    pub weight: ExactWeight,
    /// What a partitioner would minimise: see [`KCut::cost`](kcut_core::KCut::cost).
    pub cost: ExactWeight,
    /// The number of vertices whose part has another number than in the request's start, if it has one.
    pub moved: Option<usize>,
    /// The communication volume, as METIS counts it: each vertex sends one
    /// [message](kcut_core::Graph::message_sizes) to each other part that it has a neighbour in. For a netlist,
    /// the value of [`Objective::Connectivity`].
    pub volume: ExactWeight,
    /// The size of the largest part, divided by the mean size. It is 1 if all are equal. With shares,
    /// machines or several resources, it is the most that any part has of any resource, divided by its share.
    pub balance: f64,
    /// How much of each resource the parts hold, if there are several resources or machines.
    pub loads: Vec<Resource>,
    /// The parts, by rising number.
    pub parts: Vec<PartFigures>,
    /// A sentence for each way in which it breaks the request's `together`, `apart`, `fixed` and `allowed`.
    pub broken_limits: Vec<String>,
    /// A sentence for each guess that was made.
    pub notes: Vec<Message>,
    /// The places of the parts that each cut net lies in, and the cut nets of each part.
    spans: Buckets<u32>,
    cut_nets: Buckets<usize>,
}

impl Evaluation {
    /// The heaviest [border](PartFigures::border) of any part. A parallel solver waits for that part.
    pub fn worst_border(&self) -> ExactWeight {
        self.parts.iter().map(|part| &part.border).max().cloned().unwrap_or_default()
    }

    /// The most [neighbours](Self::neighbours) that any part has.
    pub fn most_neighbours(&self) -> usize {
        self.parts.iter().map(|part| self.neighbours(part).len()).max().unwrap_or(0)
    }

    /// The numbers of the parts that an edge or a net joins to `part`, in rising order.
    ///
    /// They are found when asked for, since one large net makes all parts neighbours.
    pub fn neighbours(&self, part: &PartFigures) -> Vec<usize> {
        let Ok(place) = self.parts.binary_search_by_key(&part.number, |it| it.number) else {
            return Vec::new();
        };
        let spans = self.cut_nets.get(place).iter().flat_map(|&net| self.spans.get(net));
        let mut others = Vec::from_iter(spans.map(|&other| self.parts[other as usize].number));
        others.sort();
        others.dedup();
        others.retain(|&other| other != part.number);
        others
    }
}

/// One part of an [`Evaluation`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PartFigures {
    /// The number that the partition gives it.
    pub number: usize,
    /// The sum of its vertices' sizes, in the first resource.
    pub size: ExactWeight,
    /// Whether it holds more of some resource than its machine can.
    pub is_overloaded: bool,
    /// The weight of the edges or nets that join it to other parts.
    pub border: ExactWeight,
    /// The number of connected pieces that it has: 1 if it is connected, and 0 if it is empty.
    pub pieces: usize,
}

/// Scores any partition of a graph or a netlist. Of the request, only what describes the sizes, the
/// parts' shares or machines, the places of single vertices, and the cost counts.
///
/// `parts` has a number for each vertex, in order of index. If the numbers leave it open whether some
/// parts are empty, `k` says how many there are; without it, a note says what was assumed.
///
/// ```
/// let path = kcut::Graph::from_edges([("a", "b", 5), ("b", "c", 1), ("c", "d", 2)])?;
/// let found = kcut::evaluate(&path, &[0, 1, 0, 0], None, &kcut::Request::default())?;
/// assert_eq!(format!("{} {} {}", found.weight, found.volume, found.balance), "6 3 1.5");
/// assert_eq!(found.parts[0].pieces, 2);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If there is not one number and one size for each vertex, or the numbers do not make `k` parts.
pub fn evaluate<'a>(
    input: impl Into<Input<'a>>,
    parts: &[usize],
    k: Option<usize>,
    request: &Request,
) -> Result<Evaluation, Error> {
    let input = input.into();
    let vertices = input.vertex_count();
    Error::check_length((parts.len(), "part numbers"), (vertices, "vertices"))?;
    if vertices == 0 {
        return Err(Error::EmptyGraph);
    }
    let k = k.or(request.part_counts().next().map(|(_, count)| count));
    k.map_or(Ok(()), |k| request.check_part_count(input, k))?;
    if let Some(start) = &request.start {
        Error::check_length((start.len(), "parts in the start"), (vertices, "vertices"))?;
    }
    request.check_places(input.vertices())?;
    let (pricing, demands) =
        (Pricing::new(input, request)?, Demands::new(input.vertices(), request)?);
    let moved = pricing.moved(parts.iter().copied());
    let (numbers, note) = part_numbers(parts, k)?;
    let place_of = |number: &usize| numbers.partition_point(|other| other < number) as u32;
    let parts = Assignment { of: parts.iter().map(place_of).collect(), count: numbers.len() };

    let (survey, cost) = (Survey::of(input, &parts)?, pricing.cost(&parts, moved));
    let loads = Vec::from_iter(demands.each.iter().map(|demand| demand.loads(&parts)));
    let resources = || demands.each.iter().zip(&loads);
    let is_overloaded = |place: usize| {
        resources()
            .any(|(it, loads)| it.capacities.is_some_and(|most| loads[place] > most[place].into()))
    };
    // Machines go by their places, also in a partition that counts from 1.
    let part_of = |vertex: usize| match parts.of[vertex] as usize {
        place if request.machines.is_some() => place,
        place => numbers[place],
    };
    let borders = survey.borders();
    let figures = |(place, border): (usize, _)| PartFigures {
        number: numbers[place],
        size: loads[0][place].clone(),
        is_overloaded: is_overloaded(place),
        border,
        pieces: survey.pieces[place],
    };
    Ok(Evaluation {
        weight: pricing.weight(&parts, &cost),
        cost,
        moved,
        volume: input.weigh(&parts, Objective::Volume),
        balance: resources().map(|(demand, loads)| balance(demand, loads)).fold(1.0, f64::max),
        loads: demands.loads(&parts),
        parts: borders.into_iter().enumerate().map(figures).collect(),
        broken_limits: request.misplacements(input.vertices(), part_of),
        notes: note.into_iter().chain(demands.notes).collect(),
        cut_nets: survey.nets_by_part(),
        spans: survey.spans,
    })
}

/// The numbers of all parts in rising order, the empty ones too, and a note if that is a guess.
fn part_numbers(parts: &[usize], k: Option<usize>) -> Result<(Vec<usize>, Option<Message>), Error> {
    let mut used = parts.to_vec();
    used.sort_unstable();
    used.dedup();
    let (count, first, last) = (used.len(), used[0], used[used.len() - 1]);
    let could_count_from_zero = last < parts.len();
    Ok(match k {
        Some(k) if last < k => ((0..k).collect(), None),
        Some(k) if last == k && first > 0 => ((1..=k).collect(), None),
        Some(k) if count == k => (used, None),
        Some(k) => {
            let expected =
                format!("a number that suits the {count} parts in use, from {first} to {last}");
            return Err(Error::invalid(Setting::K, k, expected));
        }
        None if count - 1 == last || !could_count_from_zero => (used, None),
        None if first == 0 && 2 * count > last => {
            let note = message!(
                "the parts go from 0 to {last}, so the unused numbers are empty parts ({} leaves \
                 them out)",
                Setting::K.with(Value::Number(count))
            );
            ((0..=last).collect(), Some(note))
        }
        None => {
            let note = message!(
                "only the {count} numbers in use, from {first} to {last}, are parts ({} counts \
                 from 0, with empty parts)",
                Setting::K.with(Value::Number(last + 1))
            );
            (used, Some(note))
        }
    })
}

/// The largest load of one resource, over its share. A part with no share is left out.
fn balance(demand: &Demand<'_>, loads: &[ExactWeight]) -> f64 {
    let share = |part: usize| demand.shares.map_or(Weight::ONE, |shares| shares[part]);
    let all_shares: ExactWeight = (0..loads.len()).map(share).sum();
    let total: ExactWeight = loads.iter().map(ExactWeight::truncated).sum();
    let fullness = |(part, load): (usize, &ExactWeight)| {
        let due = total.clone().times(share(part));
        let held = load.clone().times(all_shares.truncated());
        (due > ExactWeight::default()).then(|| held.ratio_to(&due))
    };
    loads.iter().enumerate().filter_map(fullness).fold(1.0, f64::max)
}

/// What one pass over the nets shows. An edge is a net of two cells.
struct Survey {
    /// The parts that each cut net lies in, and its weight.
    spans: Buckets<u32>,
    weights: Weights,
    /// The number of pieces of each part.
    pieces: Vec<usize>,
}

impl Survey {
    fn of(input: Input<'_>, parts: &Assignment) -> Result<Self, Error> {
        let (mut spans, mut weights) = (Buckets::default(), Weights::default());
        let (mut is_spanned, mut span) = (vec![false; parts.count], Vec::new());
        let mut visit = |cells: &[Node], weight: Weight| -> Result<(), Error> {
            for &cell in cells {
                if !is_spanned[parts.node(cell)] {
                    is_spanned[parts.node(cell)] = true;
                    span.push(parts.of[cell]);
                }
            }
            if span.len() > 1 {
                span.sort_unstable();
                spans.try_push(&span)?;
                weights.push(weight)?;
            }
            span.drain(..).for_each(|part| is_spanned[part as usize] = false);
            Ok(())
        };
        match input {
            Input::Graph(graph) => graph.terms().try_for_each(|(u, v, it)| visit(&[u, v], it))?,
            Input::Netlist(netlist) => {
                netlist.weighed_nets().try_for_each(|(cells, it)| visit(cells, it))?
            }
        }
        Ok(Self { spans, weights, pieces: input.pieces(&parts.of, parts.count) })
    }

    fn cut_nets(&self) -> impl Iterator<Item = (&[u32], Weight)> {
        self.spans.iter().zip(self.weights.iter())
    }

    fn borders(&self) -> Vec<ExactWeight> {
        let mut borders = vec![ExactWeight::default(); self.pieces.len()];
        for (span, weight) in self.cut_nets() {
            span.iter().for_each(|&part| borders[part as usize].add(weight));
        }
        borders
    }

    fn nets_by_part(&self) -> Buckets<usize> {
        let spans = self.spans.iter().enumerate();
        let incidences =
            spans.flat_map(|(net, span)| span.iter().map(move |&it| (it as usize, net)));
        Buckets::new(self.pieces.len(), incidences)
    }
}
