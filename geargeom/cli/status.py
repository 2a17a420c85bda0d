"""The exit statuses, for the command line, its help and the manual."""

DONE = 0
NO = 1
BAD_INPUT = 2
INTERRUPTED = 130
BROKEN_PIPE = 141

OF_COMMANDS = {DONE: "done, conditional included", NO: "the answer is no", BAD_INPUT: "bad input"}
OF_SIGNALS = {INTERRUPTED: "interrupted, as by Ctrl-C", BROKEN_PIPE: "the program that read the output has closed it"}
