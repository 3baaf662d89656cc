#compdef dc
_arguments -s -S \
    '*'{-e+,--expression=}'[run an expression]:expression: ' \
    '*'{-f+,--file=}'[run a file]:file:_files' \
    '(-i --interactive)'{-i,--interactive}'[let Ctrl-C stop the running program instead of dc]' \
    '--sandbox[refuse shell commands and skip the start-up file]' \
    '--strict[end at the first error]' \
    '--trace[show each command on stderr]' \
    '--traditional[follow the older manuals]' \
    '--max-digits=[refuse longer numbers]:digits: ' \
    '--max-recursion=[refuse deeper calls]:frames: ' \
    '(- *)'{-h,--help}'[show a summary]' \
    '(- *)'{-V,--version}'[show the version]' \
    '*:file:_files'
