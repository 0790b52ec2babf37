#include "harness/results.hpp"

#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace benchmark {

Results::Results(std::filesystem::path folder) : folder_(std::move(folder)) {
    if (!folder_.empty())
        std::filesystem::create_directories(folder_);
}

void Results::show(const std::string& name, const std::string& caption, const Table& table) {
    show(name, caption, table.sheet(3));
    write(name + ".csv", as_csv(table.sheet(6)));
}

void Results::show(const std::string& name, const std::string& caption, const Sheet& sheet) {
    print("### " + name + "\n\n" + caption + "\n\n" + as_markdown(sheet));
    write(name + ".csv", as_csv(sheet));
}

void Results::skip(const std::string& reason) {
    print("Skipped: " + reason + "\n");
}

void Results::at_least(const std::string& quantity, double measured, double target) {
    judge(quantity, measured, "at least ", target, measured >= target);
}

void Results::at_most(const std::string& quantity, double measured, double target) {
    judge(quantity, measured, "at most ", target, measured <= target);
}

bool Results::conclude() {
    if (targets_.size() > 1)
        show("targets", "Geometric means over the sizes above, unless a row says otherwise.",
             targets_);
    return all_met_;
}

void Results::print(const std::string& text) {
    std::cout << text << '\n' << std::flush;
    printed_ += text + '\n';
    write("tables.md", printed_);
}

void Results::write(const std::string& file, const std::string& text) const {
    if (folder_.empty())
        return;
    std::ofstream stream(folder_ / file);
    if (!(stream << text << std::flush))
        throw std::runtime_error("cannot write " + (folder_ / file).string());
}

void Results::judge(const std::string& quantity, double measured, const char* relation,
                    double target, bool met) {
    std::ostringstream bound;
    bound << relation << target;
    targets_.push_back({quantity, bound.str(), as_text(measured, 3), met ? "yes" : "NO"});
    all_met_ = all_met_ && met;
}

} // namespace benchmark
