#include "bodies/geometry/cover.hpp"

namespace axipoisson::detail {

bool faces(const Piece& metal, Place place, const Piece& dielectric) {
    if (metal.outside != dielectric.body && metal.outside != dielectric.outside)
        return false;
    const Place away = (metal.outside == dielectric.body ? 1 : -1) * dielectric.normal;
    return dot(metal.normal, away) > 0.8 && dot(dielectric.place - place, metal.normal + away) > 0;
}

Index cover_of(const Survey& survey, const Piece& metal) {
    Index best = -1;
    double least_cells = 2.25;
    for (const Pieces::Near& near : survey.interface.around(metal.place, 3)) {
        const Piece& other = survey.interface[near.piece];
        const Place offset = near.place - metal.place;
        const double cells = norm({offset.r / survey.lattice.r.volume(other.cell.i).length(),
                                   offset.z / survey.lattice.z.volume(other.cell.j).length()});
        if (cells < least_cells && dot(offset, metal.normal) > 0 &&
            faces(metal, other.place - offset, other)) {
            best = near.piece;
            least_cells = cells;
        }
    }
    return best;
}

} // namespace axipoisson::detail
