"""The paper's law: a spring, a damper, and an integrator that runs within a window of errors."""

from eas_law import Unit


def control(unit: Unit) -> list[float]:
    gains = unit.gains  # the experiment's [gains]
    forces = []
    for link in unit.links:
        error = link.gap_m - link.goal_m
        name = f"error_sum_to_{link.neighbor}_m"
        in_window = gains["integrator_min_m"] < abs(error) < gains["integrator_max_m"]
        error_sum = unit.memory.get(name, 0.0) + error if in_window else 0.0
        unit.memory[name] = unit.log[name] = error_sum
        spring = gains["alpha_per_s2"] * (error + gains["beta_s"] * link.gap_rate_m_s)
        forces.append(-unit.mass_kg * (spring + gains["rho_per_s2"] * error_sum))
    return forces
