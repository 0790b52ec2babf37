#include "bodies/surface_fit.hpp"

#include "bodies/cut_link_errors.hpp"
#include "bodies/geometry/cover.hpp"
#include "support/floating_point.hpp"
#include "support/lapack.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

using Kind = Variable::Kind;

// Lengths in cells: how far points and pieces count, and the width of the Gaussian that weights
// them.
constexpr double reach_from_metal = 4.2, reach_from_dielectric = 3.3, surface_reach = 2.5,
                 weight_spread = 2;

// Over that of a value.
constexpr double equation_weight = 10, surface_weight = 10, ridge = 1e-3;

class Fit {
  public:
    Fit(const Links& links, bool is_metal, Index piece)
        : links_(links), survey_(links.survey), lattice_(survey_.lattice), is_metal_(is_metal),
          pieces_(is_metal ? survey_.surface : survey_.interface), piece_(pieces_[piece]),
          reach_(is_metal ? reach_from_metal : reach_from_dielectric) {
        for (const Direction direction : both_directions) {
            const Ruler& ruler = lattice_[direction];
            const Index k = index_along(direction, piece_.cell);
            const double cell = std::max(
                {ruler.link(k).length(), ruler.link(k + 1).length(), ruler.volume(k).length()});
            (direction == Direction::r ? polynomial_.cell.r : polynomial_.cell.z) = cell;
        }
        points_ = {find_points(0), is_metal ? std::vector<Point>{} : find_points(1)};
        if (is_metal) {
            const std::size_t count = points_[0].size();
            unknowns_ = polynomial_.terms = count >= 16 && is_smooth() ? quintic
                                            : count >= 8               ? cubic
                                                                       : quadratic;
        }
    }

    /// At the fit's own piece, or at metal that faces it.
    std::optional<Form> field(const Piece& at) {
        if (std::max(points_[0].size(), points_[1].size()) < 4)
            return std::nullopt;
        if (!is_metal_)
            add_facing_metal();
        if (&at != &piece_)
            side_of_metal_ = side_of(at.outside);
        Place place = at.place;
        place.z += lattice_.z.shift_towards(place.z, piece_.place.z);
        Row slope{};
        polynomial_.add_slope(slope, side_of(at.outside), place, at.normal, -1);
        return solve(slope);
    }

    std::optional<Form> excess_flux(GridLink link, double conductance) {
        if (std::min(points_[0].size(), points_[1].size()) < 6 || !is_smooth())
            return std::nullopt;
        // The link may lie once round periodic ends from the piece.
        const Direction along = link.direction;
        const Point upper = point_on(along, link.k, link.line);
        const Place shift{0, lattice_.z.shift_towards(lattice_.place(upper).z, piece_.place.z)};

        Row excess{};
        for (const int sign : {-1, 1}) {
            const Point station = point_on(along, sign < 0 ? link.k - 1 : link.k, link.line);
            const Index side = side_of(survey_.dielectric_at(station));
            if (side < 0)
                return std::nullopt;
            polynomial_.add_derivative(excess, side, lattice_.place(station) + shift, 0, 0,
                                       sign * conductance);
        }
        const Interval face = lattice_[across(along)].volume(link.line);
        bool is_known = true;
        const auto add_part = [&](Interval part, Index medium) {
            is_known = is_known && (side_of(medium) >= 0 || part.length() <= 0);
            if (!is_known || part.length() <= 0)
                return;
            // At the centroid of the ring's part.
            const double middle =
                part.middle() +
                (along == Direction::z ? part.length() * part.length() / (12 * part.middle()) : 0);
            polynomial_.add_slope(excess, side_of(medium),
                                  Place::on(along, lattice_[along].face(link.k), middle) + shift,
                                  Place::on(along, 1, 0),
                                  -survey_.permittivity(medium) * lattice_.area(link, part) /
                                      links_.equations.unit);
        };
        double done = face.from;
        for (const Stretch& stretch : meeting(survey_.fill_of_face(link), face)) {
            add_part({done, stretch.from}, no_body);
            add_part({std::max(stretch.from, done), std::min(stretch.to, face.to)}, stretch.body);
            done = stretch.to;
        }
        add_part({done, face.to}, no_body);
        return is_known ? solve(excess) : std::nullopt;
    }

  private:
    using Row = Polynomial::Row;

    Index side_of(Index dielectric) const {
        return dielectric == medium(0) ? 0 : dielectric == medium(1) ? 1 : -1;
    }

