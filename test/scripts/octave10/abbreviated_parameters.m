parser = inputParser();
parser.addParameter("Tolerance", 1);
parser.addParameter("Steps", 10);
parser.parse("tol", 0.5);
parser.Results.Tolerance
