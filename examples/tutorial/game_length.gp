# A heat map of the final mean payoff over continuation and group size, averaged over runs.
# Reads game_length.csv, a sweep by collearn-simulate, and writes game_length.png, both in the
# current directory.
data = 'game_length.csv'
set encoding utf8
set datafile separator comma

# Each axis lists its swept values as words, in the order of the file.
find(list, item) = strstrt(list, ' ' . item . ' ')
add(list, item) = find(list, item) ? list : list . item . ' '
position(list, item) = words(list[1:find(list, item)])
continuations = ' '
sizes = ' '
stats data using (continuations = add(continuations, strcol('continuation')), \
    sizes = add(sizes, strcol('group_size')), column('step')) nooutput
last_step = STATS_max
columns = words(continuations)
rows = words(sizes)

array total[rows * columns]
array runs[rows * columns]
do for [cell = 1:|total|] { total[cell] = 0.0; runs[cell] = 0 }
stats data using (final = column('step') == last_step, \
    cell = 1 + position(continuations, strcol('continuation')) \
        + columns * position(sizes, strcol('group_size')), \
    total[cell] = total[cell] + final * column('mean_payoff'), \
    runs[cell] = runs[cell] + final) nooutput
mean(cell) = total[cell] / runs[cell]
across(cell) = (int(cell) - 1) % columns
up(cell) = (int(cell) - 1) / columns

set terminal pngcairo size 760, 520 font 'sans,13'
set output 'game_length.png'
set title sprintf("The prisoner's dilemma after %d learning steps", last_step)
set xlabel 'continuation probability λ'
set ylabel 'group size'
set cblabel 'mean payoff'
set xrange [-0.5:columns - 0.5]
set yrange [-0.5:rows - 0.5]
set cbrange [1:3]
set cbtics 0.5
set xtics scale 0 ()
set ytics scale 0 ()
set for [i = 1:columns] xtics add (word(continuations, i) i - 1)
set for [i = 1:rows] ytics add (word(sizes, i) i - 1)
set palette defined (0 '#fdf6e3', 1 '#a8ddb5', 2 '#3f9fc4', 3 '#0a3778')
set style fill solid border linecolor 'white'
unset key
plot total using (across($1)):(up($1)):(0.5):(0.5):(mean($1)) with boxxyerror fillcolor palette, \
    total using (across($1)):(up($1)):(sprintf('%.2f', mean($1))):(mean($1) > 2.2 ? 0xffffff : 0) \
        with labels textcolor rgb variable
unset output
