function eas_host()
% Runs a law for eas under Octave or MATLAB, by the protocol of docs/developer/law-protocol.md.
  if exist('OCTAVE_VERSION', 'builtin')
    % Octave gives a script no way to catch a signal. But on SIGTERM it saves its variables, and if it cannot, it warns with the
    % call stack. That tells eas where a law hangs. A folder cannot be saved to.
    crash_dumps_octave_core(true);
    octave_core_file_name(getenv('EAS_LAW_FOLDER'));
    warning('off', 'Octave:function-name-clash');
  end
  requests = fopen(getenv('EAS_LAW_REQUESTS'), 'r');
  answers = fopen(getenv('EAS_LAW_ANSWERS'), 'w');
  say(answers, 'hello');
  try
    serve(requests, answers);
  catch failure
    line = law_line(failure.stack);
    parsed = regexp(failure.message, '(?:near line|Line:) (\d+)[^\n]*eas_law_\d', 'tokens', 'once');
    if ~isempty(parsed)
      line = str2double(parsed{1});
    end
    text = regexprep(failure.message, {' near line \d+ of file [^\n]*eas_law_\d\.m', 'eas_law_\d', '\s+'}, {':', 'control', ' '});
    say(answers, sprintf('error %d %s', line, text));
  end
end

function serve(requests, answers)
  LINE_BYTES = 160;
  settings = struct('gain', struct(), 'parameter', struct());
  while true
    request = fread(requests, [1, LINE_BYTES], 'uint8=>char');
    if numel(request) < LINE_BYTES
      return
    elseif strncmp(request, 'unit ', 5)
      numbers = sscanf(request(6:end), '%f');
      [answer, laws{numbers(1)}.memory] = call(laws{numbers(1)}, numbers, settings);
      say(answers, answer);
    elseif strncmp(request, 'load ', 5)
      laws = load_laws(sscanf(request(6:end), '%d')');
      say(answers, 'ready');
    else
      words = strsplit(request, ' ');
      settings.(words{1}).(words{2}) = str2double(words{3});
    end
  end
end

% Each unit has a copy of the file, so that no persistent variable passes from one unit to another.
function laws = load_laws(units)
  folder = fullfile(getenv('EAS_LAW_FOLDER'), 'laws');
  text = fileread(fullfile(getenv('EAS_LAW_FOLDER'), 'source.txt'));
  require_law_first(text);
  mkdir(fullfile(folder, 'private'));
  for number = units
    write(fullfile(folder, sprintf('eas_law_%d.m', number)), text);
  end

  % Only the law sees these. An error has a line, which an exit has not.
  for name = {'exit', 'quit'}
    refusal = sprintf('function %s(varargin)\n  error(''it called %s'');\nend\n', name{1}, name{1});
    write(fullfile(folder, 'private', [name{1}, '.m']), refusal);
  end
  addpath(fileparts(getenv('EAS_LAW_FILE')));
  addpath(folder);
  for number = units
    name = sprintf('eas_law_%d', number);
    outputs = nargout(name);
    if outputs == 1 && ~isempty(regexp(text, '^[^%#\n]*\.(memory|log)\.[^=\n;,]*[^=~!<>\n;,]=[^=]', 'once', 'lineanchors'))
      error('what it puts into memory or log would be lost. Start it with: function [forces, unit] = control(unit)');
    end
    laws{number} = struct('control', str2func(name), 'returns_unit', outputs > 1, 'memory', struct());
  end
end

% Only a file's first function can be called, and only if no statement stands before it.
function require_law_first(text)
  code = regexprep(text, {'^\s*[%#]\{\s*$.*?^\s*[%#]\}\s*$', '[%#][^\n]*'}, '', 'lineanchors');
  if isempty(regexp(code, '^\s*function\>', 'once'))
    error('it must be a function file, with only comments above: function forces = control(unit)');
  end
  heads = regexp(code, '^\s*function\>(?:\.\.\.[^\n]*\n|[^\n(])*', 'match', 'lineanchors');
  if find(~cellfun(@isempty, regexp(heads, '\<control\s*$', 'once')), 1) > 1
    error('the first function is the law, so move control to the top');
  end
end

function write(path, text)
  file = fopen(path, 'w');
  fprintf(file, '%s', text);
  fclose(file);
end

function [answer, memory] = call(law, numbers, settings)
  links = cell2struct(num2cell(reshape(numbers(5:end), 6, [])), {'neighbor'; 'side'; 'range_m'; 'gap_m'; 'gap_rate_m_s'; 'goal_m'}, 1);
  unit = struct('number', numbers(1), 'time_s', numbers(2), 'mass_kg', numbers(3), 'heard', numbers(4) == 1, 'links', links', ...
                'gains', settings.gain, 'parameters', settings.parameter, 'memory', law.memory, 'log', struct());
  if law.returns_unit
    [forces, unit] = law.control(unit);
    if ~isstruct(unit) || ~all(isfield(unit, {'memory', 'log'}))
      error('the second result of control must be the unit that it was given');
    end
  else
    forces = law.control(unit);
  end
  if ~isnumeric(forces) || ~isreal(forces)
    error('control must return real numbers: a force for each link');
  end

  memory = unit.memory;
  answer = '';
  names = fieldnames(unit.log);
  for index = 1:numel(names)
    value = unit.log.(names{index});
    if ~isscalar(value) || ~isreal(value) || ischar(value)
      error('unit.log.%s must be one real number', names{index});
    end
    answer = [answer, sprintf('log %.17g %s\n', value, names{index})];
  end
  answer = [answer, 'forces 0', sprintf(' %.17g', forces)];
end

% The innermost line of the law's own file; 0 for none.
function line = law_line(stack)
  line = 0;
  for index = numel(stack):-1:1
    if ~isempty(regexp(stack(index).file, 'eas_law_\d\.m$', 'once')) && stack(index).line > 0
      line = stack(index).line;
    end
  end
end

% MATLAB flushes by itself.
function say(answers, text)
  fprintf(answers, '%s\n', text);
  if exist('OCTAVE_VERSION', 'builtin')
    fflush(stdout);
    fflush(answers);
  end
end
