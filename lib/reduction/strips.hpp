// The steps of a solve that go through the strips. docs/method.md derives them.
#pragma once

#include "reduction/carries.hpp"
#include "reduction/cross_term.hpp"
#include "simd/loops.hpp"
#include "support/patch.hpp"

#include <array>

namespace axipoisson::detail {

/// A source along_r[i] along_z[j].
struct SeparableSource {
    std::vector<double> along_r;
    Row along_z;
};

/// One equation in one solve: its filters, its sources and its kept rows.
struct Term {
    static constexpr std::size_t most_point_sources = 5;

    const Filters* filters;
    Table* kept;                ///< from this process's first band on
    double scale = 0;           ///< of the caller's source
    Carries* carries = nullptr; ///< with a cut along z
    const SeparableSource* separable = nullptr;
    std::array<const PointValues*, most_point_sources> point_sources = {};
    std::size_t point_source_count = 0;
    Table* crossed = nullptr; ///< what the strips see of solved kept rows, if there is a cross term

    void add(const PointValues& sources) { point_sources.at(point_source_count++) = &sources; }
};

/// A potential along_r[i] + along_z[j] that is added to the solution.
struct Offsets {
    Offsets(Index rows, Index columns)
        : along_r(rows + strip_rows), along_z(columns + line_length) {}

    Row along_r, along_z;
};

inline constexpr StripRows<const double> no_rows{nullptr, 0, 1};

template <class T> StripRows<T> rows_from(const Patch<T>& patch, Index row) {
    if (!patch.rows().contains(row))
        return {nullptr, 0, 1};
    return {&patch(row, 0), patch.view.stride_r(), patch.view.stride_z()};
}

/// What one thread works in.
class StripWorkspace {
  public:
    StripWorkspace(Index columns, Index terms, Index strips);

    bool holds(Index columns, Index terms, Index strips) const {
        return columns == columns_ && terms == terms_ && strips <= strips_;
    }

  private:
    friend class Strips;

    Index columns_, terms_, strips_;
    Table components_;
    std::vector<unsigned char> primed_;
    std::vector<StripTerm> descriptions_;
    Row spare_row_;
    Row no_row_; // stands for the kept row inside the first strip, to which that has no link
};

/// Rows and columns are unknowns, counted from zero, and so are those of the patches. Rows that a
/// patch lacks, past a free side, have no source and are not written. A
/// thread takes the bands of whole slabs. With a cut along z, the columns of the patches, the point
/// sources and the kept rows are counted from this process's first.
class Strips {
  public:
    using Source = Patch<const double>;

    Strips(const Bands& bands, const Operator& equations, const AxialMatrix& matrix,
           Index first_column, InstructionSet set);

    /// How many strips a pass takes together, if the array's columns are contiguous. Each column
    /// then gives several cache lines in a row.
    Index group_size() const { return group_size_; }
    Index group_size(const Source& f, const Source& phi) const {
        return f.goes_by_rows() && phi.goes_by_rows() ? 1 : group_size_;
    }

    /// With a cut along z, finds what the filters would carry across it. `reduce` and `fill_in`
    /// need the carries passed first, the second with the solution in the kept rows.
    void find_carries(Range bands, const Source& f, std::span<const Term> terms,
                      bool with_kept_rows, StripWorkspace& work) const;

    /// Sets the kept rows to their own sources plus what flows into them, if they are grounded.
    void reduce(Range bands, const Source& f, std::span<const Term> terms,
                StripWorkspace& work) const;

    /// The same for point sources alone. The bands must include the one before each with a window.
    void reduce(Range bands, const Windows& windows, const Term& term, StripWorkspace& work) const;

    /// With a cross term, sets the term's crossed rows from the solution in its kept rows. The
    /// calls below need that first.
    void cross(Range bands, const Term& term) const;

    /// Given the solution in the kept rows, finds it at some points. `f` may be null.
    void probe(Range bands, const Source* f, const Windows& windows, const Term& term,
               PointValues& potentials, StripWorkspace& work) const;

    /// Given the solution in the kept rows, writes the sum of the terms and the offsets in all
    /// rows. The two patches may be the same.
    void fill_in(Range bands, const Source& f, std::span<const Term> terms, const Offsets& offsets,
                 const Patch<double>& phi, StripWorkspace& work) const;

    /// The sum of the solution times both measures over a band, with its kept row.
    double integral(Index band, const Term& term, StripWorkspace& work) const;

  private:
    /// A strip's pass, in one of the workspace's places.
    StripPass describe(Index band, std::span<const Term> terms, Index place,
                       StripWorkspace& work) const;
    void prime(Index band, const StripPass& pass, std::span<const Term> terms, Range columns) const;
    void start_from_zero(Index band, const StripPass& pass, std::span<const Term> terms,
                         Range columns) const;
    void start_up(Index band, const StripPass& pass, std::span<const Term> terms, const Source* f,
                  bool with_kept_rows, Range columns) const;
    void start_down(Index band, const StripPass& pass, std::span<const Term> terms,
                    Range columns) const;
    void solve_window(Index band, const StripPass& pass, const Term& term, const Source* f,
                      Range columns) const;
    template <class Visit>
    void filter_group_up(Range group, const Source& f, std::span<const Term> terms,
                         bool with_kept_rows, StripWorkspace& work, const Visit& visit) const;
    void read_kept_row(Index band, const Source& f, const Term& term, Range columns,
                       double* row) const;
    void add_own_sources(Range bands, const Source* f, const Term& term,
                         StripWorkspace& work) const;
    void add_other_sources(Index band, const Term& term) const;
    void write_kept_row(Index band, std::span<const Term> terms, const Offsets& offsets,
                        const Patch<double>& phi, Range columns) const;

    double* kept_row(const Term& term, Index band) const { return (*term.kept)[band - first_]; }
    bool is_whole_ring(Range columns) const {
        return matrix_.cyclic && columns.size() == matrix_.size;
    }

    const Bands& bands_;
    Stencil radial_;
    const AxialMatrix& matrix_;
    const UpKernels& up_;
    const DownKernels& down_;
    const Loops& loops_;
    Index first_column_, first_, group_size_;
    std::optional<CrossTerm> cross_term_;
};

} // namespace axipoisson::detail
