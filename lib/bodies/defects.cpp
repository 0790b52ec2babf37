#include "bodies/defects.hpp"

#include "support/fail.hpp"
#include "support/interrupt.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

using Kind = Variable::Kind;

// The integral of the bounded dielectrics' permittivity less 1 over a point's volume, in the
// caller's unit. Lines along the surface's normal cut it cleanly.
double excess_permittivity(const Survey& survey, Point point) {
    const Lattice& lattice = survey.lattice;
    const Index piece =
        survey.interface.nearest(lattice.place(point), [](const Piece&) { return true; });
    const Direction along =
        piece < 0 ? Direction::z : main_direction(survey.interface[piece].normal);
    const Interval length = lattice[along].volume(index_along(along, point));
    const Interval width = lattice[across(along)].volume(index_along(across(along), point));
    constexpr int lines = 6;
    double sum = 0;
    for (Index body = 0; body < std::ssize(survey.dielectrics); ++body)
        for (int line = 0; survey.is_bounded(body) && line < lines; ++line) {
            const double at = width.from + (line + 0.5) / lines * width.length();
            for (const Interval span :
                 survey.dielectrics[body].spans(along, at, std::array{length.from, length.to})) {
                const Interval inside{std::max(span.from, length.from),
                                      std::min(span.to, length.to)};
                sum += (survey.permittivity(body) - 1) * std::max(inside.length(), 0.0) *
                       (along == Direction::r ? inside.middle() : at);
            }
        }
    return sum * width.length() / lines;
}

[[noreturn]] void fail_for_size(bool has_screened_dielectric) {
    fail("the bodies change the equations of more than ", max_surface_points, " surface points (",
         has_screened_dielectric ? "with screening, all points in a bounded dielectric count"
                                 : "points that border on them",
         "), which is the limit; use a coarser grid or smaller bodies");
}

} // namespace

Defects::Defects(Links& links)
    : electrode_fluxes(links.survey.electrodes.size()), links_(links), survey_(links.survey) {
    const Lattice& lattice = survey_.lattice;
    share_out_charges();
    std::set<Point> points;
    for (const GridLink link : survey_.cut_links)
        for (const int sign : {-1, 1})
            points.insert(lattice.end(link, sign));
    for (const auto& [point, charge] : cell_charges_)
        points.insert(point);
    const bool is_screened =
        links.equations.screening_squared > 0 && !survey_.dielectric_runs.empty();
    Index inside = 0;
    for (const BodyRun& run : survey_.dielectric_runs)
        for (Index j = run.columns.first; is_screened && j < run.columns.end; ++j) {
            points.insert({run.i, j});
            if (++inside > max_surface_points)
                fail_for_size(true);
        }
    for (const Point point : points) {
        poll_interrupt();
        if (lattice.r.is_point(point.i) && lattice.z.is_point(point.j) &&
            survey_.electrode_at(point) == no_body)
            add_point(point);
        if (std::ssize(equations) > max_surface_points)
            fail_for_size(is_screened);
    }
    add_results();
}

// A charge belongs to its cell's point, unless metal lies between the two.
void Defects::share_out_charges() {
    for (Index k = 0; k < survey_.interface.size(); ++k) {
        const Piece& piece = survey_.interface[k];
        const Form source({Kind::charge, k}, links_.source_of(piece));
        excess.add(source);
        const Direction direction = main_direction(piece.normal);
        const GridLink link = survey_.link_through(piece, direction);
        const double point = survey_.lattice.place(piece.cell)[direction],
                     place = piece.place[direction];
        const auto between =
            meeting(survey_.metal(link), {std::min(point, place), std::max(point, place)});
        const Index electrode = between.empty()
                                    ? survey_.electrode_at(piece.cell)
                                    : (place > point ? between.back() : between.front()).body;
        if (electrode != no_body)
            electrode_fluxes[electrode].add(source, -1);
        else
            cell_charges_[piece.cell].add(source);
    }
}

// The mode's term is weighted by the permittivity, and screening is not.
Form Defects::reaction_defect(Point point, double permittivity) const {
    const Operator& plain = links_.equations;
    const double measure = plain.radial.measure[point.i] * plain.axial.measure[point.j];
    double defect = (permittivity - 1) * plain.screening_squared * measure;
    const double r = survey_.lattice.r.place(point.i) / plain.unit;
    if (plain.azimuthal_mode > 0 && r > 0) {
        const Lattice& lattice = survey_.lattice;
        const auto pieces = survey_.interface.around(lattice.place(point), 0);
        const double weight = plain.radial.weight[point.i] * plain.axial.weight[point.j];
        const double added = pieces.empty()
                                 ? (permittivity - 1) * weight
                                 : excess_permittivity(survey_, point) / std::pow(plain.unit, 3);
        defect += plain.azimuthal_mode / r * (plain.azimuthal_mode / r) *
                  ((permittivity - 1) * weight - added);
    }
    return {links_.potential_at(point), defect};
}