    bool is_smooth() const {
        const std::vector<Pieces::Near> nearby = pieces_.around(piece_.place, 2);
        return (is_metal_ ? survey_.interface : survey_.surface).around(piece_.place, 2).empty() &&
               std::all_of(nearby.begin(), nearby.end(), [&](const Pieces::Near& near) {
                   const Piece& other = pieces_[near.piece];
                   return other.body == piece_.body && other.outside == piece_.outside &&
                          dot(other.normal, piece_.normal) > 0.8;
               });
    }

    // Side 0 is the outside, and side 1 the inside.
    Index medium(Index side) const { return side == 0 ? piece_.outside : piece_.body; }
    double cells_to(Place place) const {
        return norm({(place.r - piece_.place.r) / polynomial_.cell.r,
                     (place.z - piece_.place.z) / polynomial_.cell.z});
    }
    double lesser_permittivity() const {
        return std::min(survey_.permittivity(medium(0)),
                        survey_.permittivity(medium(is_metal_ ? 0 : 1)));
    }
    static double weight_at(double cells) {
        return std::exp(-cells * cells / (weight_spread * weight_spread));
    }

    void add_row(const Row& row, double weight, Form::Term value) {
        for (Index k = 0; k < unknowns_; ++k)
            matrix_.push_back(weight * row.at(k));
        values_.push_back({value.variable, weight * value.coefficient});
    }

    // Calls visit(place, sign of r) for a place, and for its image across the axis if that counts.
    template <class Visit>
    void with_image(Place place, double most_cells, const Visit& visit) const {
        const bool is_even =
            lattice_.is_axis(Side::inner) && links_.equations.azimuthal_mode == 0 && place.r > 0;
        for (const double sign : {1.0, -1.0})
            if (const Place image{sign * place.r, place.z};
                (sign > 0 || is_even) && cells_to(image) <= most_cells)
                visit(image, sign);
    }

    bool is_candidate(Point point, Index side) const {
        if (!lattice_.r.is_point(point.i) || !lattice_.z.is_point(point.j))
            return false;
        const Place offset = lattice_.place(point) - piece_.place;
        return cells_to(lattice_.place(point)) <= reach_ &&
               survey_.electrode_at(point) == no_body &&
               survey_.dielectric_at(point) == medium(side) &&
               (side == 0 ? 1 : -1) * dot(offset, piece_.normal) >= -0.5 * norm(offset);
    }

    // The nearest point in front of the piece, unless another surface lies between.
    std::optional<Point> first_point(Index side) const {
        const Place normal = (side == 0 ? 1 : -1) * piece_.normal;
        std::optional<Point> best;
        for (Index i = piece_.cell.i - 1; i <= piece_.cell.i + 1; ++i)
            for (Index j = piece_.cell.j - 1; j <= piece_.cell.j + 1; ++j)
                if (is_candidate({i, j}, side) &&
                    dot(lattice_.place({i, j}) - piece_.place, normal) > 0 &&
                    (!best || cells_to(lattice_.place({i, j})) < cells_to(lattice_.place(*best))))
                    best = {i, j};
        if (!best)
            return best;
        const double depth = dot(lattice_.place(*best) - piece_.place, normal);
        for (const Pieces* pieces : {&survey_.surface, &survey_.interface})
            for (const Pieces::Near& near : pieces->around(piece_.place, 1)) {
                const Piece& other = (*pieces)[near.piece];
                const double alignment = dot(other.normal, piece_.normal),
                             ahead = dot(near.place - piece_.place, normal);
                const bool is_own =
                    pieces == &pieces_ && other.body == piece_.body && alignment > 0;
                if (!is_own && std::abs(alignment) > 0.7 && ahead > 0 && ahead < depth)
                    return std::nullopt;
            }
        return best;
    }

    // Takes the points that links join to the first without meeting a surface.
    std::vector<Point> find_points(Index side) const {
        std::vector<Point> found;
        if (const std::optional<Point> first = first_point(side))
            found.push_back(*first);
        for (std::size_t k = 0; k < found.size(); ++k) {
            const Point point = found[k];
            for (const Direction direction : both_directions)
                for (const int sign : {-1, 1}) {
                    const Point next = point_on(direction, index_along(direction, point) + sign,
                                                index_along(across(direction), point));
                    if (is_candidate(next, side) &&
                        std::find(found.begin(), found.end(), next) == found.end() &&
                        is_clear(lattice_.link(lattice_.wrap(point), direction, sign), side))
                        found.push_back(next);
                }
        }
        return found;
    }

