geo.Point.DIMENSIONS
geo.Point.origin ().radius
make = @geo.Point.origin;
class (make ())
try, geo.Point.x, catch err, disp (err.message); end
try, geo.Line, catch err, disp (err.message); end
