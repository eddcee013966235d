"""Water in a full pipe: friction, water hammer and hoop stress. All are second-hand. Diameters are inside ones."""

import numpy as np

from hydrodesk.models.arrays import Floats

G = 9.81
# Water at 15 °C.
VISCOSITY_M2_S = 1.14e-6
LAMINAR_BELOW = 2300


def friction_factor(reynolds: Floats, relative_roughness: Floats) -> Floats:
    """Darcy's, by Colebrook and White (Colebrook 1939), or 64 / Re where the flow is laminar."""
    rough, viscous = relative_roughness / 3.7, 2.51 / np.maximum(reynolds, LAMINAR_BELOW)
    inverse_root = np.full_like(viscous, 8.0)
    for _ in range(8):
        inverse_root = -2 * np.log10(rough + viscous * inverse_root)
    return np.where(reynolds < LAMINAR_BELOW, 64 / reynolds, inverse_root**-2)


def velocity_m_s(flow_m3s: Floats, diameter_m: Floats) -> Floats:
    return flow_m3s * (4 / np.pi) / diameter_m**2


def friction_loss_m(velocity: Floats, diameter_m: Floats, length_m: Floats, roughness_mm: float) -> Floats:
    """Darcy-Weisbach, with the velocity in m/s."""
    factor = friction_factor(velocity * diameter_m / VISCOSITY_M2_S, roughness_mm / 1000 / diameter_m)
    return factor * length_m / diameter_m * velocity**2 / (2 * G)


def wave_speed_m_s(diameter_m: Floats, wall_mm: Floats, modulus_gpa: float) -> Floats:
    """Korteweg (1878), for a thin elastic wall and water with a bulk modulus of 2.1 GPa."""
    return np.sqrt(2.1e6 / (1 + 2100 * diameter_m / (modulus_gpa * wall_mm)))


def surge_m(velocity: Floats, wave_speed: Floats, length_m: Floats, closure_s: float) -> Floats:
    """Joukowsky (1898) for a closure within the wave's round trip, else Michaud (1878). Speeds are in m/s."""
    return (np.minimum(wave_speed, 2 * length_m / closure_s) if closure_s else wave_speed) * velocity / G


def held_head_m(diameter_m: Floats, wall_mm: Floats, stress_mpa: float, corrosion_mm: float) -> Floats:
    """The head that brings the corroded wall to its allowed hoop stress."""
    left_m = np.maximum(wall_mm - corrosion_mm, 0) / 1000
    return 2 * stress_mpa * left_m / (G / 1000 * (diameter_m + left_m))