    bool is_clear(GridLink link, Index side) const {
        const Interval span = lattice_[link.direction].link(link.k);
        const auto fill = meeting(survey_.fill(link), span);
        return !links_.has_metal(link) &&
               std::none_of(fill.begin(), fill.end(), [&](const Stretch& stretch) {
                   return stretch.body != medium(side) && stretch.from < span.to &&
                          stretch.to > span.from;
               });
    }

    void add_point(Point point, Place place, Index side, Row value) {
        const Variable potential = links_.potential_at(lattice_.wrap(point));
        const double weight = weight_at(cells_to(place)) *
                              std::sqrt(survey_.permittivity(medium(side)) / lesser_permittivity());
        polynomial_.add_derivative(value, side, place, 0, 0, 1);
        // A thin coat's own points carry errors as large as those outside it.
        add_row(value, side == side_of_metal_ ? weight_at(cells_to(place)) : weight,
                {potential, 1});
        if (potential.kind == Kind::potential)
            add_equation(place, side, weight, potential.point());
    }

    void add_equation(Place place, Index side, double weight, Point with_the_source_of) {
        const Operator& plain = links_.equations;
        const double epsilon = survey_.permittivity(medium(side)) * plain.unit * plain.unit;
        const double turning = place.r != 0 ? plain.azimuthal_mode / place.r : 0;
        const double reaction = epsilon * turning * turning + plain.screening_squared;
        Row equation{};
        polynomial_.add_derivative(equation, side, place, 0, 0, reaction);
        polynomial_.add_derivative(equation, side, place, 0, 2, -epsilon);
        polynomial_.add_derivative(equation, side, place, 2, 0,
                                   place.r != 0 ? -epsilon : -2 * epsilon);
        if (place.r != 0)
            polynomial_.add_derivative(equation, side, place, 1, 0, -epsilon / place.r);
        const double diagonal = reaction + 2 * epsilon *
                                               (1 / (polynomial_.cell.r * polynomial_.cell.r) +
                                                1 / (polynomial_.cell.z * polynomial_.cell.z));
        add_row(equation, equation_weight * weight / diagonal,
                {Variable::at(Kind::density, with_the_source_of), 1});
    }

    // The unknown point nearest to a place, on one side if that has any.
    std::optional<Point> nearest_unknown(Place place, Index side) const {
        std::optional<Point> best;
        for (const Point point : points_[points_[side].empty() ? 1 - side : side])
            if (links_.potential_at(lattice_.wrap(point)).kind == Kind::potential &&
                (!best ||
                 norm(lattice_.place(point) - place) < norm(lattice_.place(*best) - place)))
                best = point;
        return best ? std::optional(lattice_.wrap(*best)) : best;
    }

    // A thin coat or gap holds too few points. The metal behind it takes their place.
    void add_facing_metal() {
        for (const Pieces::Near& near : survey_.surface.around(piece_.place, 3)) {
            const Piece& metal = survey_.surface[near.piece];
            if (!faces(metal, near.place, piece_))
                continue;
            const Index side = side_of(metal.outside);
            const std::optional<Point> source = nearest_unknown(near.place, side);
            with_image(near.place, reach_, [&](Place place, double) {
                const double weight = weight_at(cells_to(place)) * surface_weight *
                                      survey_.permittivity(medium(side)) / lesser_permittivity();
                Row value{};
                polynomial_.add_derivative(value, side, place, 0, 0, 1);
                add_row(value, weight, {{Kind::electrode, metal.body}, 1});
                if (source)
                    add_equation(place, side, weight, *source);
            });
        }
    }

