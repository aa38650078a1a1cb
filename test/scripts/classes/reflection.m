methods ("Doubler")
properties (geo.Point ())
m = ?Doubler;
printf ("%s %s %d %d\n", m.SuperclassList{2}.Name, m.PropertyList{1}.SetAccess, m < ?Counter, exist ("Named", "class"));
[text, kind] = get_help_text ("describe")
