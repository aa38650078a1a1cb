[text, format] = get_help_text("documented_function")
get_first_help_sentence("documented_function")
get_first_help_sentence("documented_function", 10)
[text, format] = get_help_text("no_such_function")
