#compdef dc
_arguments -s -S \
    '*'{-e+,--expression=}'[run an expression]:expression: ' \
    '*'{-f+,--file=}'[run a file]:file:_files' \
    '*--column=[push the numbers in a file, one to a line]:file:_files' \
    '(-i --interactive)'{-i,--interactive}'[let Ctrl-C stop the running program instead of dc]' \
    '--sandbox[refuse shell commands and skip the start-up file]' \
    '--strict[end at the first error]' \
    '--trace[show each command on stderr]' \
    '--traditional[follow the older manuals]' \
    '--max-digits=[refuse longer numbers]:digits: ' \
    '--max-recursion=[refuse deeper calls]:frames: ' \
    '--dialect=[stand in for this dc]:dialect:(gnu gnu-1.4 gnu-1.5 unix bsd busybox)' \
    '(-S --scale)'{-S+,--scale=}'[start with this precision]:number: ' \
    '(-I --ibase)'{-I+,--ibase=}'[start with this input radix]:number: ' \
    '(-O --obase)'{-O+,--obase=}'[start with this output radix]:number: ' \
    '(-z --leading-zeroes)'{-z,--leading-zeroes}'[print a zero before the point]' \
    '(-L --no-line-length)'{-L,--no-line-length}'[never break long numbers]' \
    '(-N --ordinary-numbers)'{-N,--ordinary-numbers}'[read -5 and 1.5e+03 as numbers]' \
    '--no-edit[use no line editor]' \
    '(-x --extended-register)'{-x,--extended-register}'[allow long register names (bsd, busybox)]' \
    '(-c --digit-clamp)'{-c,--digit-clamp}'[clamp digits to the radix (bsd)]' \
    '(-C --no-digit-clamp)'{-C,--no-digit-clamp}'[take digits at face value (bsd)]' \
    '(-E --seed)'{-E+,--seed=}'[seed the random numbers (bsd)]:number: ' \
    '(-P --no-prompt)'{-P,--no-prompt}'[show no prompt (bsd)]' \
    '(-R --no-read-prompt)'{-R,--no-read-prompt}'[show no prompt when a line is read (bsd)]' \
    '(- *)'{-h,--help}'[show a summary]' \
    '(- *)'{-V,--version}'[show the version]' \
    '*:file:_files'
