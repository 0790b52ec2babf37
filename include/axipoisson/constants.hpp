#pragma once

namespace axipoisson {

/// The permittivity of vacuum in F/m (CODATA 2018).
inline constexpr double epsilon_0 = 8.8541878128e-12;

/// The elementary charge in C.
inline constexpr double elementary_charge = 1.602176634e-19;

/// One Torr in Pa.
inline constexpr double torr = 101325.0 / 760.0;

} // namespace axipoisson
