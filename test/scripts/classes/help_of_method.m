m = Manual ();
disp (get_help_text ("Manual.read"))
