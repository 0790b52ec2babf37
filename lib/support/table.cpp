#include "support/table.hpp"

#include <algorithm>
#include <new>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace axipoisson::detail {
namespace {

constexpr std::align_val_t line_alignment{line_length * sizeof(double)};

// A column of a large table touches a new small page in every row.
void ask_for_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = std::size_t{1} << 21;
    if (std::align(huge_page, huge_page, data, bytes) != nullptr)
        madvise(data, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

} // namespace

Table::Table(Index rows, Index columns) : Table(rows, columns, Untouched{}) {
    clear(0, rows);
}

Table::Table(Index rows, Index columns, Untouched) : stride_(whole_lines(columns) | line_length) {
    const auto bytes = static_cast<std::size_t>(rows * stride_) * sizeof(double);
    data_.reset(static_cast<double*>(::operator new(bytes, line_alignment)));
    ask_for_huge_pages(data_.get(), bytes);
}

void Table::clear(Index first_row, Index end_row) {
    std::fill((*this)[first_row], (*this)[end_row], 0.0);
}

void Table::Release::operator()(double* data) const {
    ::operator delete(data, line_alignment);
}

} // namespace axipoisson::detail
