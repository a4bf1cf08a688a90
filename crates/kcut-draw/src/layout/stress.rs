//! A graph whose distances on the page follow those along its edges: stress, lowered by stochastic
//! gradient descent (Zheng, Pawar and Goodman, 2018).

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::diagram::Diagram;
use crate::map::Point;

const ROUNDS: usize = 60;

/// A point for each node, with edges about 1 long.
pub(super) fn points(diagram: &Diagram) -> Vec<Point> {
    let mut points = embed(&distances(diagram));
    turn_level(&mut points);
    points
}

/// Shortest paths, in which edges at a hub are longer to make room, and so are cut edges.
fn distances(diagram: &Diagram) -> Vec<Vec<f64>> {
    let (count, neighbours) = (diagram.nodes.len(), diagram.neighbours());
    let mut distance = vec![vec![f64::INFINITY; count]; count];
    for link in &diagram.links {
        let [u, v] = link.ends;
        let crowd = (neighbours[u].len() + neighbours[v].len()) as f64;
        let length = 0.45 * crowd.sqrt() + if link.is_cut { 0.4 } else { 0.0 };
        (distance[u][v], distance[v][u]) = (length, length);
    }
    for via in 0..count {
        let onward = distance[via].clone();
        for row in &mut distance {
            let so_far = row[via];
            row.iter_mut()
                .zip(&onward)
                .for_each(|(direct, rest)| *direct = direct.min(so_far + rest));
        }
    }
    let longest =
        distance.iter().flatten().copied().filter(|it| it.is_finite()).fold(1.0, f64::max);
    distance
        .iter_mut()
        .flatten()
        .filter(|it| it.is_infinite())
        .for_each(|apart| *apart = 0.7 * longest + 0.5);
    distance
}

fn embed(distance: &[Vec<f64>]) -> Vec<Point> {
    let mut random = Pcg64::seed_from_u64(1961);
    let mut points: Vec<Point> =
        distance.iter().map(|_| [random.random(), random.random()]).collect();
    let mut pairs: Vec<_> = (0..points.len()).flat_map(|u| (0..u).map(move |v| (u, v))).collect();
    let mut rate = distance.iter().flatten().fold(1.0, |most: f64, it| most.max(it * it));
    for _ in 0..ROUNDS {
        pairs.shuffle(&mut random);
        for &(u, v) in &pairs {
            let (due, delta) =
                (distance[u][v], [0, 1].map(|axis| points[u][axis] - points[v][axis]));
            let found = (delta[0] * delta[0] + delta[1] * delta[1]).sqrt().max(1e-9);
            let share = (rate / (due * due)).min(1.0) * (found - due) / (2.0 * found);
            for axis in [0, 1] {
                points[u][axis] -= share * delta[axis];
                points[v][axis] += share * delta[axis];
            }
        }
        rate *= 0.85;
    }
    points
}

/// Centres the points, and turns their longest axis level.
fn turn_level(points: &mut [Point]) {
    let mean = [0, 1]
        .map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    points.iter_mut().for_each(|point| *point = [point[0] - mean[0], point[1] - mean[1]]);
    let moment = |a: usize, b: usize| points.iter().map(|point| point[a] * point[b]).sum::<f64>();
    let (sin, cos) = ((2.0 * moment(0, 1)).atan2(moment(0, 0) - moment(1, 1)) / 2.0).sin_cos();
    points.iter_mut().for_each(|point| {
        *point = [cos * point[0] + sin * point[1], cos * point[1] - sin * point[0]]
    });
}