// The defect is the permittivity times the plain outflow, less the true outflow, plus the charge.
void Defects::add_point(Point point) {
    const Lattice& lattice = survey_.lattice;
    const double permittivity = survey_.permittivity(survey_.bounded_dielectric_at(point));
    const Variable own = links_.potential_at(point);
    Form defect = reaction_defect(point, permittivity);
    if (const auto charge = cell_charges_.find(point); charge != cell_charges_.end())
        defect.add(charge->second);

    Balance balance;
    double stiffness = 0;
    for (const Direction direction : both_directions)
        for (const int sign : {-1, 1}) {
            const GridLink link = lattice.link(point, direction, sign);
            const std::optional<Gap> plain = links_.plain(link);
            stiffness += plain ? permittivity * plain->conductance : 0;
            if (!survey_.cut_links.contains(link))
                continue;
            Form change = plain ? Form().add(plain->flux(), sign * permittivity) : Form();
            if (const Gap* const gap = links_.gap_at_end(link, -sign)) {
                const Variable other = sign < 0 ? gap->low : gap->high;
                if (other.kind == Kind::electrode)
                    balance.gaps.emplace_back(other, gap->conductance);
                change.add(other.kind == Kind::electrode ? gap->extra : gap->flux(), -sign);
            }
            defect.add(change.simplify());
        }

    balance.into_metal = Form(defect).add(Variable::at(Kind::response, point), -permittivity);
    for (const auto& [electrode, conductance] : balance.gaps) {
        defect.add(own, -conductance).add(electrode, conductance);
        stiffness += conductance;
    }
    if (defect.simplify().empty() && balance.gaps.empty())
        return;
    add_side_node(point, defect, permittivity);
    if (own.kind != Kind::potential)
        return;
    if (balance.gaps.empty() && !defect.has(Kind::potential) && !defect.has(Kind::electrode)) {
        charges.emplace_back(point, Form().add(defect, 1 / permittivity));
        return;
    }
    // Scaled so, it turns into own = electrode as the surface nears the point.
    defect.add(Variable::at(Kind::response, point), -permittivity);
    equations.emplace_back(point, Form().add(defect, stiffness > 0 ? -1 / stiffness : -1));
    if (!balance.gaps.empty())
        balances_.emplace(point, std::move(balance));
}

// The field on a side balances the half volume next to it, so it takes up that volume's defect.
void Defects::add_side_node(Point node, const Form& defect, double permittivity) {
    const Lattice& lattice = survey_.lattice;
    if (!lattice.on_nodes)
        return;
    for (const Direction direction : {Direction::z, Direction::r})
        for (const int outward : {-1, 1}) {
            const Side side = side_at(direction, outward);
            const GridLink link = lattice.link(node, direction, outward);
            if (lattice.kind(side) == Boundary::neumann ||
                lattice[direction].is_point(link.k + (outward < 0 ? -1 : 0)))
                continue;
            const Operator& plain = links_.equations;
            const Line& other = plain.along(side);
            const Terminal& terminal = plain.border(side);
            const double weight = link.line == 0 && other.low.kind != Boundary::periodic
                                      ? plain.border(side_at(across(direction), -1)).weight
                                  : link.line == other.points.end - 1 ? other.high.weight
                                                                      : other.weight[link.line];
            const double plain_area = weight * terminal.permittivity * terminal.area;
            const double true_area =
                survey_.meets_bounded_dielectric(link) ? links_.weighted_area(link) : plain_area;
            faces.push_back({link, Form().add(defect, outward / (true_area * plain.unit)),
                             permittivity * plain_area / true_area});
            return;
        }
}

Form Defects::fall(const Gap& gap) const {
    const bool ends_in_metal = gap.high.kind == Kind::electrode;
    const Variable point = ends_in_metal ? gap.low : gap.high,
                   electrode = ends_in_metal ? gap.high : gap.low;
    if (point.kind != Kind::potential || electrode.kind != Kind::electrode)
        return Form(gap.low, 1).add(gap.high, -1);
    const Balance& balance = balances_.at(point.point());
    Form sum = balance.into_metal;
    double total = 0;
    for (const auto& [other, conductance] : balance.gaps) {
        if (other != electrode)
            sum.add(other, conductance).add(electrode, -conductance);
        total += conductance;
    }
    return Form().add(sum, (ends_in_metal ? 1 : -1) / total);
}

void Defects::add_results() {
    const Lattice& lattice = survey_.lattice;
    for (const GridLink link : survey_.cut_links) {
        if (!links_.has_metal(link))
            continue;
        const double face = lattice[link.direction].face(link.k);
        const auto distance = [face](const Gap& gap) {
            return std::abs(std::clamp(face, gap.span.from, gap.span.to) - face);
        };
        const Gap* nearest = nullptr;
        for (const Gap& gap : links_.gaps(link)) {
            const Form flux = Form(gap.extra).add(fall(gap), gap.conductance);
            if (gap.low.kind == Kind::electrode)
                electrode_fluxes[gap.low.a].add(flux);
            if (gap.high.kind == Kind::electrode)
                electrode_fluxes[gap.high.a].add(flux, -1);
            if (nearest == nullptr || distance(gap) < distance(*nearest))
                nearest = &gap;
        }
        if (nearest != nullptr && links_.plain(link))
            faces.push_back({link, nearest->slope
                                       ? Form(*nearest->slope, -1)
                                       : Form().add(fall(*nearest), 1 / nearest->span.length())});
    }

    // Neumann data are slopes, so the flux that they bring in depends on what lies at the side.
    for (const Direction direction : both_directions)
        for (const int outward : {-1, 1}) {
            if (lattice.kind(side_at(direction, outward)) != Boundary::neumann)
                continue;
            for (Index line = 0; line < lattice[across(direction)].count; ++line) {
                const GridLink link{direction, outward < 0 ? 0 : lattice[direction].count, line};
                const std::optional<Gap> plain = links_.plain(link);
                if (!plain || (!links_.has_metal(link) && !survey_.meets_bounded_dielectric(link)))
                    continue;
                excess.add(plain->extra, outward);
                if (const Gap* const gap = links_.gap_at_end(link, outward))
                    excess.add(gap->extra, -outward);
            }
        }
}

} // namespace axipoisson::detail