    void add_surface() {
        for (const Pieces::Near& near : pieces_.around(piece_.place, 3)) {
            const Piece& other = pieces_[near.piece];
            const Place offset = near.place - piece_.place;
            if (other.body != piece_.body || other.outside != piece_.outside ||
                dot(other.normal, piece_.normal) < 0.5 ||
                std::abs(dot(offset, piece_.normal)) >
                    0.5 * norm(offset) + 1e-6 * polynomial_.cell.z)
                continue;
            with_image(near.place, surface_reach, [&](Place place, double sign) {
                const double weight = surface_weight * weight_at(cells_to(place));
                Row value{};
                polynomial_.add_derivative(value, 0, place, 0, 0, 1);
                if (is_metal_) {
                    add_row(value, weight, {{Kind::electrode, piece_.body}, 1});
                    return;
                }
                polynomial_.add_derivative(value, 1, place, 0, 0, -1);
                add_row(value, weight, {});

                const Place normal{sign * other.normal.r, other.normal.z};
                const double outside = survey_.permittivity(medium(0)),
                             inside = survey_.permittivity(medium(1));
                Row jump{};
                polynomial_.add_slope(jump, 0, place, normal, outside);
                polynomial_.add_slope(jump, 1, place, normal, -inside);
                const double cell =
                    1 / norm({normal.r / polynomial_.cell.r, normal.z / polynomial_.cell.z});
                add_row(jump, weight * cell / std::sqrt(outside * inside),
                        {{Kind::charge, near.piece},
                         -links_.source_of(other) * links_.equations.unit / other.area});
            });
        }
    }

    void add_rows() {
        const std::vector<Row> errors =
            is_metal_ ? errors_of_cut_links(links_, piece_, points_[0], polynomial_)
                      : std::vector<Row>{};
        for (const Index side : {0, 1})
            for (std::size_t k = 0; k < points_[side].size(); ++k)
                with_image(lattice_.place(points_[side][k]), reach_, [&](Place place, double) {
                    add_point(points_[side][k], place, side, is_metal_ ? errors[k] : Row{});
                });
        add_surface();
        // This only settles terms that nothing else does, and leaves a linear potential exact.
        for (Index k = 0; k < unknowns_; ++k) {
            Row row{};
            row.at(k) = 1;
            add_row(row, k % polynomial_.terms < 3 ? 1e-9 : ridge, {});
        }
    }

    // Gives a combination of the polynomials' terms as a form in the rows' values. Their weights
    // are the shortest solution of (the matrix transposed) weights = combination.
    std::optional<Form> solve(const Row& combination) {
        add_rows();
        const int unknowns = static_cast<int>(unknowns_), rows = static_cast<int>(values_.size()),
                  one = 1;
        std::vector<double> weights(rows), work(64 * unknowns_);
        std::copy_n(combination.begin(), unknowns, weights.begin());
        const int work_size = static_cast<int>(work.size());
        int info = 0;
        {
            const HostFloatingPoint host;
            dgels_("N", &unknowns, &rows, &one, matrix_.data(), &unknowns, weights.data(), &rows,
                   work.data(), &work_size, &info, 1);
        }
        if (info != 0)
            return std::nullopt;
        Form field;
        for (int k = 0; k < rows; ++k)
            field.add(values_[k].variable, weights[k] * values_[k].coefficient);
        return field;
    }

    const Links& links_;
    const Survey& survey_;
    const Lattice& lattice_;
    bool is_metal_;
    const Pieces& pieces_;
    const Piece& piece_;
    double reach_;
    Index side_of_metal_ = -1; // where the field is wanted on metal that faces the piece
    Polynomial polynomial_{piece_.place, {}, cubic};
    Index unknowns_ = 2 * cubic;
    std::array<std::vector<Point>, 2> points_; // on each side
    std::vector<double> matrix_;               // row after row
    std::vector<Form::Term> values_;
};

} // namespace

std::optional<Form> fitted_field(const Links& links, bool is_metal, Index piece) {
    const Piece& own = (is_metal ? links.survey.surface : links.survey.interface)[piece];
    if (const Index cover = is_metal ? cover_of(links.survey, own) : -1; cover >= 0)
        if (std::optional<Form> field = Fit(links, false, cover).field(own))
            return field;
    return Fit(links, is_metal, piece).field(own);
}

std::optional<Form> fitted_excess_flux(const Links& links, GridLink link, double conductance) {
    const Lattice& lattice = links.survey.lattice;
    const Ruler& ruler = lattice[link.direction];
    if (!ruler.is_point(link.k - 1) || !ruler.is_point(link.k))
        return std::nullopt;
    const Place centre = Place::on(link.direction, ruler.face(link.k),
                                   lattice[across(link.direction)].place(link.line));
    const Index piece = links.survey.interface.nearest(centre, [](const Piece&) { return true; });
    return piece < 0 ? std::nullopt : Fit(links, false, piece).excess_flux(link, conductance);
}

} // namespace axipoisson::detail
