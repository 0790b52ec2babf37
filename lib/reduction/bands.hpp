// Which rows go through the transform, and the radial systems that are left for them.
#pragma once

#include "operator/operator.hpp"
#include "radial/factorization.hpp"
#include "radial/slabs.hpp"
#include "reduction/kernels.hpp"

namespace axipoisson::detail {

/// A strip of up to `strip_rows` rows that skip the transform, and the kept row outside it. Rows
/// are the radial line's unknowns, counted from zero.
struct Band : Range {
    Index kept() const { return end - 1; }
    Range strip() const { return {first, end - 1}; }
};

class ColumnCut;

/// How the rows are shared out. The slabs are the same for every process.
struct Division {
    std::vector<Range> slabs; ///< the rows of all threads of all processes, from the axis out
    Range own;                ///< this process's slabs
    Neighbours* neighbours = nullptr;

    /// Null unless this process's rows are cut along z, and whether any process's are.
    ColumnCut* cut = nullptr;
    bool any_cut = false;

    /// Equal slabs for the threads of a lone process.
    static Division among_threads(Index rows, Index threads);
};

/// The bands of the whole grid. Band b's kept row is row b of the radial systems.
///
/// These rows are always kept: the first and last, if data or an admittance enter there; those on
/// either side of a cut between slabs; and the last one before the caller's grid begins, and before
/// it ends.
class Bands {
  public:
    /// With `longest_strip` zero, every row is kept.
    Bands(const Operator& equations, const Division& division, Index longest_strip);

    Index count() const { return std::ssize(bands_); }
    const Band& operator[](Index band) const { return bands_[band]; }
    const StripBasis& basis(Index band) const { return bases_[basis_of_[band]]; }

    /// The same with its shapes and links over each component's axial factor, which the filters
    /// leave out. The passes down use it.
    const StripBasis& result_basis(Index band) const {
        return (result_bases_.empty() ? bases_ : result_bases_)[basis_of_[band]];
    }

    /// The band that holds a row.
    Index find(Index row) const;

    /// This process's bands, and those of each of its threads.
    Range own() const { return slabs_.all_rows(); }
    const Slabs& slabs() const { return slabs_; }
    /// The bands of every slab of the division.
    const std::vector<Range>& of_slabs() const { return of_slabs_; }

    /// Those whose strips this process solves, and each of its threads. Without a cut along z they
    /// are its own.
    Range of_strips() const { return {strip_shares_.front().first, strip_shares_.back().end}; }
    Range of_strips(Index thread) const { return strip_shares_[thread]; }

    Range rows_of(Range bands) const {
        return {bands_[bands.first].first, bands_[bands.end - 1].end};
    }

    /// Sets the matrix that eliminating the strips leaves for the kept rows, in the mode whose
    /// radial shift is mu.
    void reduced_system(const Stencil& radial, double mu, Factorization& system) const;

  private:
    void add_bands(const Stencil& radial, Range rows, Index longest_strip);

    std::vector<Band> bands_;
    std::vector<StripBasis> bases_;        // the first is that of an empty strip
    std::vector<StripBasis> result_bases_; // empty if all factors are 1
    std::vector<Index> basis_of_;
    Slabs slabs_;
    std::vector<Range> of_slabs_, strip_shares_;
};

} // namespace axipoisson::detail
