// Prints a seeded, unweighted graph of about so many edges, as a METIS file or an edge list.
//
//     large_graph geometric|mesh|social EDGES SEED metis|edges
//
// It is in C++ so that a billion edges take minutes, and only `social` holds its edges in memory.

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <numeric>
#include <random>
#include <string>
#include <vector>

using Vertex = uint32_t;
using Random = std::mt19937_64;

struct Graph {
    Vertex vertices;
    // Appends a vertex's neighbours, in rising order.
    std::function<void(Vertex, std::vector<Vertex>&)> list_neighbours;
};

// The cells of a box of hexahedra, layer by layer. The sides are as 7 to 5 to 4.
Graph mesh(double edges) {
    const double unit = std::cbrt(edges / (3 * 7 * 5 * 4));
    const Vertex width = 7 * unit + 1, depth = 5 * unit + 1, height = 4 * unit + 1;
    const Vertex layer = width * depth;
    return {layer * height, [=](Vertex v, std::vector<Vertex>& row) {
                const Vertex x = v % width, y = v % layer / width, z = v / layer;
                if (z > 0) row.push_back(v - layer);
                if (y > 0) row.push_back(v - width);
                if (x > 0) row.push_back(v - 1);
                if (x + 1 < width) row.push_back(v + 1);
                if (y + 1 < depth) row.push_back(v + width);
                if (z + 1 < height) row.push_back(v + layer);
            }};
}

// Random points of a cube, each joined to about 16 others: those within a distance of 1. They are
// numbered by the unit cell that they lie in.
Graph geometric(double edges, Random& random) {
    const double points_per_cell = 16 / (4 * M_PI / 3);
    const int side = std::cbrt(edges / 8 / points_per_cell) + 1;
    std::poisson_distribution<int> count(points_per_cell);
    std::uniform_real_distribution<float> offset(0, 0.999f);
    std::vector<std::array<float, 3>> points;
    std::vector<Vertex> cell_starts{0};
    for (int z = 0; z < side; z++)
        for (int y = 0; y < side; y++)
            for (int x = 0; x < side; x++) {
                for (int left = count(random); left > 0; left--)
                    points.push_back({x + offset(random), y + offset(random), z + offset(random)});
                cell_starts.push_back(points.size());
            }
    const Vertex vertices = points.size();
    return {vertices, [side, points = std::move(points), cell_starts = std::move(cell_starts)](
                          Vertex v, std::vector<Vertex>& row) {
                const auto [px, py, pz] = points[v];
                const auto low = [](float at) { return std::max(int(at) - 1, 0); };
                const auto high = [&](float at) { return std::min(int(at) + 2, side); };
                for (int z = low(pz); z < high(pz); z++)
                    for (int y = low(py); y < high(py); y++) {
                        const Vertex* cells = &cell_starts[(size_t(z) * side + y) * side];
                        for (Vertex u = cells[low(px)]; u < cells[high(px)]; u++) {
                            const float dx = points[u][0] - px, dy = points[u][1] - py,
                                        dz = points[u][2] - pz;
                            if (dx * dx + dy * dy + dz * dz < 1 && u != v) row.push_back(u);
                        }
                    }
            }};
}

// Degrees and circles of friends in power laws, with shuffled numbers. A fifth of the ties lead
// out of the circle.
Graph social(double edges, Random& random) {
    const Vertex vertices = edges / 8;
    std::uniform_real_distribution<double> chance(0, 1);
    const auto pareto = [&](double least, double shape, double most) {
        return Vertex(std::min(least * std::pow(1 - chance(random), -1 / shape), most));
    };
    std::vector<Vertex> numbers(vertices), inward, outward;
    std::iota(numbers.begin(), numbers.end(), 0);
    std::shuffle(numbers.begin(), numbers.end(), random);

    std::vector<std::vector<Vertex>> rows(vertices);
    const auto tie_in_pairs = [&](std::vector<Vertex>& ends) {
        std::shuffle(ends.begin(), ends.end(), random);
        for (size_t place = 1; place < ends.size(); place += 2) {
            const Vertex u = ends[place - 1], v = ends[place];
            if (u != v) rows[u].push_back(v), rows[v].push_back(u);
        }
        ends.clear();
    };
    for (Vertex first = 0, end; first < vertices; first = end) {
        end = std::min(first + pareto(20, 1, vertices / 20.0), vertices);
        for (Vertex member = first; member < end; member++)
            for (Vertex ties = pareto(6.7, 1.5, vertices / 100.0); ties > 0; ties--)
                (chance(random) < 0.2 ? outward : inward).push_back(numbers[member]);
        tie_in_pairs(inward);
    }
    tie_in_pairs(outward);
    for (auto& row : rows) {
        std::sort(row.begin(), row.end());
        row.erase(std::unique(row.begin(), row.end()), row.end());
    }
    return {vertices, [rows = std::move(rows)](Vertex v, std::vector<Vertex>& row) { row = rows[v]; }};
}

void append(std::string& text, uint64_t number, char after) {
    char digits[20];
    text.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr).push_back(after);
}

void print(const Graph& graph, bool as_metis) {
    std::vector<Vertex> row;
    const auto row_of = [&](Vertex v) -> const auto& {
        row.clear();
        graph.list_neighbours(v, row);
        return row;
    };
    std::string text;
    if (as_metis) {
        uint64_t arcs = 0;
        for (Vertex v = 0; v < graph.vertices; v++) arcs += row_of(v).size();
        append(text, graph.vertices, ' ');
        append(text, arcs / 2, '\n');
    }
    for (Vertex v = 0; v < graph.vertices; v++) {
        for (const Vertex u : row_of(v)) {
            if (as_metis) {
                append(text, u + 1, u == row.back() ? '\n' : ' ');
            } else if (v < u) {
                append(text, v + 1, ' ');
                append(text, u + 1, '\n');
            }
        }
        if (as_metis && row.empty()) text.push_back('\n');
        if (text.size() > 1 << 20 || v + 1 == graph.vertices) {
            fwrite(text.data(), 1, text.size(), stdout);
            text.clear();
        }
    }
}

int main(int, char** arguments) {
    const std::string family = arguments[1], format = arguments[4];
    const double edges = std::stod(arguments[2]);
    Random random(std::stoull(arguments[3]));
    print(family == "mesh"        ? mesh(edges)
          : family == "geometric" ? geometric(edges, random)
                                  : social(edges, random),
          format == "metis");
    return fflush(stdout) != 0 || ferror(stdout);
}
