% The paper's law, for Octave or MATLAB.
function [forces, unit] = control(unit)
  gains = unit.gains;  % the experiment's [gains]
  errors = [unit.links.gap_m] - [unit.links.goal_m];
  if ~isfield(unit.memory, 'error_sums')
    unit.memory.error_sums = 0;
  end

  % The integrator runs only within a window of errors.
  in_window = abs(errors) > gains.integrator_min_m & abs(errors) < gains.integrator_max_m;
  unit.memory.error_sums = (unit.memory.error_sums + errors) .* in_window;
  unit.log.largest_error_m = max(abs(errors));

  springs = gains.alpha_per_s2 * (errors + gains.beta_s * [unit.links.gap_rate_m_s]);
  forces = -unit.mass_kg * (springs + gains.rho_per_s2 * unit.memory.error_sums);
end
