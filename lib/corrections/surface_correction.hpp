// What the pipeline and a surface inside the grid know of each other.
//
// Electrodes and bounded dielectrics change the equations of a few points. The pipeline keeps the
// plain equations of operator/operator.hpp there, and sources at those points make up the
// difference. All points here are unknowns of the operator, indexed as in the caller's arrays.
#pragma once

#include "operator/field_views.hpp"
#include "operator/points.hpp"

#include <axipoisson/report.hpp>

#include <functional>
#include <span>

namespace axipoisson::detail {

/// If nothing but electrodes fixes the level of the potential, or only weak screening does, the
/// plain equations are made definite by one extra conductance to ground. A source at that place of
/// `conductance` times the potential there, the level, cancels it again.
struct FalseGround {
    double conductance;

    /// The potential in each row of a unit source at that place, which is constant along z. By
    /// symmetry it is also the level that a unit source in that row gives.
    Sequence response;

    /// The level that a unit source at that place gives.
    double own_response;
};

/// The inverse of the plain equations, during set-up.
class GreensFunction {
  public:
    /// Takes a source's place in its list, and the potential at every target of a unit source
    /// there.
    using Column = std::function<void(Index source, std::span<const double> potentials)>;

    virtual ~GreensFunction() = default;

    /// The sources must be among the targets. The function is symmetric.
    virtual void evaluate(const PointList& targets, const PointList& sources,
                          const Column& take) = 0;

    /// Null if there is none, as always without electrodes that fix the level.
    virtual const FalseGround* false_ground() const = 0;
};

class SurfaceCorrection {
  public:
    virtual ~SurfaceCorrection() = default;

    /// Where it responds with sources, and where it reads the potential. The first list is part of
    /// the second.
    virtual const PointList& sources() const = 0;
    virtual const PointList& probes() const = 0;

    /// Where it has sources that are known beforehand, such as the charge on layers and tubes.
    virtual const PointList& charged() const = 0;

    /// Whether an electrode holds a given potential.
    virtual bool fixes_level() const = 0;

    /// Whether `respond` is to be called, and `weigh_source`, which costs a copy of the source.
    virtual bool responds() const = 0;
    virtual bool weighs_source() const = 0;

    /// The second half of the set-up, if it responds.
    virtual void factor(GreensFunction& green) = 0;

    // The steps of a solve, in order. None may allocate or throw.

    /// Copies the data that concern it: potentials, fluxes, surface charge and those of the sides.
    virtual void load(const BoundaryValues& values, const SideValues& data) = 0;

    /// For a singular problem: what the sum of the true equations' sources exceeds that of the
    /// plain ones by, and the measure of the points that have no true equation.
    virtual double excess_source(View<const double> f) const = 0;
    virtual double metal_measure() const = 0;

    /// Keeps what it needs of the source, which the solution may overwrite.
    virtual void read_source(View<const double> f, double offset, bool for_field) = 0;

    /// Changes the pipeline's copy of the source, of the caller's shape, inside bodies. The copy
    /// holds -source_scale unit^2 f, with the offset of a singular problem.
    virtual void weigh_source(View<double> source) const = 0;

    /// Sets one for each of `charged()`. False if all are zero.
    virtual bool known_sources(std::span<double> sources) const = 0;

    /// From the solution so far, at `probes()` and at the false ground, to the further sources at
    /// `sources()` and at the false ground. False on overflow.
    virtual bool respond(std::span<const double> potentials, double level,
                         std::span<double> sources, double& ground_source) = 0;

    /// Given the plain equations' solution and field, sets both in and beside the bodies, and
    /// reports. `field` may be null. If a convention then moves the level of the potential,
    /// `raise_level` tells of the constant that was added everywhere.
    virtual void finish(View<double> phi, const FieldViews* field, Report& report) = 0;
    virtual void raise_level(double constant, Report& report) = 0;
};

} // namespace axipoisson::detail
