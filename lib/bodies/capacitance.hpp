#pragma once

#include "bodies/dense/dense_system.hpp"
#include "bodies/surface_field.hpp"
#include "corrections/surface_correction.hpp"

namespace axipoisson::detail {

/// The correction for electrodes and dielectrics. The responses at their surface points, the
/// potentials of floating electrodes and the source at a false ground solve one dense system, the
/// capacitance matrix.
class Capacitance final : public SurfaceCorrection {
  public:
    /// The operator outlives it. For a mode above zero, floating electrodes are held at their
    /// values.
    Capacitance(const Survey& survey, const Problem& problem, const Operator& equations,
                InstructionSet set);

    const PointList& sources() const override { return sources_; }
    const PointList& probes() const override { return probes_; }
    const PointList& charged() const override { return charged_; }
    bool fixes_level() const override { return floating_.size() < potentials_.size(); }
    bool responds() const override { return sources_.size() > 0 || !floating_.empty(); }
    bool weighs_source() const override { return !dielectric_runs_.empty(); }
    void factor(GreensFunction& green) override;

    void load(const BoundaryValues& values, const SideValues& data) override;
    double excess_source(View<const double> f) const override;
    double metal_measure() const override { return metal_measure_; }
    void read_source(View<const double> f, double offset, bool for_field) override;
    void weigh_source(View<double> source) const override;
    bool known_sources(std::span<double> sources) const override;
    bool respond(std::span<const double> potentials, double level, std::span<double> sources,
                 double& ground_source) override;
    void finish(View<double> phi, const FieldViews* field, Report& report) override;
    void raise_level(double constant, Report& report) override;

    /// Refuses a charge that the grid cannot hold.
    void check(const Profile& surface_charge) const;

    /// Those of the last solve that gave a field.
    std::span<const double> surface_field() const { return surface_field_; }
    std::span<const double> interface_field() const { return interface_field_; }

  private:
    struct Face {
        GridLink link;
        double kept;
    };

    void compile(const Defects& defects);
    void find_unheld_charges(const Survey& survey);
    void set_unknown(Index unknown, double value) { values_[unknown_slots_[unknown]] = value; }
    void evaluate_equations(std::span<double> residuals) const;
    void write_field(const FieldViews& field);

    const Operator& equations_;
    InstructionSet set_;
    double scale_; // of f
    bool repeats_column_;
    std::vector<BodyRun> metal_runs_, dielectric_runs_;
    std::vector<double> permittivities_;
    double metal_measure_ = 0;

    PointList sources_, probes_, charged_;
    std::vector<Index> floating_;
    std::vector<std::pair<Index, Side>>
        unheld_charges_; // pieces whose charge would act past a free side

    Values values_;
    FormRows conditions_, charges_, fluxes_, excess_, face_values_, on_metal_, on_dielectrics_;
    std::vector<Face> faces_;
    std::vector<std::int32_t> probe_slots_, unknown_slots_;
    std::size_t potentials_without_field_ = 0, densities_without_field_ = 0; // from the first
    DenseSystem system_;
    bool has_false_ground_ = false;

    // The state of one solve.
    std::vector<double> potentials_, given_fluxes_, unknowns_, surface_field_, interface_field_;
    bool has_charge_ = false;
};

} // namespace axipoisson::detail
