EXTRA_DIST += examples/tutorial/game_length.gp

tutorial_dir = "$${TUTORIAL_DIR:-results/tutorial}"

# docs/tutorial.md explains these commands.
.PHONY: tutorial
tutorial: need-gnuplot collearn-simulate$(EXEEXT)
	@mkdir -p -- $(tutorial_dir)
	./collearn-simulate$(EXEEXT) --sweep continuation=0.5,0.7,0.8,0.9,0.95,0.99,0.9999 \
	  --sweep group-size=2,4,10,40,200,1000 --runs 4 --every 50000 \
	  --output=$(tutorial_dir)/game_length.csv
	@cp -f -- $(srcdir)/examples/tutorial/game_length.gp $(tutorial_dir)
	@CDPATH= cd -- $(tutorial_dir) && $(draw) game_length.gp
	@printf 'The picture is %s/game_length.png\n' $(tutorial_dir)
