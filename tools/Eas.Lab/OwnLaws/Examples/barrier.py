"""The paper's spring and damper, with barrier functions that keep a speed limit and a minimum gap."""

from eas_law import Unit

# A barrier h is positive while its limit is kept. It stays so if dh/dt >= -rate * h, which bounds the gap's acceleration.
SPEED_RATE_PER_S = 0.8
GAP_RATE_PER_S = 0.6

# The limits are meant for the true gap, but a unit has only estimates, and its forces act 0.3 s late.
# In a chain, a neighbour's other link also pushes on the gap, unseen.
SPEED_MARGIN_M_S = 0.002
GAP_MARGIN_M = 0.004


def control(unit: Unit) -> list[float]:
    speed_limit = unit.parameters.get("speed_limit_m_s", 0.008) - SPEED_MARGIN_M_S
    minimum_gap = unit.parameters.get("minimum_gap_m", 0.345) + GAP_MARGIN_M
    forces = []
    for link in unit.links:
        rate = link.gap_rate_m_s
        room = link.gap_m - minimum_gap

        # A force moves both units, so the gap accelerates by twice the force per mass.
        wanted = -2 * unit.gains["alpha_per_s2"] * (link.gap_m - link.goal_m + unit.gains["beta_s"] * rate)
        most = SPEED_RATE_PER_S * (speed_limit - rate)
        least_for_speed = -SPEED_RATE_PER_S * (speed_limit + rate)
        least_for_gap = -2 * GAP_RATE_PER_S * rate - GAP_RATE_PER_S**2 * room

        # The nearest acceleration that all barriers allow. If they conflict, the gap comes first.
        allowed = max(min(wanted, most), least_for_speed, least_for_gap)
        unit.log[f"correction_to_{link.neighbor}_m_s2"] = allowed - wanted
        forces.append(unit.mass_kg * allowed / 2)
    return forces
