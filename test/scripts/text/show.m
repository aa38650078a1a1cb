function show(varargin)
  % Prints the class, size and contents of each argument on one line.
  for k = 1:nargin
    describe(varargin{k});
  end
  printf("\n");
end

function describe(value)
  printf("%s %dx%d (", class(value), rows(value), columns(value));
  if ischar(value)
    text = value.'(:).';
    text(text < 32) = "~";
    printf("%s", text);
  elseif iscell(value)
    for k = 1:numel(value), describe(value{k}); end
  elseif isstruct(value)
    for k = 1:numel(value)
      for [field, name] = value(k), printf("%s=", name); describe(field); end
    end
  else
    printf("%.15g ", real(value));
    if iscomplex(value), printf("%.15gi ", imag(value)); end
  end
  printf(") ");
end
